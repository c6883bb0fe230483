namespace Sustain.Lora.Engine.Plans;

/// <summary>A route for every origin and part, costed by the evaluator and not by the solver that chose it.</summary>
public sealed class LoraPlan
{
    private readonly PlanEvaluator _evaluation;

    internal LoraPlan(Instance instance, Leg[][] legs)
    {
        (Instance, Legs) = (instance, legs);
        _evaluation = new PlanEvaluator(instance, legs);
    }

    public CostSplit Cost => _evaluation.Cost;

    /// <summary>The sum of flow times days over every option paid for.</summary>
    public double TotalDays => _evaluation.TotalDays;

    public IReadOnlyList<InstalledResource> Resources => _evaluation.Resources;

    /// <summary>The rules that the plan breaks. Only a policy that the user supplied can break any.</summary>
    public IReadOnlyList<string> Breaches => _evaluation.Breaches;

    /// <summary>A site's level is 1 if no lane reaches it, and otherwise one more than the highest site below.</summary>
    public IEnumerable<(string SiteId, int Level, CostSplit Cost)> CostBySite =>
        Instance.Network.Sites.Select(site => site.Id).Zip(Instance.Network.Levels(), _evaluation.SiteCosts);

    /// <summary>Shipments a year on each lane in use. A part inside its parent is not counted again.</summary>
    public IEnumerable<(Lane Lane, double Flow)> LaneFlows => Instance.Network.Lanes.Zip(_evaluation.LaneFlows).Where(use => use.Second > 0);

    public int RouteCount => Legs.Length * Instance.Items.Length;

    /// <summary>Resources are shared, so no part is charged for them.</summary>
    public IEnumerable<(string PartId, CostSplit Cost)> CostByPart => Instance.Items.Zip(_evaluation.ItemCosts)
        .GroupBy(pair => pair.First.Part.Id, pair => pair.Second)
        .Select(costs => (costs.Key, costs.Aggregate((a, b) => new(a.Repair + b.Repair, a.Discard + b.Discard, a.Move + b.Move, a.Fixed + b.Fixed, 0)
        {
            Overhaul = a.Overhaul + b.Overhaul,
        })));

    /// <summary>By origin, then parents before their children. Made on demand, since there may be millions. A site has none for a part that it does not carry.</summary>
    public IEnumerable<Route> Routes => Enumerable.Range(0, Legs.Length).SelectMany(RoutesFrom);

    internal Instance Instance { get; }

    /// <summary>By the origin's rank, then item.</summary>
    internal Leg[][] Legs { get; }

    /// <summary>The same routes, costed without the problem's day costs. It is this very plan if there are none.</summary>
    public LoraPlan WithoutDayCosts() => Instance.Problem.DayCosts.Count == 0
        ? this
        : new LoraPlan(new Instance(Instance.Problem with { DayCosts = new Dictionary<string, double>() }), Legs);

    internal Route RouteOf(int originRank, int item) => new RouteWalk(Instance, Instance.Network.Origins[originRank], Legs[originRank]).Describe(item);

    private IEnumerable<Route> RoutesFrom(int originRank)
    {
        var origin = Instance.Network.Origins[originRank];
        var walk = new RouteWalk(Instance, origin, Legs[originRank]);
        return Enumerable.Range(0, Instance.Items.Length)
            .Where(item => Instance.Items[item].UseAt(origin) > 0)
            .Select(item => walk.Describe(item));
    }
}
