using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sustain.Core;

namespace Sustain.Inventory.Engine.Spares.Network;

/// <summary>Follows every failure of one family along its route, adding up demand and pipelines at each part and site.</summary>
internal sealed class FamilyBuilder(SparesProblem problem, PartTree tree, IReadOnlyDictionary<(int Part, int Site), int> onHand, bool metric)
{
    public const double MaxPipeline = 1e6;

    private const double DaysPerYear = 365;
    private const int MaxSteps = 500;
    private const double FreeStockTail = 1e-9;
    private const int Visiting = -2;
    private const int MostKeptNodes = 10_000;

    /// <summary>A search builds thousands of families, so each thread uses its nodes again.</summary>
    [ThreadStatic]
    private static (Dictionary<int, PointDraft> ByPlace, List<PointDraft> All)? _room;

    private readonly Dictionary<int, PointDraft> _nodes = (_room ??= ([], [])).ByPlace;
    private readonly List<PointDraft> _spare = (_room ??= ([], [])).All;
    private readonly List<StockPoint> _ordered = [];
    private readonly int _sites = problem.Sites.Count;
    private readonly bool _hasBenches = problem.Benches.Count > 0;
    private readonly bool _tellsOriginsApart = problem.Policy is not null || problem.Routes.Count > 0;
    private double _longestDays;
    private BenchWork[] _benchWork = [];

    public Family Build(int[] topPositions)
    {
        _nodes.Clear();
        for (var origin = 0; origin < _sites; origin++)
        {
            foreach (var index in problem.Sites[origin].Systems > 0 ? topPositions : [])
            {
                Start(origin, index);
            }
        }

        _ordered.Capacity = _nodes.Count;
        foreach (var node in _nodes.Values)
        {
            Place(node);
        }

        var family = new Family([.. _ordered]) { LongestDays = _longestDays, BenchWork = _benchWork };
        _room = _nodes.Count > MostKeptNodes ? null : _room;
        SetFloors(family);
        return family;
    }

    /// <summary>The groups of a site share its routes, so their removals of a position go as one stream.</summary>
    private void Start(int origin, int position)
    {
        var groups = tree.GroupsAt[origin];
        var rate = problem.PositionAt(position).FailureRate;
        var total = tree.LoadAt(origin, position) * rate;
        if (total <= 0)
        {
            return;
        }

        var stream = new Stream(origin, position, origin, total, 0, 0, 0);
        foreach (var group in groups)
        {
            var fit = tree.FitOf(group, position);
            var systems = tree.Groups[group].Systems;
            var share = systems * fit.Use * rate / total;
            stream = share == 0 || fit.Mix == default ? stream : stream with
            {
                Mix = stream.Mix.Plus(fit.Mix, share),
                Regularity = stream.Regularity + (share * share * fit.Regularity / systems),
                Lumpiness = stream.Lumpiness + (share * fit.Lumpiness / total),
            };
        }

        var node = Follow(stream, 0);
        node.Point.SystemDemand += total;
        var fittingDays = problem.PartAt(problem.PositionAt(position).Part).FittingDays;
        node.Removals ??= new (double, double)[groups.Length];
        for (var rank = 0; rank < groups.Length; rank++)
        {
            var demand = tree.Groups[groups[rank]].Systems * tree.FitOf(groups[rank], position).Use * rate;
            node.Removals[rank].Demand += demand;
            node.Removals[rank].Fitting += demand * fittingDays / DaysPerYear;
        }
    }

    /// <param name="doubt">The doubt on the rate of the part that this one came out of.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PointDraft Follow(in Stream stream, double doubt)
    {
        var part = problem.StockedPart(stream.Position);
        var stocked = problem.PartAt(part);
        var node = CollectionsMarshal.GetValueRefOrAddDefault(_nodes, (part * _sites) + stream.Site, out _) ??=
            NewNode(new StockPoint(part, stream.Site, stocked.UnitPrice));
        var point = node.Point;
        if (stream.Steps > MaxSteps)
        {
            throw Circle(point);
        }

        var failing = problem.PositionAt(stream.Position).Part;
        if (_tellsOriginsApart || node.Position != stream.Position)
        {
            node.Position = stream.Position;
            node.Handling = problem.HandlingOf(stream.Origin, stream.Position, stream.Site);
        }

        var handling = node.Handling;
        var repairDays = stream.TravelDays + problem.PartAt(failing).MeanDaysAway(handling.RepairDays, stream.Mix);
        repairDays += handling.RepairShare > 0 && _hasBenches ? Queue(node, stream, handling) : 0;
        var discardDays = stream.TravelDays + handling.DiscardDays;
        var days = (handling.RepairShare * repairDays) + (handling.DiscardShare * discardDays) + (handling.MoveShare * handling.ShipDays);
        doubt = Math.Max(doubt, stocked.RateDoubt);
        point.Demand += stream.Rate;
        point.InTransit += stream.Rate * days / DaysPerYear;
        point.Doubt = Math.Max(point.Doubt, doubt);
        point.Batch = handling.DiscardShare + (handling.RepairShare * stream.Mix.Retirements) > 0 ? stocked.BatchSize : point.Batch;
        node.Scheduled += stream.IsInside ? 0 : stream.Rate * stream.Mix.Scheduled;
        node.Regularity += stream.Rate * stream.Rate * stream.Regularity;
        node.Lumpiness += stream.Rate * stream.Rate * stream.Lumpiness;
        var longestHere = Math.Max(handling.RepairShare > 0 ? repairDays : stream.TravelDays, handling.DiscardShare > 0 ? discardDays : 0);
        _longestDays = Math.Max(_longestDays, stream.DaysSoFar + longestHere);

        if (handling.MoveShare > 0)
        {
            if (handling.MoveTo < 0)
            {
                throw Fault(point, $"only {1 - handling.MoveShare:P1} is repaired or discarded, and no lane leads on. "
                    + "Make the shares sum to 1, or add a lane.", "repair_shares");
            }

            WaitFor(node, doubt, stream with
            {
                Site = handling.MoveTo,
                Rate = stream.Rate * handling.MoveShare,
                TravelDays = stream.TravelDays + problem.ReturnDaysOf(stream.Site, handling.MoveTo, handling.ShipDays),
                DaysSoFar = stream.DaysSoFar + handling.ShipDays,
                Steps = stream.Steps + 1,
            });
        }

        var opened = stream.Rate * handling.RepairShare * (1 - stream.Mix.Retirements);
        foreach (var child in handling is { RepairShare: > 0, IsAllIn: false } ? tree.Children[failing] : [])
        {
            var rate = opened * tree.PerRepair(child);
            WaitFor(node, doubt, new(stream.Origin, child, stream.Site, rate, 0, stream.DaysSoFar + repairDays, stream.Steps + 1)
            {
                // A child comes out when its parent is opened, and so at random, whatever it is due for.
                Mix = problem.PositionAt(child).Mix,
                IsInside = true,
            });
        }

        return node;
    }

    /// <summary>The node for the place that was added last.</summary>
    private PointDraft NewNode(StockPoint point)
    {
        if (_spare.Count < _nodes.Count)
        {
            _spare.Add(new PointDraft(point));
        }

        return _spare[_nodes.Count - 1].StartAfresh(point);
    }

    /// <summary>Books a stream's work on the benches that it needs, and returns the mean days that its units wait for them.</summary>
    private double Queue(PointDraft node, in Stream stream, Handling handling)
    {
        var part = problem.PartAt(problem.PositionAt(stream.Position).Part);
        var sent = stream.Rate * handling.RepairShare;
        var repairs = sent * stream.Mix.Repairs;
        var work = default(BenchWork)
            .Plus(repairs * part.NoFaultProbability, part.NoFaultDays)
            .Plus(repairs * (1 - part.NoFaultProbability), handling.RepairDays)
            .Plus(sent * stream.Mix.Overhauls, part.Limits?.OverhaulDays ?? handling.RepairDays);
        var days = 0.0;
        foreach (var bench in tree.BenchesOf(stream.Position, stream.Site))
        {
            var wait = problem.Queues?[bench].WaitDays ?? 0;
            _benchWork = _benchWork.Length > 0 ? _benchWork : new BenchWork[problem.Benches.Count];
            _benchWork[bench] = _benchWork[bench].Plus(work);
            node.AtBenches ??= new double[problem.Benches.Count];
            node.AtBenches[bench] += (work.Days + (work.Repairs * wait)) / DaysPerYear;
            days += wait * (1 - stream.Mix.Retirements);
        }

        return days;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WaitFor(PointDraft node, double doubt, in Stream stream)
    {
        if (stream.Rate <= 0)
        {
            return;
        }

        var input = Follow(stream, doubt);
        input.Point.IsLeaf = false;

        // Each origin meets a point's inputs in the same order, so the search goes on from the last one met.
        var flows = CollectionsMarshal.AsSpan(node.Flows);
        for (var tried = 0; tried < flows.Length; tried++)
        {
            node.LastFlow = (node.LastFlow + 1) % flows.Length;
            if (flows[node.LastFlow].Input == input)
            {
                flows[node.LastFlow].Rate += stream.Rate;
                return;
            }
        }

        node.Flows.Add((input, stream.Rate));
    }

    /// <summary>Orders the points depth first, inputs before those that wait for them.</summary>
    private int Place(PointDraft node)
    {
        var point = node.Point;
        if (node.Place != PointDraft.Unplaced)
        {
            return node.Place == Visiting ? throw Circle(point) : node.Place;
        }

        node.Place = Visiting;
        point.Inputs = node.Flows.Count == 0 ? [] : new (int, double)[node.Flows.Count];
        for (var flow = 0; flow < node.Flows.Count; flow++)
        {
            var (input, rate) = node.Flows[flow];
            point.Inputs[flow] = (Place(input), rate / input.Point.Demand);
        }

        point.Group = tree.GroupsAt[point.Site] is [var first, ..] ? first : 0;
        point.Scheduled = node.Scheduled / point.Demand;
        point.Regularity = node.Regularity / point.Demand / point.Demand;
        point.Lumpiness = node.Lumpiness / point.Demand;
        point.QueueVariance = node.AtBenches?.Zip(problem.Queues ?? [], (units, queue) => units * units * queue.Dispersion).Sum() ?? 0;
        if (node.Removals is { } removals && problem.PartAt(point.Part).GroundsSystem)
        {
            Install(point, removals);
        }

        node.Place = _ordered.Count;
        _ordered.Add(point);
        return node.Place;
    }

    /// <summary>The groups share the point's backorders in proportion to their demand.</summary>
    private void Install(StockPoint point, (double Demand, double Fitting)[] removals)
    {
        var installed = new Installation[removals.Length];
        var count = 0;
        for (var rank = 0; rank < removals.Length; rank++)
        {
            var group = tree.GroupsAt[point.Site][rank];
            if (removals[rank] is { Demand: > 0 } own)
            {
                var quantity = tree.QuantityOn(group, point.Part);
                installed[count++] = new(group, tree.Groups[group].Systems, quantity, tree.UnitsNeeded[point.Part])
                {
                    Demand = own.Demand,
                    Weight = own.Demand / point.Demand,
                    Fitting = own.Fitting,
                };
            }
        }

        Array.Resize(ref installed, count);
        point.Weight = point.SystemDemand / point.Demand;
        point.Installed = installed;
        point.IsRedundant = Array.Exists(installed, each => each.IsRedundant);
    }

    /// <summary>
    /// Starts from the stock on hand. A free part is stocked at once until it all but never runs out. A batch is ordered no later than
    /// at the first backorder, so its cycle reaches at least the batch less one.
    /// </summary>
    private void SetFloors(Family family)
    {
        var state = new FamilyState(family, metric);
        for (var index = 0; index < family.Points.Length; index++)
        {
            var point = family.Points[index];
            var due = point.InTransit;
            foreach (var (input, share) in point.Inputs)
            {
                due += share * state.Backorders[input].Mean;
            }

            if (!(due <= MaxPipeline))
            {
                throw Fault(point, $"{due:N0} units are due in, and the limit is {MaxPipeline:N0}. Check that rates are a year.", "parts");
            }

            point.OnHand = onHand.GetValueOrDefault((point.Part, point.Site));
            if (point.OnHand > 0 || point.Price <= 0 || !state.TrySetEmpty(index))
            {
                var pipeline = state.Set(index, Math.Max(point.OnHand, point.Batch - 1));
                pipeline.RaiseWhileTailAbove(point.Price > 0 ? 1 : FreeStockTail);
                state.Record(index, pipeline);
                point.Floor = pipeline.Stock;
            }

            point.FillTarget = point is { SystemDemand: > 0, Installed: [] } ? problem.FillRate : 0;
        }
    }

    private InvalidInputException Circle(StockPoint point) =>
        Fault(point, "resupply runs in a circle. Make every route lead away from the fleet.", problem.Routes.Count > 0 ? "repair_routes" : "lanes");

    private InvalidInputException Fault(StockPoint point, string message, string table) => new(new Violation(
        $"For part {problem.PartAt(point.Part).Id} at site {problem.Sites[point.Site].Id}, {message}", table));

    /// <summary>Failures of one position from one origin, arriving at a site at a yearly rate.</summary>
    /// <param name="TravelDays">How long after the demand the failed part gets there.</param>
    private readonly record struct Stream(int Origin, int Position, int Site, double Rate, double TravelDays, double DaysSoFar, int Steps)
    {
        public RemovalMix Mix { get; init; }

        /// <summary>The units come out of a parent in repair, and not out of a system.</summary>
        public bool IsInside { get; init; }

        /// <summary>As <see cref="Fit.Regularity"/>, for all the origin's systems. A share of the stream has the same.</summary>
        public double Regularity { get; init; }

        /// <summary>As <see cref="Fit.Lumpiness"/>, over the rate, so that a share of the stream has the same.</summary>
        public double Lumpiness { get; init; }
    }
}
