namespace Sustain.Forecast.Engine;

/// <summary>The policies that one item could follow, and what each gives.</summary>
/// <param name="law">All that is asked of the item. A warehouse's includes its stores'.</param>
internal sealed class ItemPolicies(StoreItem item, DemandLaw law, Exposure exposure, StoreGoal goal, int periodsPerYear)
{
    /// <summary>No level is raised once it misses less than this share of its item's demand.</summary>
    private const double NegligibleMiss = 3e-5;

    /// <summary>No order is chosen to last longer than this.</summary>
    private const double MostYearsInOrder = 2;

    /// <summary>A size that makes up this share of the demands is the part's set.</summary>
    private const double SetShare = 0.9;

    private const int FewestGaps = 12;
    private const int MostGaps = 64;

    /// <summary>The gaps to try, as multiples of the economic order quantity.</summary>
    private static readonly double[] Rungs = [0.25, 0.5, 0.7, 0.85, 1, 1.2, 1.5, 2];

    [ThreadStatic]
    private static List<Policy>? _row;

    [ThreadStatic]
    private static List<Policy>? _merged;

    [ThreadStatic]
    private static List<Policy>? _best;

    private readonly List<OrderCycle> _cycles = [];
    private readonly double _holdingCost = item.YearlyHoldingCost(goal);

    /// <summary>The exposure in a first stretch of time that starts with nothing on order.</summary>
    public Exposure FirstYear { get => field ?? exposure; init; }

    public ReviewDemand Reviews { get => field ??= new ReviewDemand(law, exposure.Grid); init; }

    /// <summary>The share of the demand that counts in the fill rate. A store's order on its warehouse does not.</summary>
    public double OwnShare { get; init; } = 1;

    public Exposure Exposure => exposure;

    public DemandLaw Law => law;

    /// <summary>Order lines or units a year.</summary>
    public double Demand => Counted * exposure.Demand * periodsPerYear;

    /// <summary>The highest order-up-to level whose stock is used before it expires.</summary>
    /// <remarks>The demand in a lead time may come short, so beyond one shelf life's use only half of another is added to it.</remarks>
    public double MostUnits => ShelfUse is { } use ? Math.Round(Math.Max(use, use < 1 ? 0 : exposure.MeanDemand + (use / 2))) : double.MaxValue;

    public double EconomicQuantity => goal.Budget is null && item.Rotable is null
        ? Math.Sqrt(2 * item.OrderCost * law.Rate * periodsPerYear / _holdingCost)
        : 0;

    private double Counted => goal.CountsUnits ? OwnShare * item.Step : OwnShare;

    private double SetSize => field > 0 ? field
        : field = exposure.Grid.Cell == 1 && item.Lot == 1 ? Math.Max(1, Array.FindIndex(exposure.Grid.Sizes, share => share > SetShare)) : 1;

    private double? ShelfUse => item.ShelfLife is { } life ? life * law.Rate : null;

    public OrderCycle Cycle(double gap)
    {
        foreach (var known in _cycles)
        {
            if (known.Gap == gap)
            {
                return known;
            }
        }

        _cycles.Add(OrderCycle.Of(gap, item, Reviews, exposure.Grid));
        return _cycles[^1];
    }

    public Policy Evaluate(StockLevels levels)
    {
        if (levels.OrderUpTo == 0)
        {
            // Bought for each demand. What a minimum order leaves over is held, but is not counted on.
            var leftOver = Math.Min(1, law.Lines * periodsPerYear / 2) * (item.Lot - 1) / 2;
            var policy = Priced(levels, Demand, leftOver, goal.LostSales ? 0 : Cycle(1).Orders, leftOver);
            return policy with { FirstYearMissed = Demand, FirstYearOnHand = leftOver };
        }

        var point = levels.Effective.ReorderPoint;
        return WithFirstYear(At(point, Cycle(levels.OrderUpTo - point))) with { Levels = levels };
    }

    /// <summary>A policy's long-run figures.</summary>
    public Policy At(double reorderPoint, OrderCycle cycle)
    {
        var (missed, onHand) = Outcome(exposure, reorderPoint, cycle);

        // A budget holds in the first year too, whose full shelves hold most.
        var mostOnHand = goal.Budget is null ? onHand : Math.Max(onHand, Outcome(FirstYear, reorderPoint, cycle).OnHand);
        return Priced(new StockLevels(reorderPoint, reorderPoint + cycle.Gap), missed, onHand, cycle.Orders, mostOnHand);
    }

    public Policy WithFirstYear(Policy policy)
    {
        if (policy.Levels.OrderUpTo == 0)
        {
            return policy;
        }

        var point = policy.Levels.Effective.ReorderPoint;
        var (missed, onHand) = Outcome(FirstYear, point, Cycle(policy.Levels.OrderUpTo - point));
        return policy with { FirstYearMissed = missed, FirstYearOnHand = onHand };
    }

    /// <summary>The policies that no other beats in both cost and demand missed, cheapest first.</summary>
    /// <param name="isThorough">Also tries every gap up to twice the economic order quantity: at least 12, and at most 64.</param>
    public List<Policy> Efficient(bool isThorough) => [.. InBuffer(isThorough)];

    /// <summary>The lower convex hull of the efficient policies.</summary>
    public Policy[] Hull(bool isThorough) => Ladder.Hull(InBuffer(isThorough));

    /// <summary>The efficient policies in a list that this thread's next call reuses.</summary>
    private List<Policy> InBuffer(bool isThorough)
    {
        var grid = exposure.Grid;
        var efficient = _best ??= [];
        efficient.Clear();
        efficient.Add(Evaluate(StockLevels.NotStocked));
        if (Demand <= 0 || goal.Budget == 0)
        {
            return efficient;
        }

        var row = _row ??= [];
        var merged = _merged ??= [];
        var most = MostUnits;
        var stride = (int)Math.Round(1 / grid.Step);
        foreach (var gap in Gaps(isThorough))
        {
            var cycle = Cycle(gap);
            row.Clear();
            for (var cell = grid.Cell > 1 ? 0 : 1; cell < grid.Length; cell += stride)
            {
                var point = Math.Round(grid.Units(cell) - grid.Step);
                if (point + gap > most || (row.Count > 0 && row[^1].Missed < NegligibleMiss * Demand))
                {
                    break;
                }

                row.Add(At(point, cycle));
            }

            Merge(efficient, row, merged);
            (efficient, merged) = (merged, efficient);
        }

        (_merged, _best) = (merged, efficient);
        return efficient;
    }

    /// <summary>The gap between the levels at which an order is about so many units.</summary>
    /// <remarks>Orders are raised to whole packs, so a gap of one unit more than n − 1 packs orders n of them.</remarks>
    public double GapFor(double units)
    {
        var gap = item.Raise(Math.Round(Math.Min(units, (MostYearsInOrder * law.Rate * periodsPerYear) + 1))) - item.Pack + 1;
        return ShelfUse is { } use ? Math.Max(1, Math.Min(gap, Math.Floor(use))) : gap;
    }

    /// <summary>A part that nearly always goes in sets orders the same at many points. The highest also mends an odd stock.</summary>
    private double InSets(double gap) => ((Math.Ceiling(gap / SetSize) - 1) * SetSize) + 1;

    private (double Missed, double OnHand) Outcome(Exposure over, double reorderPoint, OrderCycle cycle)
    {
        var bottom = reorderPoint + over.Grid.Step;
        var lowest = Math.Max(0, over.Grid.Cells(bottom));
        var position = bottom + cycle.MeanHeight;
        var onHand = Math.Max(0, position - over.MeanDemand + cycle.Mean(over.Backorders, lowest));
        var missed = cycle.Mean(over.Missed, lowest);
        if (goal.LostSales && over.Demand > 0)
        {
            // What is lost is not reordered, so less is on its way. Bijvank and Johansen (2012) scale stock and sales
            // alike, until stock and pipeline add up to the position again.
            var filled = 1 - (missed / over.Demand);
            var factor = Math.Max(1, position / Math.Max(1e-9, onHand + (over.MeanDemand * filled)));
            missed = Math.Max(over.Demand * (1 - (filled * factor)), missed * law.Rate / Math.Max(law.Rate, over.MeanDemand));
            onHand = Math.Min(position, onHand * factor);
        }

        return (Counted * missed * periodsPerYear, onHand);
    }

    /// <summary>Both lists rise in cost.</summary>
    private void Merge(List<Policy> first, List<Policy> second, List<Policy> merged)
    {
        merged.Clear();
        var (i, j) = (0, 0);
        var least = 1e-9 * Demand;
        while (i < first.Count || j < second.Count)
        {
            var takesFirst = j == second.Count || (i < first.Count && first[i].Cost <= second[j].Cost);
            var policy = takesFirst ? first[i++] : second[j++];
            if (merged.Count == 0 || policy.Missed < merged[^1].Missed - least)
            {
                merged.Add(policy);
            }
        }
    }

    private IEnumerable<double> Gaps(bool isThorough)
    {
        var economic = EconomicQuantity;
        if (item.Rotable is not null || (economic == 0 && !isThorough))
        {
            return [GapFor(1)];
        }

        var count = isThorough ? (int)Math.Clamp((2 * economic) + 1, FewestGaps, MostGaps) : 1;
        var every = Enumerable.Range(1, count).Select(units => item.Raise(units) - item.Pack + 1).Where(gap => !(gap > ShelfUse));
        return every.Append(GapFor(1)).Concat(Rungs.Select(rung => GapFor(rung * economic))).Select(InSets).Distinct();
    }

    private Policy Priced(StockLevels levels, double missed, double onHand, double ordersAPeriod, double mostOnHand)
    {
        var orders = ordersAPeriod * periodsPerYear * (item.Rotable?.Scrap ?? 1);
        var cost = goal.Budget is null ? (_holdingCost * onHand) + (item.OrderCost * orders) : mostOnHand * item.Price;
        return new Policy(levels, missed, onHand, orders, cost);
    }
}
