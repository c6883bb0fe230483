using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>The fleet model's stock, levels and stock rows, gathered by the line of the store that they belong to.</summary>
internal sealed class StockRows(FleetStock stock, PartList parts, SiteLines lines, LineSteps steps)
{
    private ILookup<int, StockEntry> RowsOfLine => field ??= stock.SiteRows.ToLookup(LineOf);

    /// <summary>The rows of the stock table that give a line's terms of ordering.</summary>
    public IEnumerable<StockEntry> RowsOf(int line) => RowsOfLine[line];

    /// <summary>The rows in which a superseded part is still stocked, each with its successor's line.</summary>
    public IReadOnlyList<(int Line, StockEntry Entry)> SupersededLevels => field ??= parts.Predecessors.Count == 0 ? [] :
    [
        .. stock.Levels.Where(entry => (entry.OrderUpTo > 0 || entry.ReorderPoint >= 0) && IsSuperseded(entry))
            .Select(entry => (LineOf(entry), entry)),
    ];

    public double?[] OnHand()
    {
        stock.Warn(
            WarningCodes.ValueSuspect,
            "on_hand",
            stock.OnHand.Where(entry => entry.OnHand < 0),
            names => $"The stock of {names} is negative. It is taken as units owed, which today's order makes good.",
            "If a receipt was not booked, correct on_hand before you order.");
        return Units(stock.OnHand, "on_hand", entry => entry.OnHand);
    }

    public double?[] OnOrder() => Units(stock.OnOrder, "on_order", entry => entry.OnOrder);

    /// <summary>
    /// Today's levels in steps. Those of sites that are planned as one store are added up, as are a superseded part's.
    /// </summary>
    public StockLevels?[] Levels(bool withSuperseded = true)
    {
        var levels = new StockLevels?[lines.Planned];
        foreach (var (line, entry) in ByLine(stock.Levels, "reorder_point").Where(placed => withSuperseded || !IsSuperseded(placed.Entry)))
        {
            var given = steps.ToLevels(line, entry.ReorderPoint, entry.OrderUpTo);
            levels[line] = levels[line] is { } others
                ? new StockLevels(
                    others.Effective.ReorderPoint + given.Effective.ReorderPoint + 1,
                    others.OrderUpTo + given.OrderUpTo)
                : given;
        }

        WarnOfOddLevels();
        return levels;
    }

    private bool IsSuperseded(StockEntry entry) => parts.IndexOf(entry.PartId) is >= 0 and var part && parts.Ids[part] != entry.PartId;

    private double?[] Units(IReadOnlyList<StockEntry> entries, string column, Func<StockEntry, double?> unitsOf)
    {
        var units = new double?[lines.Planned];
        foreach (var (line, entry) in ByLine(entries, column))
        {
            units[line] = (units[line] ?? 0) + unitsOf(entry);
        }

        return units;
    }

    /// <summary>A row that names no site belongs to its part's busiest. A part that is not planned has no line: -1.</summary>
    public int LineOf(StockEntry entry) => parts.IndexOf(entry.PartId) switch
    {
        < 0 => -1,
        var part => entry.NamesSite ? lines.IndexOf(part, entry.SiteId) : lines.Of(part)[0],
    };

    private IEnumerable<(int Line, StockEntry Entry)> ByLine(IReadOnlyList<StockEntry> entries, string column)
    {
        stock.Warn(
            WarningCodes.DefaultUsed,
            column,
            entries.Where(entry => !entry.NamesSite && lines.Of(parts.IndexOf(entry.PartId)).Count > 1),
            names => $"The {column} of {names} names no site, and is taken to be at the part's busiest.",
            "Give it for each site in the stock table, or plan all sites together with --one-store.");
        return entries.Select(entry => (Line: LineOf(entry), Entry: entry)).Where(placed => placed.Line >= 0);
    }

    private void WarnOfOddLevels()
    {
        stock.Warn(
            WarningCodes.ValueSuspect,
            "reorder_point",
            stock.Levels.Where(entry => entry.ReorderPoint > entry.OrderUpTo),
            names => $"Today's minimum is above the maximum for {names}, so each issue is taken to be reordered up to the maximum.",
            "Correct reorder_point or order_up_to.");
        stock.Warn(
            WarningCodes.DefaultUsed,
            "order_up_to",
            stock.Levels.Where(entry => entry is { ReorderPoint: >= 0, OrderUpTo: null }),
            names => $"Today's levels of {names} have no maximum, so it is taken to be one above the reorder point.",
            "Fill in order_up_to.");
        stock.Warn(
            WarningCodes.InputUnused,
            "part_id",
            stock.SiteRows.Where(entry => parts.IndexOf(entry.PartId) < 0),
            names => $"Neither the parts nor the demand name {names}, so their stock is left out.",
            "Add them to the parts table.");
    }
}
