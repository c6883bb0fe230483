using System.Runtime.CompilerServices;
using Sustain.Core;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>
/// The repair choices, indexed for the search. A family's routes are a table with an option for each of its positions at each stop,
/// or −1 where no failure gets. A stop is a site that one origin can reach. A gate is a resource at a site for one decision.
/// </summary>
internal sealed class RouteSpace
{
    public const int Decisions = 3;

    private readonly int[][] _stops;
    private readonly int[] _rankOf;
    private readonly int[] _rowOf;
    private readonly int[] _familyOf;
    private readonly double[][] _loads;

    public RouteSpace(SparesProblem problem, RepairChoices choices)
    {
        Problem = problem;
        Choices = choices;
        Tree = new PartTree(problem);
        OnHand = SupplyNetwork.OnHand(problem);
        Sites = problem.Sites.Count;
        Origins = [.. Enumerable.Range(0, Sites).Where(site => problem.Sites[site].Systems > 0)];
        _rankOf = [.. Enumerable.Range(0, Sites).Select(site => Array.IndexOf(Origins, site))];
        var bySite = Enumerable.Range(0, Options.Length).ToLookup(option => Options[option].Site);
        OptionsAt = [.. Enumerable.Range(0, Sites).Select(site => bySite[site].ToArray())];
        var stops = new List<(int Rank, int Site)>();
        _stops = [.. Origins.Select(_ => Enumerable.Repeat(-1, Sites).ToArray())];
        for (var rank = 0; rank < Origins.Length; rank++)
        {
            Reach(rank, Origins[rank], stops);
        }

        Stops = [.. stops];
        ShareServed = new double[Sites];
        var systems = problem.Sites.Sum(site => site.Systems);
        Array.ForEach(Stops, stop => ShareServed[stop.Site] += Systems(stop.Rank) / systems);
        var resources = choices.Offers.Select(offer => offer.Resource)
            .Concat(Items.SelectMany(item => item.Needs).Select(need => need.Resource)).DefaultIfEmpty(-1).Max() + 1;
        Offers = new ResourceOffer?[resources * Sites];
        Array.ForEach(choices.Offers, offer => Offers[(offer.Resource * Sites) + offer.Site] = offer);

        var children = Enumerable.Range(0, Items.Length).ToLookup(item => Items[item].Parent);
        Children = [.. Enumerable.Range(0, Items.Length).Select(item => children[item].ToArray())];
        TopItems = [.. children[-1]];
        PositionOf = FindPositions();
        _rowOf = new int[problem.Positions.Count];
        _familyOf = new int[problem.Positions.Count];
        PlaceOf = new int[Items.Length];
        Families = GroupFamilies();
        _loads = new double[Items.Length][];
        foreach (var (index, item) in Items.Index())
        {
            _loads[index] = item.Parent >= 0 ? _loads[item.Parent] : Array.ConvertAll(Origins, site => Tree.LoadAt(site, PositionOf[index]));
        }
    }

    /// <summary>The fleet, with the queues that the search expects at its benches.</summary>
    public SparesProblem Problem { get; set; }

    public RepairChoices Choices { get; }

    public RepairItem[] Items => Choices.Items;

    public RepairOption[] Options => Choices.Options;

    public PartTree Tree { get; }

    public Dictionary<(int Part, int Site), int> OnHand { get; }

    public int Sites { get; }

    /// <summary>The sites with systems. An origin's rank is its place here.</summary>
    public int[] Origins { get; }

    public (int Rank, int Site)[] Stops { get; }

    /// <summary>For each site, the share of the fleet whose failures can get there.</summary>
    public double[] ShareServed { get; }

    public int[][] OptionsAt { get; }

    /// <summary>By resource and then site.</summary>
    public ResourceOffer?[] Offers { get; }

    public int[] TopItems { get; }

    public int[][] Children { get; }

    public int[] PositionOf { get; }

    /// <summary>Each item's place among its family's.</summary>
    public int[] PlaceOf { get; }

    public RouteFamily[] Families { get; }

    public int Gate(int resource, int site, RepairDecision decision) => (((resource * Sites) + site) * Decisions) + (int)decision;

    public int FamilyOf(int item) => _familyOf[PositionOf[item]];

    public bool Reaches(int rank, int site) => _stops[rank][site] >= 0;

    public double Systems(int rank) => Problem.Sites[Origins[rank]].Systems;

    /// <summary>The systems of an origin, as so many that remove the item at its rate.</summary>
    public double Load(int item, int rank) => _loads[item][rank];

    public bool IsAllIn(int item, int rank, int option) => PricesOf(item, rank).AllIn is { Length: > 0 } options && options.Contains(option);

    /// <summary>The mean days that an option keeps a removed unit away, with overhauls, queues and the lane's own trip back.</summary>
    public double DaysAway(int item, int rank, int index)
    {
        var days = Days(item, rank, index);
        var option = Options[index];
        if (option.Decision == RepairDecision.Move)
        {
            return Problem.LaneReturns is null ? days : days + Problem.ReturnDaysOf(option.Site, option.ToSite, days);
        }

        if (option.Decision == RepairDecision.Discard && !IsAllIn(item, rank, index))
        {
            return days;
        }

        var part = Problem.PartAt(Items[item].Part);
        if (part.Limits is not null)
        {
            days = part.MeanDaysAway(part.RealRepairDays(days), Problem.PositionAt(PositionOf[item]).Mix);
        }

        return Problem.Queues is { } queues ? days + WaitAt(queues, item, option.Site) : days;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int item, int rank, int site) => (_rowOf[PositionOf[item]] * Stops.Length) + _stops[rank][site];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OptionPrices PricesOf(int item, int rank)
    {
        var prices = Items[item].Prices;
        return prices[prices.Length > 1 ? rank : 0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ResourceNeed[] NeedsOf(int item, int site) => Choices.Sites[site].IsContractor ? [] : Items[item].Needs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Days(int item, int rank, int option) => PricesOf(item, rank).Days is { Length: > 0 } days ? days[option] : Options[option].Decision switch
    {
        RepairDecision.Repair => Items[item].RepairDays,
        RepairDecision.Discard => Items[item].DiscardDays,
        _ => Options[option].Days,
    };

    /// <summary>A stock problem whose failures follow each family's table.</summary>
    public SparesProblem Routed(SparesProblem problem, Func<int, int[]> tableOf) => problem with
    {
        Policy = (origin, position, site) =>
        {
            var family = _familyOf[position];
            var rank = _rankOf[origin];
            var option = tableOf(family)[(_rowOf[position] * Stops.Length) + _stops[rank][site]];
            var item = Families[family].Rows[_rowOf[position]];
            var days = Days(item, rank, option);
            return Options[option].Decision switch
            {
                RepairDecision.Repair => new Handling(1, Problem.PartAt(Items[item].Part).RealRepairDays(days), 0, 0),
                RepairDecision.Discard when IsAllIn(item, rank, option) =>
                    new Handling(1, Problem.PartAt(Items[item].Part).RealRepairDays(days), 0, 0) { IsAllIn = true },
                RepairDecision.Discard => new Handling(0, 0, 1, days),
                _ => new Handling(0, 0, 0, 0, Options[option].ToSite, days),
            };
        },
    };

    public Family Network(int family, SparesProblem routed) =>
        new FamilyBuilder(routed, Tree, OnHand, metric: false).Build(Families[family].FailingTops);

    public int[] EmptyTable(int family)
    {
        var table = new int[Families[family].Rows.Length * Stops.Length];
        Array.Fill(table, -1);
        return table;
    }

    private double WaitAt(BenchWait[] queues, int item, int site) => Tree.BenchesOf(PositionOf[item], site).Sum(bench => queues[bench].WaitDays);

    /// <summary>Lists a site after every site that it leads to.</summary>
    private void Reach(int rank, int site, List<(int, int)> stops)
    {
        if (_stops[rank][site] >= 0)
        {
            return;
        }

        foreach (var option in OptionsAt[site].Where(option => Options[option].Decision == RepairDecision.Move))
        {
            Reach(rank, Options[option].ToSite, stops);
        }

        _stops[rank][site] = stops.Count;
        stops.Add((rank, site));
    }

    private int[] FindPositions()
    {
        var positions = new Dictionary<(int, int), int>();
        foreach (var (index, position) in Problem.Positions.Index())
        {
            positions.TryAdd((position.Part, position.Parent), index);
        }

        return Array.ConvertAll(Items, item => positions.TryGetValue((item.Part, item.Parent < 0 ? -1 : Items[item.Parent].Part), out var index)
            ? index
            : throw new InvalidInputException(Violation.InField("choices", "The choices were listed for another dataset. List them again.")));
    }

    private RouteFamily[] GroupFamilies()
    {
        var leaders = Tree.FamilyOfParts();
        var failing = Tree.Top.ToLookup(position => leaders[Problem.PositionAt(position).Part]);
        var families = new List<RouteFamily>();
        foreach (var group in Enumerable.Range(0, Items.Length).GroupBy(item => leaders[Items[item].Part]))
        {
            int[] items = [.. group];
            int[] rows = [.. items.DistinctBy(item => PositionOf[item])];
            for (var place = 0; place < items.Length; place++)
            {
                PlaceOf[items[place]] = place;
            }

            for (var row = 0; row < rows.Length; row++)
            {
                _rowOf[PositionOf[rows[row]]] = row;
                _familyOf[PositionOf[rows[row]]] = families.Count;
            }

            families.Add(new RouteFamily(items, Array.FindAll(items, item => Items[item].Parent < 0), rows, [.. failing[group.Key]]));
        }

        return [.. families];
    }
}

/// <summary>The items of parts that share assemblies, and so share stock.</summary>
/// <param name="Rows">One item for each position, in the order of the table's rows.</param>
/// <param name="FailingTops">The top-level positions that fail.</param>
internal sealed record RouteFamily(int[] Items, int[] TopItems, int[] Rows, int[] FailingTops);
