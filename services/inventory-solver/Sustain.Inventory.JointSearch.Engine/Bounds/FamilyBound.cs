using System.Runtime.CompilerServices;
using Sustain.Inventory.Engine.Spares.Bounds;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>
/// A bound on one family, over all its routes and stocks. Each demand takes its own best route, and pays its share of each stock
/// and bench on the way as if every origin that can reach that site used it too.
/// </summary>
internal sealed class FamilyBound
{
    private static readonly double[] Nothing = new double[PriceGrid.Size];

    private readonly BoundTerms _terms;
    private readonly RouteSpace _space;
    private readonly ILookup<int, int> _itemsOf;
    private readonly Dictionary<int, BoundPoint> _bySite = [];

    // Each point comes after all that it leads to.
    private readonly List<BoundPoint> _points = [];

    public FamilyBound(BoundTerms terms, int family)
    {
        _terms = terms;
        _space = terms.Space;
        Family = family;
        _itemsOf = _space.Families[family].Items.Where(item => _space.Items[item].Rate > 0)
            .ToLookup(item => _space.Problem.StockedPart(_space.PositionOf[item]));
        foreach (var position in _space.Families[family].FailingTops)
        {
            var part = _space.Problem.StockedPart(position);
            foreach (var (index, group) in _space.Tree.Groups.Index())
            {
                if (group.Systems * _space.Tree.RateOf(index, position) is > 0 and var rate)
                {
                    var isRedundant = _space.Tree.UnitsNeeded[part] < _space.Tree.QuantityOn(index, part);
                    var grounds = _space.Problem.PartAt(part).GroundsSystem && !isRedundant;
                    Demands.Add((index, rate, PointAt(part, group.Site), grounds));
                }
            }
        }
    }

    public int Family { get; }

    /// <summary>The groups' removals a year, and whether a wait for one keeps a system down.</summary>
    public List<(int Group, double Rate, BoundPoint Point, bool Grounds)> Demands { get; } = [];

    public IEnumerable<int> ItemsOf(int part) => _itemsOf[part];

    public void AddTo(GroupBounds sums)
    {
        foreach (var (group, rate, point, grounds) in Demands)
        {
            sums.Add(group, rate, grounds ? point.Bound : Array.ConvertAll(point.Bound, _ => point.Bound[^1]));
        }

        sums.Credit += _points.Sum(point => point.Credit);
    }

    public BoundPoint PointAt(int part, int site)
    {
        if (_bySite.TryGetValue((part * _space.Sites) + site, out var known))
        {
            return known;
        }

        var point = new BoundPoint(part, site);
        Array.Fill(point.Resupply, double.PositiveInfinity);
        var isRegular = false;
        foreach (var item in _itemsOf[part])
        {
            var position = _space.Problem.PositionAt(_space.PositionOf[item]);
            isRegular |= _space.Items[item].Parent < 0 && position.Mix.Scheduled > 0;
            AddWays(point, item);
        }

        foreach (var way in point.Ways)
        {
            if (way.IsRough && LeastExcess(way, point) < 0)
            {
                AddChildren(way);
                way.Lower(point.Resupply, _terms.Grid.Prices);
            }
        }

        Stock(point, isRegular);
        _points.Add(point);
        return _bySite[(part * _space.Sites) + site] = point;
    }

    /// <summary>The least by which a way costs more than the point's best, at any price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastExcess(Way way, BoundPoint point)
    {
        var least = double.PositiveInfinity;
        for (var step = 0; step < PriceGrid.Size; step++)
        {
            var excess = way.At(step, _terms.Grid.Prices) - point.Resupply[step];
            least = excess < least ? excess : least;
        }

        return least;
    }

    public void AddChildren(Way way)
    {
        if (!way.IsRough)
        {
            return;
        }

        var sum = new double[PriceGrid.Size];
        foreach (var (point, perRepair) in ChildrenOf(way))
        {
            for (var step = 0; step < sum.Length; step++)
            {
                sum[step] += perRepair * point.Bound[step];
            }
        }

        way.Onward = sum;
        way.IsRough = false;
    }

    /// <summary>Follows the demands from the systems inward, and tells the charges how firmly each way is taken or shunned.</summary>
    public void NoteMargins()
    {
        foreach (var (group, _, point, grounds) in Demands)
        {
            point.Reach(double.PositiveInfinity, _terms.Grid.StepAbove(grounds ? _terms.Plan.Stock.Prices[group] : 0));
        }

        foreach (var point in Enumerable.Reverse(_points).Where(point => point.Margin > double.NegativeInfinity))
        {
            var step = point.Passed[point.Step];
            foreach (var way in point.Ways.Where(way => double.IsFinite(way.Onward[step])))
            {
                var lead = BestOther(point, way, step) - way.At(step, _terms.Grid.Prices);
                var margin = point.Margin >= 0 ? Math.Min(point.Margin, lead) : point.Margin + Math.Min(lead, 0);
                _terms.Charges.Note(way.Item, point.Site, way.Option.Decision, margin / _terms.RouteWeight);
                if (way.Option.Decision == RepairDecision.Move)
                {
                    PointAt(point.Part, way.Option.ToSite).Reach(margin, step);
                }
                else if (way.Option.Decision == RepairDecision.Repair && !way.IsRough)
                {
                    foreach (var (child, perRepair) in ChildrenOf(way))
                    {
                        child.Reach(margin / perRepair, step);
                    }
                }
            }
        }
    }

    private double BestOther(BoundPoint point, Way way, int step)
    {
        var best = double.PositiveInfinity;
        foreach (var other in point.Ways)
        {
            best = other.FlowsLike(way.Option) ? best : Math.Min(best, other.At(step, _terms.Grid.Prices));
        }

        return best;
    }

    private void AddWays(BoundPoint point, int item)
    {
        foreach (var index in _space.OptionsAt[point.Site])
        {
            var option = _space.Options[index];
            var charge = _terms.Charges.Of(item, point.Site, option.Decision);
            if (double.IsFinite(charge) && Cheapest(item, index) is var (cost, years))
            {
                var way = new Way(item, option, cost, _terms.RouteWeight * charge, years)
                {
                    Onward = option.Decision == RepairDecision.Move ? PointAt(point.Part, option.ToSite).Bound : Nothing,
                    IsRough = option.Decision == RepairDecision.Repair && _space.Tree.Children[_space.Items[item].Part].Length > 0,
                };
                point.Ways.Add(way);
                if (!way.IsRough)
                {
                    way.Lower(point.Resupply, _terms.Grid.Prices);
                }
            }
        }
    }

    private IEnumerable<(BoundPoint Point, double PerRepair)> ChildrenOf(Way way)
    {
        var opened = 1 - MixesOf(way.Item).Max(mix => mix.Retirements);
        return _space.Tree.Children[_space.Items[way.Item].Part].Where(_ => opened > 0)
            .Select(child => (PointAt(_space.Problem.StockedPart(child), way.Option.Site), opened * _space.Tree.PerRepair(child)));
    }

    /// <summary>The reasons for an item's removals, which differ between groups only for a top-level part that ages.</summary>
    private IEnumerable<RemovalMix> MixesOf(int item) =>
        _space.Items[item].Parent < 0 && _space.Problem.PartAt(_space.Items[item].Part).Limits is not null
            ? Enumerable.Range(0, _space.Tree.Groups.Length).Select(group => _space.Tree.FitOf(group, _space.PositionOf[item]))
                .Where(fit => fit.Use > 0).Select(fit => fit.Mix).DefaultIfEmpty()
            : [_space.Problem.PositionAt(_space.PositionOf[item]).Mix];

    /// <summary>Queues and the trip back are left out, which can only lower the bound.</summary>
    private double LeastDays(int item, int rank, int option)
    {
        var days = _space.Days(item, rank, option);
        var part = _space.Problem.PartAt(_space.Items[item].Part);
        var isRepair = _space.Options[option].Decision == RepairDecision.Repair || _space.IsAllIn(item, rank, option);
        return isRepair && part.Limits is not null ? LeastDaysAway(item, part, days) : days;
    }

    private double LeastDaysAway(int item, SparePart part, double days) =>
        MixesOf(item).Min(mix => part.MeanDaysAway(part.RealRepairDays(days), mix));

    /// <summary>The least cost and the least time of an option for one failure, over the origins, or null if none may take it.</summary>
    private (double Cost, double Years)? Cheapest(int item, int option)
    {
        var entry = _space.Items[item];
        (double Cost, double Years)? least = null;
        for (var rank = 0; rank < entry.Prices.Length; rank++)
        {
            if (entry.Prices[rank].Costs[option] is >= 0 and var yearly)
            {
                var cost = _terms.RouteWeight * yearly / entry.Rate;
                var years = LeastDays(item, rank, option) / 365;
                least = (Math.Min(cost, least?.Cost ?? cost), Math.Min(years, least?.Years ?? years));
            }
        }

        return least;
    }

    /// <summary>
    /// Stock on hand makes a small demand cheaper to serve than a large one. So where the demand is not fixed, either the point's stock
    /// counts as free, or all of it is priced and the units on hand are credited. Both are bounds; the plan hints at the better one.
    /// </summary>
    private void Stock(BoundPoint point, bool isRegular)
    {
        var demand = _terms.Charges.MostDemand(point.Part, point.Site);
        var price = demand > 0 ? _space.Problem.PartAt(point.Part).UnitPrice : 0;
        var onHand = _space.OnHand.GetValueOrDefault((point.Part, point.Site));
        if (onHand > 0 && !HasFixedDemand(point))
        {
            price = PlannedUnits(point) > onHand ? price : 0;
            point.Credit = price * onHand;
            onHand = 0;
        }

        point.Bound = _terms.Grid.Stock(point.Resupply, demand, price, onHand, isRegular, point.Passed);
    }

    private bool HasFixedDemand(BoundPoint point) =>
        _space.Choices.Sites[point.Site].Level == 1 && _itemsOf[point.Part].All(item => _space.Items[item].Parent < 0);

    private int PlannedUnits(BoundPoint point)
    {
        var points = _terms.Plan.Families[Family].Network.Points;
        var index = Array.FindIndex(points, other => other.Part == point.Part && other.Site == point.Site);
        return index < 0 ? 0 : _terms.Plan.Stock.Units[Family][index];
    }
}
