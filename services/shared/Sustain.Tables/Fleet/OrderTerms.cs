namespace Sustain.Tables;

/// <summary>How a part is bought: its minimum order, its pack, the cost of an order, and the batch that follows.</summary>
/// <remarks>
/// A term in the stock table holds at its site, and the part's own holds elsewhere. Where several sites order as one,
/// the largest of their terms holds.
/// </remarks>
public sealed class OrderTerms
{
    private const int LargestBatch = 100_000;

    private readonly FleetModel _fleet;

    internal OrderTerms(FleetModel fleet) => _fleet = fleet;

    private ILookup<string, StockEntry> RowsOfPart => field ??= _fleet.Stock.SiteRows.ToLookup(entry => entry.PartId);

    /// <param name="part">Null for a part that only the demand names.</param>
    /// <param name="sites">The stock rows of the sites that place the order.</param>
    /// <param name="step">The least that can be ordered with no such term.</param>
    public static double Minimum(FleetPart? part, IEnumerable<StockEntry> sites, double step = 1) =>
        Math.Max(step, sites.Max(site => site.MinOrderQuantity) ?? part?.ExactMinOrderQuantity ?? step);

    public static double Pack(FleetPart? part, IEnumerable<StockEntry> sites, double step = 1) =>
        Math.Max(step, sites.Max(site => site.PackSize) ?? part?.ExactPackSize ?? step);

    public static double? OrderCost(FleetPart? part, IEnumerable<StockEntry> sites) =>
        sites.Max(site => site.OrderCost) ?? part?.OrderCost;

    /// <summary>The economic order quantity, at most a year's purchases, raised to the minimum and to whole packs.</summary>
    /// <param name="boughtPerYear">Gives the part's new units a year. Only a part with an order cost needs them.</param>
    public int BatchSize(FleetPart part, Func<FleetPart, double> boughtPerYear)
    {
        var sites = _fleet.Stock.SiteRows.Count > 0 ? RowsOfPart[part.Id] : [];
        var batch = Minimum(part, sites);
        if (OrderCost(part, sites) is > 0 and var orderCost && part.UnitPrice is { } price)
        {
            var units = boughtPerYear(part);
            var holding = Math.Max(1e-9, price * _fleet.Settings.Get(KnownSettings.HoldingRate));
            var economic = Math.Sqrt(2 * orderCost * units / holding);
            batch = Math.Max(batch, Math.Round(Math.Min(units, economic)));
        }

        var pack = Pack(part, sites);
        return (int)Math.Min(LargestBatch, Math.Ceiling(Fractions.Tidy(Math.Ceiling(batch / pack) * pack)));
    }
}
