namespace Sustain.Tables;

/// <summary>Quantities of parts that are counted in litres, metres or the like.</summary>
public static class Fractions
{
    /// <summary>SAP keeps three decimals of a quantity.</summary>
    public const double FinestStep = 0.001;

    private static readonly double[] CoarserSteps = [1, 0.1, 0.01];

    /// <summary>Takes out the error of binary arithmetic, so that 0.1 + 0.2 is 0.3.</summary>
    public static double Tidy(double units) => Math.Round(units, 9);

    /// <summary>The unit of a quantity's last decimal: 1 for 20, and 0.01 for 0.75.</summary>
    public static double StepOf(double units)
    {
        foreach (var step in CoarserSteps)
        {
            if (!double.IsFinite(units) || double.IsInteger(Math.Round(units / step, 6)))
            {
                return step;
            }
        }

        return FinestStep;
    }

    /// <summary>The reorder point of a system that orders strictly below a minimum: 2 for 3, and 2.4 for 2.5.</summary>
    public static double PointBelow(double minimum) =>
        Math.Max(minimum > 0 ? 0 : double.MinValue, Tidy(minimum - StepOf(minimum)));

    /// <summary>
    /// The minimum that makes such a system order at a reorder point. <see cref="PointBelow"/> undoes it.
    /// </summary>
    /// <remarks>In tenths, 0.9 gives 0.91, since a minimum of 1 would be read back as a point of 0.</remarks>
    public static double MinimumAbove(double point, double step)
    {
        step = Math.Min(step, StepOf(point));
        var next = point < 0 ? 0 : Tidy(point + step);
        return point < 0 || step == FinestStep || StepOf(next) == step ? next : Tidy(point + (step / 10));
    }

    /// <summary>
    /// For a reader that knows only whole units. What is held rounds down, and what is asked for rounds up.
    /// </summary>
    internal static int? Whole(string column, double? units) => units is not { } given ? null
        : column is "on_hand" or "on_order" or "reorder_point" or "pinned_reorder_point" ? (int)Math.Floor(given)
        : (int)Math.Ceiling(given);
}
