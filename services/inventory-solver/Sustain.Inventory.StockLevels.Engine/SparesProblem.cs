using System.Runtime.CompilerServices;
using Sustain.Inventory.Engine.Spares.Simulation;

namespace Sustain.Inventory.Engine.Spares;

/// <summary>A fleet with one-for-one resupply over any depth of network and of part tree.</summary>
public sealed record SparesProblem(IReadOnlyList<SparePart> Parts, IReadOnlyList<Position> Positions, IReadOnlyList<Site> Sites)
{
    /// <summary>Steps of repair routes, by the site of the failure, the index of the position and the site of the step.</summary>
    public IReadOnlyDictionary<(int Origin, int Position, int Site), Handling> Routes { get; init; } =
        new Dictionary<(int, int, int), Handling>();

    /// <summary>What a site does where no route says. With neither, a part goes up the primary lanes and is repaired or discarded at the top.</summary>
    public IReadOnlyDictionary<(int Part, int Site), Handling> Shares { get; init; } = new Dictionary<(int, int), Handling>();

    /// <summary>Stock that is already paid for.</summary>
    public IReadOnlyList<StockLevel> Stock { get; init; } = [];

    /// <summary>The days that a failed part takes to travel up one lane.</summary>
    public double ReturnDays { get; init; }

    /// <summary>The lanes on which that trip has days of its own, with their order-and-ship days.</summary>
    public ILookup<(int From, int To), (double ShipDays, double ReturnDays)>? LaneReturns { get; init; }

    /// <summary>The types at each site, in the order of the sites. Their systems add up to the sites'. Empty if all systems are alike.</summary>
    public IReadOnlyList<SystemGroup> Groups { get; init; } = [];

    /// <summary>The resources at which repairs queue.</summary>
    public IReadOnlyList<RepairBench> Benches { get; init; } = [];

    /// <summary>The share of demands met at once for a part that grounds no system.</summary>
    public double FillRate { get; init; } = 0.95;

    /// <summary>A whole repair policy, by origin, position and site, which stands in place of routes and shares.</summary>
    internal Func<int, int, int, Handling>? Policy { get; init; }

    /// <summary>The queue at each bench, once the routes have given their loads.</summary>
    internal BenchWait[]? Queues { get; init; }

    /// <summary>The groups, or else one for each site.</summary>
    public SystemGroup[] AllGroups() => Groups.Count > 0
        ? [.. Groups]
        : [.. Sites.Select((site, index) => new SystemGroup(index, site.Systems) { MinAvailability = site.MinAvailability })];

    /// <summary>The same fleet with each of <see cref="AllGroups"/> changed, and the sites kept in step.</summary>
    public SparesProblem WithGroups(Func<SystemGroup, int, SystemGroup> change)
    {
        SystemGroup[] groups = [.. AllGroups().Select(change)];
        var bySite = groups.ToLookup(group => group.Site);
        return this with
        {
            Groups = Groups.Count > 0 ? groups : [],
            Sites =
            [
                .. Sites.Select((site, index) => site with
                {
                    Systems = bySite[index].Sum(group => group.Systems),
                    MinAvailability = bySite[index].Min(group => group.MinAvailability),
                }),
            ],
        };
    }

    /// <summary>The trip of a failed unit between two sites. Of several lanes, the one nearest in its order-and-ship days counts.</summary>
    internal double ReturnDaysOf(int from, int to, double shipDays) => LaneReturns?.Contains((from, to)) == true
        ? LaneReturns[(from, to)].MinBy(lane => Math.Abs(lane.ShipDays - shipDays)).ReturnDays
        : ReturnDays;

    /// <summary>The part whose stock serves a position.</summary>
    internal int StockedPart(int position) => PartAt(PositionAt(position).Part).ModeOf ?? PositionAt(position).Part;

    internal SparePart PartAt(int part) => At(Parts, part);

    internal Position PositionAt(int position) => At(Positions, position);

    internal Handling HandlingOf(int origin, int position, int site)
    {
        if (Policy is not null)
        {
            return Policy(origin, position, site);
        }

        var part = Positions[position].Part;
        if (Routes.TryGetValue((origin, position, site), out var handling) || Shares.TryGetValue((part, site), out handling)
            || (Parts[part].ModeOf is { } unit && Shares.TryGetValue((unit, site), out handling)))
        {
            return handling;
        }

        if (Sites[site].Upstream >= 0)
        {
            return new(0, 0, 0, 0, Sites[site].Upstream, Sites[site].ShipDays);
        }

        return Parts[part].IsRepairable ? new(1, Parts[part].RepairDays, 0, 0) : new(0, 0, 1, Parts[part].LeadTimeDays);
    }

    /// <summary>Searches read the lists millions of times, and the usual kinds need no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(IReadOnlyList<T> items, int index) =>
        items.GetType() == typeof(T[]) ? ((T[])items)[index]
        : items.GetType() == typeof(List<T>) ? ((List<T>)items)[index]
        : items[index];
}
