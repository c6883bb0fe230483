namespace Sustain.Forecast.Engine;

/// <summary>How widely near demand scatters, from how far each part has missed a running level.</summary>
/// <remarks>
/// Every past period is a trial, so neither an old change of level nor a few odd weeks set the spread. A part's
/// variance is its own scale times a power of its mean (Taylor, 1961), and so follows its season and its level.
/// </remarks>
internal sealed class NearSpread
{
    /// <summary>A slow part grows by more orders, which gives a power of 1. A busy one's orders grow as well.</summary>
    private const double BusyPower = 1.5;

    /// <summary>What the running level keeps each period. Weekly retail sales do as well from 0.8 to 0.9.</summary>
    private const double LevelMemory = 0.85;

    private readonly double[] _powers;
    private readonly Misses[] _misses;

    public NearSpread(DemandHistory history, SeasonModel? seasons, int horizon, int periodsPerYear, Workspace workspace)
    {
        var lag = Math.Max(1, horizon - 1);
        var fading = Math.Pow(0.5, 1.0 / periodsPerYear);
        _powers = workspace.ForParts(history.PartCount, part => Power(history[part]));
        _misses = workspace.ForParts(
            history.PartCount, part => Measure(history[part], seasons?.Index(part, 0), _powers[part], lag, fading));

        // Least squares across parts, each weighted by the inverse of the variance of its products.
        var (shared, total) = (0.0, 0.0);
        foreach (var part in _misses.Where(part => part.Squares > 1e-9))
        {
            var weight = part.Periods * part.LevelSquares / (part.Squares * part.Squares);
            shared += weight * part.Products;
            total += weight * part.LevelSquares;
        }

        RateError = total > 0 ? Math.Max(0, shared / total) : 0;
    }

    /// <summary>The squared relative error of a rate, which all periods share.</summary>
    public double RateError { get; }

    /// <summary>The variance of a period's demand over its mean, without what the error of the rate adds.</summary>
    public double VarianceToMean(int part, double mean)
    {
        var misses = _misses[part];
        var whole = misses.Powers > 0 ? misses.Squares / misses.Powers * Math.Pow(mean, _powers[part] - 1) : 1;
        return Math.Max(1, whole - (RateError * mean));
    }

    private static double Power(ReadOnlySpan<double> series)
    {
        var known = series.Length - series.Count(double.NaN);
        return double.Lerp(BusyPower, 1, series.Count(0.0) / Math.Max(1.0, known));
    }

    private static Misses Measure(ReadOnlySpan<double> series, double[]? index, double power, int lag, double fading)
    {
        var misses = default(Misses);
        var (units, exposure) = (0.0, 0.0);
        for (var period = 0; period < series.Length; period++)
        {
            if (double.IsNaN(series[period]))
            {
                continue;
            }

            var season = index?[period] ?? 1;
            if (exposure > 0)
            {
                var level = units / exposure;
                var miss = (series[period] / season) - level;
                var later = period + lag;
                var isPaired = later < series.Length && !double.IsNaN(series[later]);
                var laterMiss = isPaired ? (series[later] / (index?[later] ?? 1)) - level : 0;
                misses = new Misses(
                    (fading * misses.Periods) + 1,
                    (fading * misses.Squares) + (miss * miss * Math.Pow(season, 2 - power)),
                    (fading * misses.Powers) + Math.Pow(level, power),
                    (fading * misses.Products) + (miss * laterMiss),
                    (fading * misses.LevelSquares) + (isPaired ? level * level : 0));
            }

            units = (LevelMemory * units) + series[period];
            exposure = (LevelMemory * exposure) + season;
        }

        return misses;
    }

    /// <summary>Sums over a part's periods at an index of 1, in which a year halves a period's weight.</summary>
    /// <param name="Powers">Of the level, to set beside the squares of the misses.</param>
    /// <param name="Products">Of one level's misses at the start and the end of the horizon.</param>
    /// <param name="LevelSquares">To set beside those products.</param>
    private readonly record struct Misses(
        double Periods, double Squares, double Powers, double Products, double LevelSquares);
}
