using System.Numerics.Tensors;

namespace Sustain.Forecast.Engine;

/// <summary>Seasons and trend as an index for each part and period, used as far as a back-test supports them.</summary>
/// <remarks>
/// All parts share one profile of the year. Each may follow it more or less, and add two waves of its own, by as much
/// as such departures repeat from year to year across the store. What a wandering level adds to them in a single year
/// counts as noise. Every piece fades in with its evidence.
/// </remarks>
internal sealed class SeasonModel
{
    private const int MostParts = 1_500;
    private const int Shapes = 5;
    private const double LeastIndex = 0.1;

    /// <summary>A part shows a season of its own only if this share of its periods has demand.</summary>
    private const double BusyShare = 0.3;

    /// <summary>Departures with a smaller variance than this are not worth following.</summary>
    private const double LeastVariance = 0.001;

    private readonly DemandHistory _history;
    private readonly int _year;
    private readonly double[] _profile;
    private readonly double[][] _shapes;
    private readonly double[] _variances = new double[Shapes];
    private readonly double[] _passingVariances = new double[Shapes];
    private readonly double _trendTrust;
    private readonly double[]?[] _departures;
    private readonly double[] _slopes;

    private SeasonModel(DemandHistory history, int periodsPerYear, Workspace workspace)
    {
        _history = history;
        _year = periodsPerYear;
        var sample = Sampling.Choose(history.PartCount, MostParts);
        var swings = workspace.ForParts(sample.Length, place => new Swings(history[sample[place]], _year));

        // Until a whole second year is in, a change of level cannot be told from a season.
        var ripeness = Math.Pow(Math.Min(1, (history.PeriodCount - _year) / (double)_year), 2);
        _profile = Array.ConvertAll(SeasonProfile.Learn(swings, history.PeriodCount, _year), index => double.Lerp(1, index, ripeness));

        // The profile comes first, so that a part with stronger peaks is not given waves that spill beyond them.
        double[][] waves = [Wave(1, 0), Wave(1, 0.25), Wave(2, 0), Wave(2, 0.25)];
        _shapes = [Array.ConvertAll(_profile, index => index - 1), .. waves];
        Orthogonalise(_shapes);
        var moments = workspace.ForParts(sample.Length, place => Moments(swings[place]));
        for (var shape = 0; shape < (_year < 12 ? 3 : Shapes); shape++)
        {
            var ofShape = Array.ConvertAll(moments, part => part[shape]);
            _variances[shape] = Math.Max(0, (ripeness * RepeatingVariance(ofShape)) - LeastVariance);
            _passingVariances[shape] = Math.Max(0, YearlyVariance(ofShape) - _variances[shape]);
        }

        _departures = new double[]?[history.PartCount];
        _slopes = new double[history.PartCount];
        Array.Fill(_slopes, double.NaN);

        var trials = workspace.ForParts(sample.Length, place =>
            Trend.Try(Adjust(history[sample[place]], Season(sample[place], history.PeriodCount)), _year));
        _trendTrust = Trend.Trust(trials);
    }

    public bool HasSeasons => _profile.Any(index => Math.Abs(index - 1) > 0.01) || _variances.Any(variance => variance > 0);

    /// <summary>What was found, for a note.</summary>
    public string Description =>
        (HasSeasons ? $"A back-test supports seasons: the store's index runs from {_profile.Min():0.00} to {_profile.Max():0.00}"
            + (_variances.Any(variance => variance > 0) ? ", and parts differ from it. " : ". ") : "")
        + (_trendTrust > 0 ? $"A back-test supports {_trendTrust:0 %} of each busy part's trend." : "");

    /// <summary>Null if the history supports neither seasons nor trend.</summary>
    public static SeasonModel? Learn(DemandHistory history, int periodsPerYear, Workspace workspace)
    {
        if (periodsPerYear < 4 || history.PeriodCount <= periodsPerYear)
        {
            return null;
        }

        var model = new SeasonModel(history, periodsPerYear, workspace);
        return model.HasSeasons || model._trendTrust > 0 ? model : null;
    }

    /// <summary>A series as it would be with an index of 1 throughout.</summary>
    public static double[] Adjust(ReadOnlySpan<double> series, double[] index)
    {
        var adjusted = new double[series.Length];
        TensorPrimitives.Divide(series, index.AsSpan(0, series.Length), adjusted);
        return adjusted;
    }

    /// <summary>Rises from 0 to 1 as a t statistic goes from a threshold to two more.</summary>
    public static double Support(double statistic, double threshold) =>
        statistic > threshold ? Math.Min(1, (statistic - threshold) / 2) : 0;

    /// <summary>The part's index in each period of the history and so many after it. Today's level is 1.</summary>
    public double[] Index(int part, int ahead)
    {
        var index = Season(part, _history.PeriodCount + ahead);
        if (_trendTrust > 0)
        {
            if (double.IsNaN(_slopes[part]))
            {
                _slopes[part] = _trendTrust * Trend.Slope(Adjust(_history[part], index), _year);
            }

            Trend.Apply(index, _slopes[part], _history.PeriodCount, _year);
        }

        return index;
    }

    /// <summary>The variance between parts of a shape's true size, from the products of different years' estimates.</summary>
    private static double RepeatingVariance(IEnumerable<Moment> parts)
    {
        var (products, weights, squares) = (0.0, 0.0, 0.0);
        foreach (var part in parts)
        {
            var product = (part.Score * part.Score) - part.ScoreSquares;
            products += product;
            squares += product * product;
            weights += (part.Precision * part.Precision) - part.PrecisionSquares;
        }

        // A drifting level widens the scatter beyond what independent periods would give.
        var scatter = Math.Sqrt(Math.Max(2 * weights, squares / 4));
        return weights > 1e-9 ? Math.Max(0, products / weights) * Support(products / scatter, 4) : 0;
    }

    /// <summary>The variance between parts of a shape's size in one year, whether it repeats or not.</summary>
    private static double YearlyVariance(Moment[] parts) =>
        parts.Sum(part => part.ScoreSquares - part.Precision) / (1e-9 + parts.Sum(part => part.PrecisionSquares));

    /// <summary>Each shape is fitted alone, so it must not repeat an earlier one (Gram and Schmidt).</summary>
    private static void Orthogonalise(double[][] shapes)
    {
        for (var shape = 1; shape < shapes.Length; shape++)
        {
            foreach (var earlier in shapes[..shape])
            {
                var overlap = TensorPrimitives.Dot<double>(shapes[shape], earlier) / (1e-9 + TensorPrimitives.SumOfSquares<double>(earlier));
                TensorPrimitives.MultiplyAdd(earlier, -overlap, shapes[shape], shapes[shape]);
            }
        }
    }

    private double[] Wave(int cycles, double shift) =>
        [.. Enumerable.Range(0, _year).Select(period => Math.Cos(2 * Math.PI * (((double)cycles * period / _year) - shift)))];

    private double[] Season(int part, int periods)
    {
        double[] own = [.. _profile];
        if (_variances.Any(variance => variance > 0))
        {
            var sizes = _departures[part] ??= Departures(part);
            for (var period = 0; period < _year && sizes.Length > 0; period++)
            {
                var departure = 0.0;
                for (var shape = 0; shape < Shapes; shape++)
                {
                    departure += sizes[shape] * _shapes[shape][period];
                }

                own[period] = Math.Max(LeastIndex, own[period] + departure);
            }
        }

        var mean = own.Average();
        var index = new double[periods];
        for (var period = 0; period < periods; period++)
        {
            index[period] = own[period % _year] / mean;
        }

        return index;
    }

    /// <summary>The size of each shape in a part's season, shrunk towards 0, or none for a slow mover.</summary>
    private double[] Departures(int part)
    {
        var series = _history[part];
        return series.Count(0.0) <= (1 - BusyShare) * series.Length && new Swings(series, _year) is { ActiveShare: >= BusyShare } swings
            ? [.. Moments(swings).Select(Shrink)]
            : [];
    }

    /// <summary>More demand averages the periods' noise away, but only more years do so for what passes.</summary>
    private double Shrink(Moment moment, int shape)
    {
        var passing = _passingVariances[shape] * moment.PrecisionSquares / (1e-9 + moment.Precision);
        return moment.Score * _variances[shape] / (1 + passing + (moment.Precision * _variances[shape]));
    }

    /// <summary>Weighted least squares of a part's departures from the profile on each shape, year by year.</summary>
    private Moment[] Moments(Swings swings)
    {
        var moments = new Moment[Shapes];
        for (var shape = 0; shape < Shapes && swings.ActiveShare >= BusyShare; shape++)
        {
            for (var end = swings.Ratios.Length; end > 0; end -= _year)
            {
                var (score, precision) = (0.0, 0.0);
                for (var period = Math.Max(0, end - _year); period < end; period++)
                {
                    var season = period % _year;
                    var weighted = swings.Weights[period] * _shapes[shape][season];
                    score += weighted * (swings.Ratios[period] - _profile[season]);
                    precision += weighted * _shapes[shape][season];
                }

                var sum = moments[shape];
                moments[shape] = new Moment(
                    sum.Score + score,
                    sum.Precision + precision,
                    sum.ScoreSquares + (score * score),
                    sum.PrecisionSquares + (precision * precision));
            }
        }

        return moments;
    }

    /// <summary>Sums over years, and sums of each year's squares.</summary>
    private readonly record struct Moment(double Score, double Precision, double ScoreSquares, double PrecisionSquares);
}
