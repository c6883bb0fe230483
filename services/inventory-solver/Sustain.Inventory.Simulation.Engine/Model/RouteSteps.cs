using System.Runtime.InteropServices;
using Sustain.Core;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Simulation;

/// <summary>Every route that a failure can take, as flat arrays that the replications share.</summary>
internal sealed class RouteSteps
{
    private const int MaxDepth = 500;
    private const int InProgress = -1;

    private static readonly int Reasons = Enum.GetValues<Removal>().Length;

    private readonly SparesProblem _problem;
    private readonly Scenario _scenario;
    private readonly PartTree _tree;
    private readonly Dictionary<(int Origin, int Top, Removal Reason), int> _firstByAge = [];
    private readonly ILookup<int, int> _benchesAt;
    private readonly Dictionary<long, int> _known = [];
    private readonly Dictionary<(int Part, int Site), int> _shelves = [];
    private readonly List<Step> _steps = [];
    private readonly List<(int Step, double PerRepair)> _children = [];
    private readonly List<(double Days, double Demands, RunningCost Cost)> _reach = [];

    /// <param name="origins">The sites that have systems at any time.</param>
    public RouteSteps(SparesProblem problem, Scenario scenario, PartTree tree, IEnumerable<int> origins)
    {
        _problem = problem;
        _scenario = scenario;
        _tree = tree;
        _benchesAt = Enumerable.Range(0, scenario.Benches.Count).ToLookup(bench => scenario.Benches[bench].Site);
        First = new int[problem.Sites.Count][];
        Array.Fill(First, []);
        foreach (var origin in origins)
        {
            // Only repair routes tell origins apart.
            if (problem.Routes.Count > 0 || problem.Policy is not null)
            {
                _known.Clear();
            }

            First[origin] = Array.ConvertAll(tree.Top, position => StepOf(origin, position, origin, Removal.Failure, 0));
            foreach (var (top, position) in tree.Top.Index())
            {
                foreach (var reason in ReasonsByAge(position))
                {
                    _firstByAge[(origin, top, reason)] = StepOf(origin, position, origin, reason, 0);
                }
            }
        }

        var lenders = scenario.LateralLanes.Select(lane => lane.From).ToHashSet();
        foreach (var level in problem.Stock.Where(level => lenders.Contains(level.Site)))
        {
            _shelves.TryAdd((level.Part, level.Site), _shelves.Count);
        }

        Steps = [.. _steps];
        Children = [.. _children];
    }

    public Step[] Steps { get; }

    public (int Step, double PerRepair)[] Children { get; }

    /// <summary>By origin and top-level position, the step at which a failure starts.</summary>
    public int[][] First { get; }

    public List<int[]> BenchSets { get; } = [[]];

    /// <summary>The shelf of each part and site that sees demand or has stock to lend, numbered from 0.</summary>
    public IReadOnlyDictionary<(int Part, int Site), int> Shelves => _shelves;

    /// <summary>The most days from a failure to the end of all that it sets off, if nothing queues for a bench.</summary>
    public double LongestDays => _reach.Count == 0 ? 0 : _reach.Max(reach => reach.Days);

    /// <summary>The step at which a removal starts.</summary>
    public int FirstOf(int origin, int top, Removal reason) =>
        reason is Removal.Failure or Removal.Task ? First[origin][top] : _firstByAge[(origin, top, reason)];

    /// <summary>The demands on shelves, and the cost, that one system of a group causes in a year.</summary>
    /// <param name="tree">The model's own, or one whose groups remove their parts at other rates.</param>
    public (double Demands, RunningCost Cost) YearOfOneSystem(PartTree tree, int group)
    {
        var year = (Demands: 0.0, Cost: default(RunningCost));
        foreach (var (step, rate) in Starts(tree, group))
        {
            year = (year.Demands + (rate * _reach[step].Demands), year.Cost.Plus(_reach[step].Cost, rate));
        }

        return year;
    }

    /// <summary>For each bench, the channels that one system of a group keeps busy.</summary>
    public double[] BenchLoadOfOneSystem(int group)
    {
        var load = new double[_scenario.Benches.Count];
        var flow = new double[load.Length == 0 ? 0 : Steps.Length];
        foreach (var (step, rate) in load.Length == 0 ? [] : Starts(_tree, group))
        {
            flow[step] += rate / SimulationModel.DaysPerYear;
        }

        // A step comes after all that it leads to.
        for (var index = flow.Length - 1; index >= 0; index--)
        {
            var step = Steps[index];
            var repairs = flow[index] * (1 - step.DiscardBelow);
            var part = _problem.PartAt(step.Part);
            var sound = step.Reason == Removal.Failure ? part.NoFaultProbability : 0;
            var days = (sound * part.NoFaultDays) + ((1 - sound) * step.RepairDays);
            Array.ForEach(BenchSets[step.BenchSet], bench => load[bench] += repairs * days);
            flow[step.Next] += flow[index] * step.MoveBelow;
            foreach (var (child, perRepair) in Children.AsSpan(step.FirstChild, step.Children))
            {
                flow[child] += repairs * perRepair;
            }
        }

        return load;
    }

    private static double ShareOf(RemovalMix mix, Removal reason) => reason switch
    {
        Removal.Overhaul => mix.Overhauls,
        Removal.Retirement => mix.Retirements,
        _ => mix.Repairs,
    };

    private Removal[] ReasonsByAge(int position) => _problem.PartAt(_problem.PositionAt(position).Part).Limits switch
    {
        null => [],
        { LifeHours: double.PositiveInfinity } => [Removal.Overhaul],
        { OverhaulHours: double.PositiveInfinity } => [Removal.Retirement],
        _ => [Removal.Overhaul, Removal.Retirement],
    };

    /// <summary>The steps at which a system's removals start, with their rates a year.</summary>
    private IEnumerable<(int Step, double Rate)> Starts(PartTree tree, int group)
    {
        var origin = tree.Groups[group].Site;
        foreach (var (top, position) in _tree.Top.Index())
        {
            foreach (var reason in ReasonsByAge(position).Prepend(Removal.Failure))
            {
                yield return (FirstOf(origin, top, reason), tree.RateOf(group, position) * ShareOf(tree.FitOf(group, position).Mix, reason));
            }
        }
    }

    /// <summary>An overhaul takes the route of a failure with days of its own. A unit at its life limit is discarded at its end.</summary>
    private Handling HandlingOf(int origin, int position, int site, Removal reason)
    {
        var handling = _problem.HandlingOf(origin, position, site);
        var part = _problem.PartAt(_problem.PositionAt(position).Part);
        return reason switch
        {
            Removal.Overhaul => handling with { RepairDays = part.Limits?.OverhaulDays ?? handling.RepairDays },
            Removal.Retirement when handling.RepairShare > 0 => handling with
            {
                RepairShare = 0,
                DiscardShare = handling.RepairShare + handling.DiscardShare,
                DiscardDays = part.LeadTimeDays,
            },
            _ => handling,
        };
    }

    private int StepOf(int origin, int position, int site, Removal reason, int depth)
    {
        var key = ((((long)position * _problem.Sites.Count) + site) * Reasons) + (int)reason;
        if (_known.TryGetValue(key, out var known) && known != InProgress)
        {
            return known;
        }

        var table = _problem.Routes.Count > 0 ? "repair_routes" : "lanes";
        if (known == InProgress || depth > MaxDepth)
        {
            throw Fault(position, site, "resupply runs in a circle. Make every route lead away from the fleet.", table);
        }

        var handling = HandlingOf(origin, position, site, reason);
        if (handling is { MoveShare: > 0, MoveTo: < 0 })
        {
            var message = $"only {1 - handling.MoveShare:P1} is repaired or discarded, and no lane leads on. "
                + "Make the shares sum to 1, or add a lane.";
            throw Fault(position, site, message, "repair_shares");
        }

        _known[key] = InProgress;
        var next = handling.MoveShare > 0 ? StepOf(origin, position, handling.MoveTo, reason, depth + 1) : 0;
        var isOpened = handling is { RepairShare: > 0, IsAllIn: false };
        var inside = isOpened ? _tree.Children[_problem.PositionAt(position).Part] : [];
        var children = inside.Length == 0 ? [] : StepsInside(origin, inside, site, depth + 1);
        var step = NewStep(position, site, handling, reason) with { Next = next, FirstChild = _children.Count, Children = children.Length };
        _children.AddRange(children);
        _reach.Add(ReachOf(step, children));
        _steps.Add(step);
        return _known[key] = _steps.Count - 1;
    }

    private (int Step, double PerRepair)[] StepsInside(int origin, int[] positions, int site, int depth)
    {
        var steps = new List<(int, double)>(positions.Length);
        foreach (var child in positions)
        {
            Add(child, Removal.Failure);
            foreach (var due in ReasonsByAge(child))
            {
                Add(child, due);
            }
        }

        return [.. steps];

        void Add(int child, Removal due)
        {
            var perRepair = _tree.PerRepair(child) * ShareOf(_problem.PositionAt(child).Mix, due);
            steps.Add((StepOf(origin, child, site, due, depth), perRepair));
        }
    }

    private Step NewStep(int position, int site, Handling handling, Removal reason)
    {
        var part = _problem.PositionAt(position).Part;
        var stocked = _problem.StockedPart(position);
        ref var shelf = ref CollectionsMarshal.GetValueRefOrAddDefault(_shelves, (stocked, site), out var exists);
        if (!exists)
        {
            shelf = _shelves.Count - 1;
        }

        var costs = _scenario.Costs;
        var benchSet = handling.RepairShare > 0 ? BenchSetOf(part, stocked, site) : 0;
        return new Step
        {
            MoveBelow = handling.MoveShare,
            DiscardBelow = handling.RepairShare > 0 ? handling.MoveShare + handling.DiscardShare : 1,
            ShipDays = (float)handling.ShipDays,
            ReturnDays = (float)_problem.ReturnDaysOf(site, handling.MoveTo, handling.ShipDays),
            RepairDays = (float)handling.RepairDays,
            DiscardDays = (float)handling.DiscardDays,
            MoveCost = handling.MoveShare > 0 ? (float)(costs?.Move(part, site, handling.MoveTo) ?? 0) : 0,
            RepairCost = (float)(((reason == Removal.Overhaul ? costs?.Overhaul : null) ?? costs?.Repair)?.Invoke(part, site) ?? 0),
            DiscardCost = (float)(costs?.DiscardAt?.Invoke(part, site) ?? costs?.Discard(part) ?? 0),
            Reason = reason,
            Shelf = shelf,
            Position = position,
            Part = part,
            Site = site,
            BenchSet = benchSet,
            IsInvolved = benchSet > 0
                || _problem.PartAt(part) is { NoFaultProbability: > 0 } or { RepairFailureProbability: > 0 },
        };
    }

    private int BenchSetOf(int part, int stocked, int site)
    {
        if (!_benchesAt.Contains(site))
        {
            return 0;
        }

        int[] needed = [.. _benchesAt[site].Where(bench => _scenario.Benches[bench].Parts.Overlaps([part, stocked]))];
        if (needed.Length == 0)
        {
            return 0;
        }

        BenchSets.Add(needed);
        return BenchSets.Count - 1;
    }

    private (double Days, double Demands, RunningCost Cost) ReachOf(Step step, (int Step, double PerRepair)[] children)
    {
        var part = _problem.PartAt(step.Part);
        part = step.Reason == Removal.Failure ? part : part with { NoFaultProbability = 0, RepairFailureProbability = 0 };
        var discarded = step.DiscardBelow - step.MoveBelow;
        var repaired = 1 - step.DiscardBelow;
        var failed = (1 - part.NoFaultProbability) * part.RepairFailureProbability;
        var repairDays = Math.Max(step.RepairDays + (failed > 0 ? part.LeadTimeDays : 0), part.NoFaultDays);
        var days = Math.Max(discarded > 0 ? step.DiscardDays : 0, repaired > 0 ? repairDays : 0);
        var demands = 1.0;
        var repairCost = ((1 - part.NoFaultProbability) * step.RepairCost) + (failed * step.DiscardCost);
        var cost = step.Reason switch
        {
            Removal.Overhaul => new RunningCost(0, repaired * repairCost, discarded * step.DiscardCost, 0),
            Removal.Retirement => new RunningCost(0, discarded * step.DiscardCost, 0, 0),
            _ => new RunningCost(repaired * repairCost, 0, discarded * step.DiscardCost, 0),
        };
        foreach (var (child, perRepair) in children)
        {
            days = Math.Max(days, repairDays + _reach[child].Days);
            demands += repaired * perRepair * _reach[child].Demands;
            cost = cost.Plus(_reach[child].Cost, repaired * perRepair);
        }

        if (step.MoveBelow > 0)
        {
            var next = _reach[step.Next];
            days = Math.Max(days, step.ShipDays + step.ReturnDays + next.Days);
            demands += step.MoveBelow * next.Demands;
            cost = cost.Plus(next.Cost with { Shipping = next.Cost.Shipping + step.MoveCost }, step.MoveBelow);
        }

        return (days, demands, cost);
    }

    private InvalidInputException Fault(int position, int site, string message, string table)
    {
        var part = _problem.PartAt(_problem.StockedPart(position));
        return new(new Violation($"For part {part.Id} at site {_problem.Sites[site].Id}, {message}", table));
    }
}
