namespace Sustain.Forecast.Engine;

/// <summary>Chooses one policy for each item from its hull, for the goal of the store and of each class.</summary>
internal sealed class LevelSearch
{
    private readonly StoreModel _model;
    private readonly Calibration _calibration;
    private readonly IReadOnlyList<ItemPlan> _items;
    private readonly Func<int, List<Policy>> _efficient;
    private readonly double[] _weights;

    /// <param name="efficient">An item's efficient policies, which are asked for only to close a gap.</param>
    public LevelSearch(StoreModel model, Calibration calibration, IReadOnlyList<ItemPlan> items, Func<int, List<Policy>> efficient)
    {
        _model = model;
        _calibration = calibration;
        _items = items;
        _efficient = efficient;
        _weights = [.. model.Store.Items.Select(item => item.Weight)];
    }

    private StoreGoal Goal => _model.Goal;

    /// <param name="hulls">The policies that each item may take.</param>
    /// <param name="whole">Each item's policies before any were ruled out for stability.</param>
    public Choice Run(Policy[][] hulls, Policy[][] whole)
    {
        Policy[][] open = [.. hulls];
        var prices = new double[open.Length];
        Array.Fill(prices, double.NaN);
        SettleCosted(open, prices);
        var excused = Excused(open, whole, prices);
        var classesReach = SettleClasses(open, prices, excused);
        var ladder = new Ladder(open, _weights);
        var allowed = Enumerable.Range(0, open.Length).Sum(item => Allowed(item, Goal.FillRate, _calibration, excused));
        var chosen = Goal.Budget is { } budget
            ? Allocation.ForBudget(ladder, _weights, budget, item => Within(open[item], item))
            : Allocation.ForMisses(ladder, _weights, MostMissed(open, allowed), item => Within(open[item], item));
        for (var item = 0; item < prices.Length; item++)
        {
            prices[item] = double.IsNaN(prices[item]) ? chosen.ShortagePrice * _weights[item] : prices[item];
        }

        var missed = chosen.Policies.Sum(policy => policy.Missed);
        return new Choice(chosen, prices, classesReach && chosen.IsWithinLimit && (Goal.Budget is not null || missed <= allowed * (1 + 1e-9)), ladder);
    }

    /// <summary>The cost of each line or unit that an item misses, if shortages of it have a cost.</summary>
    public double? ShortagePrice(int item)
    {
        var cost = Goal.Budget is null ? _model.Store.Items[item].ShortageCost ?? (Goal.ShortageCost * _weights[item]) : null;
        if (cost is null)
        {
            return null;
        }

        var units = _items[item].UnitsPerYear * _model.Store.Items[item].Step;
        var size = Goal.CountsUnits || _items[item].LinesPerYear <= 0 ? 1 : units / _items[item].LinesPerYear;
        return cost * size * _calibration.OddsRatio;
    }

    /// <summary>If other goals take nearly all that the target allows, the rest are not raised without end to make up.</summary>
    private double MostMissed(Policy[][] open, double allowed)
    {
        var free = Enumerable.Range(0, open.Length).Where(item => open[item].Length > 1).Sum(item => _items[item].Demand);
        var least = Calibration.LeastAllowance * (1 - _calibration.Modelled(Goal.FillRate)) * free;
        return Math.Max(allowed * (1 + 1e-12), open.Sum(hull => hull[^1].Missed) + least);
    }

    private double Allowed(int item, double fillRate, Calibration calibration, double[] excused) =>
        Math.Max((1 - calibration.Modelled(fillRate)) * _items[item].Demand, excused[item]);

    /// <summary>What each item misses whatever the target: by its pin, its shelf life or its own shortage cost.</summary>
    private double[] Excused(Policy[][] open, Policy[][] whole, double[] prices) =>
    [
        .. open.Select((hull, item) => !double.IsNaN(prices[item]) ? hull[0].Missed
            : _model.Store.Items[item] is { Pin: null, ShelfLife: null } ? 0
            : whole[item][^1].Missed),
    ];

    private List<Policy> Within(Policy[] hull, int item) => hull.Length == 1
        ? [.. hull]
        : _efficient(item).FindAll(policy => policy.Missed <= hull[0].Missed && policy.Missed >= hull[^1].Missed);

    private void SettleCosted(Policy[][] open, double[] prices)
    {
        for (var item = 0; item < open.Length; item++)
        {
            if (ShortagePrice(item) is { } price)
            {
                open[item] = [Ladder.Cheapest(open[item], price)];
                prices[item] = price;
            }
        }
    }

    /// <summary>Fixes the levels of each class that has its own target. Returns whether all reach theirs.</summary>
    private bool SettleClasses(Policy[][] open, double[] prices, double[] excused)
    {
        var allReach = true;
        var calibration = _calibration with { Unforeseen = 0 };
        foreach (var (code, fillRate) in Goal.ClassFillRates)
        {
            int[] members = [.. Enumerable.Range(0, open.Length).Where(item => _model.Store.Items[item].Traits.Criticality == code)];
            var weights = Array.ConvertAll(members, _ => 1.0);
            var ladder = new Ladder(Array.ConvertAll(members, item => open[item]), weights);
            var mostMissed = members.Sum(item => Allowed(item, fillRate, calibration, excused)) * (1 + 1e-12);
            var chosen = Allocation.ForMisses(ladder, weights, mostMissed, place => Within(open[members[place]], members[place]));
            allReach &= chosen.IsWithinLimit;
            foreach (var (place, item) in members.Index())
            {
                open[item] = [chosen.Policies[place]];
                prices[item] = double.IsNaN(prices[item]) ? chosen.ShortagePrice : prices[item];
            }
        }

        return allReach;
    }

    /// <param name="Prices">For each item, the price on a shortage at which its policy is the best.</param>
    public sealed record Choice(Allocation Allocation, double[] Prices, bool ReachesGoal, Ladder Ladder)
    {
        public Policy[] Policies => Allocation.Policies;
    }
}
