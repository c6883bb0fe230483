namespace Sustain.Forecast.Engine;

/// <summary>A part is ordered when its position is at or below the reorder point, up to the other level.</summary>
public readonly record struct StockLevels(double ReorderPoint, double OrderUpTo)
{
    public static StockLevels NotStocked { get; } = new(-1, 0);

    /// <summary>The same rule with its reorder point below its maximum. At or above the maximum there is nothing to order.</summary>
    public StockLevels Effective => this with { ReorderPoint = Math.Min(ReorderPoint, OrderUpTo - 1) };

    /// <summary>A reorder point of -1 is reached as soon as anything is owed, even half a litre.</summary>
    internal bool IsReachedAt(double position) =>
        position <= ReorderPoint + 1e-9 || (ReorderPoint == -1 && position < -1e-9);
}
