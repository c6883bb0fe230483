namespace Sustain.Forecast.Engine;

/// <summary>The sites and lanes along which one part can move.</summary>
internal sealed record SiteGraph(int Sites, Func<int, int> SiteOf, List<Transport.Lane> Lanes)
{
    /// <summary>With no lanes, every site is joined to one hub for nothing.</summary>
    public static SiteGraph OfLanes(IReadOnlyList<int> items, ActionOptions options, StoreItem part)
    {
        if (options.Lanes.Count == 0)
        {
            return new SiteGraph(items.Count + 1, Places(items), BothWays(items.Select((_, site) => new Transport.Lane(site, items.Count, 0, 0))));
        }

        var sites = 1 + Math.Max(items.Max(options.SiteOf), options.Lanes.Max(lane => Math.Max(lane.From, lane.To)));
        return new SiteGraph(sites, options.SiteOf, BothWays(options.Lanes.Select(lane => new Transport.Lane(
            lane.From, lane.To, (lane.CostPerUnit * part.Step) + (lane.PriceShare * part.Price), lane.Time))));
    }

    /// <summary>A lane for each pair of items that has a cost.</summary>
    public static SiteGraph OfPairs(IReadOnlyList<int> items, Func<int, int, double?> cost) => new(
        items.Count,
        Places(items),
        [
            .. items.Index().SelectMany(_ => items.Index(), (from, to) => (From: from.Index, To: to.Index, Cost: from == to ? null : cost(from.Item, to.Item)))
                .Where(pair => pair.Cost is not null).Select(pair => new Transport.Lane(pair.From, pair.To, pair.Cost ?? 0, 0)),
        ]);

    private static Func<int, int> Places(IReadOnlyList<int> items)
    {
        var places = items.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return item => places[item];
    }

    private static List<Transport.Lane> BothWays(IEnumerable<Transport.Lane> lanes) =>
        [.. lanes.SelectMany(lane => new[] { lane, lane with { From = lane.To, To = lane.From } })];
}
