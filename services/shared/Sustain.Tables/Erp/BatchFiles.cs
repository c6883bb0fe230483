using System.Text;
using Sustain.Catalog.V1;

namespace Sustain.Tables;

/// <summary>The files that carry a batch to an ERP system.</summary>
public static class BatchFiles
{
    public const string Order = "order";
    public const string Level = "level";

    /// <summary>The format of the list of orders. Every other format is one of <see cref="LevelFile.Systems"/>.</summary>
    public const string Orders = "orders";

    public static LevelSetting ToSetting(this ReviewLine line, Figures levels) => new(
        line.PartId,
        line.SiteId,
        levels.ReorderPoint,
        levels.OrderUpTo,
        line.MinOrderQuantity,
        line.PackSize,
        LevelSetting.FillsUp(line.Today?.ReorderPoint, line.Today?.OrderUpTo, line.HasStep ? line.Step : 1))
    {
        Step = line.HasStep ? line.Step : 1,
    };

    public static LevelFile LevelsFor(this Batch batch, string system) => new(
        system, [.. batch.Lines.Where(line => line.Kind == Level).Select(line => line.ToSetting(line.Decided))], batch.LoadFile, batch.Maximo);

    public static byte[] ToFile(this Batch batch, string format)
    {
        if (format != Orders)
        {
            return batch.LevelsFor(format).ToBytes();
        }

        var text = new StringBuilder("\uFEFF").AppendRow(["part_id", "site_id", "name", "quantity", "value", "arrival_date"]);
        foreach (var line in batch.Lines.Where(line => line.Kind == Order))
        {
            text.AppendRow([line.PartId, line.SiteId, line.PartName, line.Decided.Quantity, line.Value, line.ArrivalDate]);
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public static string FileName(this Batch batch, string format) => $"{batch.Dataset}-batch-{batch.Number}-{format}.csv";
}
