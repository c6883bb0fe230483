using MathNet.Numerics.Distributions;

namespace Sustain.Forecast.Engine;

/// <summary>Learns lead times in days from receipts, shrunk from site to part to supplier to the master data.</summary>
/// <remarks>
/// It works on logarithms. Each receipt is first foretold from those that had come well before it was ordered, and the errors of
/// those forecasts give the shape of the spread. So a stated chance allows for drift, and for what is not yet known.
/// </remarks>
public sealed class LeadTimeLearner
{
    /// <summary>Added before a logarithm is taken, so that a day more or less on a short lead time is no great ratio.</summary>
    private const double OffsetDays = 7;

    private const double HalfLifeDays = 1095;

    /// <summary>A lead time is used for a year, so the average order rests on what was known half a year before it.</summary>
    private const double StaleDays = 180;

    /// <summary>The level above weighs as much as this many receipts: in a supplier's mean, a part's, and a variance.</summary>
    private const double SupplierPrior = 1, PartPrior = 2, VariancePrior = 4;

    /// <summary>The variance before any receipt: lead times vary by about a quarter.</summary>
    private const double FirstVariance = 0.06;

    /// <summary>A normal shape weighs as much as this many errors.</summary>
    private const double ShapePrior = 100;

    /// <summary>No receipt stands for more than four.</summary>
    private const double LeastSeen = 0.25;

    private const int ShapeValues = 100;
    private const double LargestError = 4;

    private readonly Dictionary<(string Supplier, int Part, string Site), Sums> _sums = [];
    private readonly Func<int, double> _baseDays;
    private readonly ILookup<int, Receipt> _ofPart;
    private readonly double[] _shape;
    private readonly double _lastDay;

    /// <param name="baseDays">A part's lead time in the master data, or its stand-in.</param>
    public LeadTimeLearner(IReadOnlyList<Receipt> receipts, Func<int, double> baseDays)
    {
        _baseDays = baseDays;
        Receipt[] received = [.. receipts.Where(receipt => receipt.Weight > 0).OrderBy(receipt => receipt.Received)];
        _ofPart = received.ToLookup(receipt => receipt.Part);
        _lastDay = received.Length > 0 ? received[^1].Received : 0;
        var errors = new List<(double Time, double Share)>();
        var known = 0;
        Receipt[] ordered = [.. received.OrderBy(receipt => receipt.Ordered)];
        var chanceSeen = ChanceSeen(ordered);
        foreach (var receipt in ordered)
        {
            for (; received[known].Received < receipt.Ordered - StaleDays; known++)
            {
                Learn(received[known]);
            }

            // A supplier's first deliveries show how wrong the master data was, and not how they vary.
            if (_sums.ContainsKey((receipt.Supplier, receipt.Part, "")))
            {
                var (centre, deviation) = Foretell(receipt.Supplier, receipt.Part, receipt.Site, receipt.Ordered);
                var share = receipt.Weight * Fading(_lastDay - receipt.Ordered) / chanceSeen(receipt);
                errors.Add(((Excess(receipt) - centre) / deviation, share));
            }
        }

        Array.ForEach(received[known..], Learn);
        _shape = Shape(errors);
    }

    /// <summary>The part's receipts, oldest first.</summary>
    public IEnumerable<Receipt> ReceiptsOf(int part) => _ofPart[part];

    /// <summary>The lead time in days, or null for a part with no receipts. Its suppliers count by their recent shares.</summary>
    public LeadTime? Of(int part, string site)
    {
        var own = _ofPart[part].Where(receipt => receipt.Site == site).ToList();
        var receipts = own.Count > 0 ? own : [.. _ofPart[part]];
        if (receipts.Count == 0)
        {
            return null;
        }

        var start = Math.Log(_baseDays(part) + OffsetDays);
        return new LeadTime(receipts.GroupBy(receipt => receipt.Supplier).SelectMany(supplier =>
        {
            // A change of supplier shows sooner than a change in one supplier's pace.
            var share = supplier.Sum(receipt => receipt.Weight * Fading(6 * (receipts[^1].Received - receipt.Received)));
            var (centre, deviation) = Foretell(supplier.Key, part, site, _lastDay);
            return _shape.Select(error => (Math.Max(0, Math.Exp(start + centre + (deviation * error)) - OffsetDays), share));
        }));
    }

    private static double Fading(double days) => Math.Pow(0.5, Math.Min(200, days / HalfLifeDays));

    private static double[] Shape(List<(double Time, double Share)> errors)
    {
        var evidence = errors.Sum(error => error.Share);
        var seen = evidence > 0 ? new LeadTime(errors) : null;
        return
        [
            .. Enumerable.Range(0, ShapeValues).Select(place => (place + 0.5) / ShapeValues).Select(chance => double.Lerp(
                Normal.InvCDF(0, 1, chance),
                Math.Clamp(seen?.Quantile(chance) ?? 0, -LargestError, LargestError),
                evidence / (evidence + ShapePrior))),
        ];
    }

    /// <summary>The share of the orders that would have come, had they taken as long as a receipt.</summary>
    /// <remarks>Of the latest orders only the quick ones have come, so a slow receipt stands for more.</remarks>
    private Func<Receipt, double> ChanceSeen(Receipt[] ordered)
    {
        var days = Array.ConvertAll(ordered, receipt => receipt.Ordered);
        var upTo = new double[ordered.Length + 1];
        foreach (var (place, receipt) in ordered.Index())
        {
            upTo[place + 1] = upTo[place] + (receipt.Weight * Fading(_lastDay - receipt.Ordered));
        }

        return receipt =>
        {
            var latest = _lastDay - (receipt.Received - receipt.Ordered);
            var found = Array.BinarySearch(days, latest + 1e-6);
            return Math.Max(LeastSeen, upTo[found < 0 ? ~found : found] / upTo[^1]);
        };
    }

    private double Excess(Receipt receipt) =>
        Math.Log((receipt.Received - receipt.Ordered + OffsetDays) / (_baseDays(receipt.Part) + OffsetDays));

    private static (string, int, string)[] Levels(string supplier, int part, string site) => site.Length > 0
        ? [(supplier, -1, ""), (supplier, part, ""), (supplier, part, site)]
        : [(supplier, -1, ""), (supplier, part, "")];

    private void Learn(Receipt receipt)
    {
        var excess = Excess(receipt);
        foreach (var key in Levels(receipt.Supplier, receipt.Part, receipt.Site))
        {
            var sums = _sums.GetValueOrDefault(key).On(receipt.Received);
            _sums[key] = sums with
            {
                Weight = sums.Weight + receipt.Weight,
                Sum = sums.Sum + (receipt.Weight * excess),
                Squares = sums.Squares + (receipt.Weight * excess * excess),
            };
        }
    }

    private (double Centre, double Deviation) Foretell(string supplier, int part, string site, double day)
    {
        var (centre, variance, evidence, above) = (0.0, FirstVariance, 0.0, double.MaxValue);
        foreach (var (level, key) in Levels(supplier, part, site).Index())
        {
            var sums = _sums.GetValueOrDefault(key).On(day);

            // A site that has all of the part's receipts has nothing to add to them.
            if (sums.Weight > 1e-9 && (level < 2 || sums.Weight < above - 1e-9))
            {
                var prior = level == 0 ? SupplierPrior : PartPrior;
                var scatter = Math.Max(0, sums.Squares - (sums.Sum * sums.Sum / sums.Weight));
                centre = (sums.Sum + (prior * centre)) / (sums.Weight + prior);
                variance = (scatter + (VariancePrior * variance)) / (Math.Max(0, sums.Weight - 1) + VariancePrior);
                evidence = level == 1 ? sums.Weight : evidence;
            }

            above = sums.Weight;
        }

        return (centre, Math.Sqrt(1e-4 + (variance * (1 + (1 / (evidence + PartPrior))))));
    }

    /// <summary>One delivery, with its days counted from any start.</summary>
    /// <param name="Weight">Its share of its order.</param>
    public sealed record Receipt(int Part, string Site, string Supplier, double Ordered, double Received, double Weight = 1);

    private readonly record struct Sums(double Day, double Weight, double Sum, double Squares)
    {
        public Sums On(double day)
        {
            var fading = Fading(Math.Max(0, day - Day));
            return new Sums(day, fading * Weight, fading * Sum, fading * Squares);
        }
    }
}
