namespace Sustain.Tables;

/// <summary>A row that speaks of a part's stock: one of the stock table, or the part's own row.</summary>
public readonly record struct StockEntry
{
    internal StockEntry(Table table, int row)
    {
        Table = table;
        Row = row;
    }

    public string PartId => Table["part_id"].Text(Row);

    /// <summary>Empty for a part's own row, which names no site.</summary>
    public string SiteId => NamesSite ? Table["site_id"].Text(Row) : "";

    public bool NamesSite => Table.Name == "stock";

    /// <summary>Negative where units are owed.</summary>
    public double? OnHand => Table["on_hand"].Number(Row);

    public double? OnOrder => Table["on_order"].Number(Row);

    public int? InRepair => NamesSite ? Table["in_repair"].WholeNumber(Row) : null;

    public int? Unserviceable => NamesSite ? Table["unserviceable"].WholeNumber(Row) : null;

    public double? ReorderPoint => Table["reorder_point"].Number(Row);

    public double? OrderUpTo => Table["order_up_to"].Number(Row);

    public double? MinOrderQuantity => Table["min_order_quantity"].Number(Row);

    public double? PackSize => Table["pack_size"].Number(Row);

    public double? OrderCost => Table["order_cost"].Number(Row);

    internal Table Table { get; }

    internal int Row { get; }
}
