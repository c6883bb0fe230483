namespace Sustain.Tables;

/// <summary>The levels that an ERP system is to run for one part at one site.</summary>
/// <param name="FillsUpToday">The data shows that the system already fills the part up to a maximum.</param>
public sealed record LevelSetting(
    string PartId, string SiteId, double ReorderPoint, double OrderUpTo, double MinOrder, double Pack, bool FillsUpToday)
{
    /// <summary>Levels and orders are multiples of this.</summary>
    public double Step { get; init; } = 1;

    /// <summary>The reorder point for a system that orders strictly below it.</summary>
    public double Minimum => Fractions.MinimumAbove(ReorderPoint, Step);

    /// <summary>The fixed quantity for a system that orders lots: the span of the levels, as an order that can be placed.</summary>
    public double Lot => Raise(OrderUpTo - Point);

    /// <summary>A reorder point of -1 orders as soon as anything is owed.</summary>
    private double Point => ReorderPoint < 0 ? -Step : ReorderPoint;

    public static LevelSetting Of(Forecast.V1.LevelLine line) => new(
        line.PartId,
        line.SiteId,
        line.ReorderPoint,
        line.OrderUpTo,
        line.MinOrderQuantity,
        line.PackSize,
        FillsUp(line.TodayReorderPoint, line.TodayOrderUpTo, line.HasStep ? line.Step : 1))
    {
        Step = line.HasStep ? line.Step : 1,
    };

    /// <summary>Every other rule of an ERP system is imported with its maximum just above its reorder point, so only a wider span tells.</summary>
    public static bool FillsUp(double? reorderPoint, double? orderUpTo, double step) =>
        orderUpTo - (reorderPoint < 0 ? -step : reorderPoint) > step + 1e-9;

    /// <summary>The units to order at a position.</summary>
    /// <param name="inLots">Orders the fewest lots that lift the position above the reorder point, and not up to the level.</param>
    public double OrderAt(double position, bool inLots) =>
        Fractions.Tidy(position) > ReorderPoint && position > -1e-9 ? 0
        : inLots ? Fractions.Tidy(Math.Max(1, Math.Floor(((Point - position) / Lot) + 1e-9) + 1) * Lot)
        : Raise(OrderUpTo - position);

    private double Raise(double units) =>
        Fractions.Tidy(Pack > 0 ? Math.Ceiling((Math.Max(units, MinOrder) / Pack) - 1e-9) * Pack : units);
}
