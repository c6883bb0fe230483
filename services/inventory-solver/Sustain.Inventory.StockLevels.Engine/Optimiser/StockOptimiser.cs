using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>
/// Stock for fixed routes and any goal. It tunes a price of loss for each group of systems until the families' best stocks about meet the goal,
/// and meets it exactly with the leaves. A fine search then tries the inner stocks that were nearly as good.
/// A single target or budget is the case in which all groups have the same price, and <see cref="FamilyExchange"/> can finish it.
/// </summary>
internal sealed class StockOptimiser(Family[] families, StockGoal goal, StockPricing pricing)
{
    /// <summary>With this share of the fleet down, the systems down no longer tell stocks apart, and their losses must.</summary>
    private const double Grounded = 0.99;

    private readonly StockSearchParameters _parameters = pricing.Parameters;
    private readonly PriceTunerParameters _tuning = pricing.Parameters.Tuner;
    private readonly int _points = families.Sum(family => family.Points.Length);
    private readonly double _size = families.Sum(family => family.Size);
    private FleetStock? _best;

    /// <summary>Swaps gain a large fleet too little to be worth their time before the last stage.</summary>
    private bool _swaps = true;

    private bool IsSmall => _points <= _parameters.SmallPoints;

    private bool IsThorough => _size <= _parameters.TradeSize;

    private double Window => IsSmall ? _parameters.Window.Small : _parameters.Window.Large;

    /// <summary>The stock that meets the goal best. If none does, the nearest, with its <see cref="FleetStock.Shortfall"/>.</summary>
    /// <param name="prices">Prices to start from.</param>
    /// <param name="start">Each family's stock to start from.</param>
    public FleetStock Solve(bool fine, double[]? prices = null, int[]?[]? start = null)
    {
        prices ??= FirstPrices();
        var least = Stocks(index => Least(families[index]));
        var (investment, losses) = pricing.Sum(least);
        var bare = new FleetStock(UnitsOf(least), investment, goal.Down(losses), prices) { Loss = losses.Sum() };
        if (!goal.MayBuy || (goal.Budget is null && goal.MeetsTargets(losses)))
        {
            return bare;
        }

        if (goal.Budget is { } budget)
        {
            _best = new StockOptimiser(families, goal with { Budget = null }, pricing).Solve(fine, prices, start);
            if (_best.Investment > budget)
            {
                return _best with
                {
                    Shortfall = $"The stock that site targets, fill rates and batches pin will need {_best.Investment:N0}, which is more than "
                        + "the budget. Raise the budget to that, or lower min_availability, inventory.fill_rate or min_order_quantity.",
                };
            }
        }

        _swaps = IsSmall || !pricing.IsLarge;
        var nearSteps = IsSmall && !fine ? _tuning.NearSteps.Rough : _tuning.NearSteps.First;
        Tune(prices, start ?? new int[families.Length][], _tuning.CloseMiss.Rough, nearSteps);
        if (_best is null)
        {
            return bare with { Shortfall = "No stock was found that meets the targets. Lower them." };
        }

        return !fine ? _best : pricing.IsLarge && !IsSmall ? RefineLarge(_best) : Refine(_best);
    }

    /// <summary>The stock for a target, from an earlier one. Only the families that have changed are searched from the beginning.</summary>
    /// <param name="fine">For another target, all families also move stock between echelons once.</param>
    public FleetStock Resume(bool fine, StockStart earlier)
    {
        var prices = Array.ConvertAll(earlier.Prices, price => price * earlier.Tightening);
        int[]?[] start = [.. earlier.Units];
        pricing.ForEach(start.Length, index => start[index] ??= pricing.SearchWidely(families[index], prices, null, IsThorough).Units);
        _swaps = fine;
        if (fine && earlier.Tightening != 1)
        {
            start = UnitsOf(Stocks(index => pricing.Search(families[index], prices, start[index], tradesUpstream: true)));
        }

        Tune(prices, start, fine ? _tuning.CloseMiss.Rough : _tuning.CloseMiss.Resumed, _tuning.NearSteps.First);
        return _best ?? Solve(fine, prices, start);
    }

    private static int[][] UnitsOf(FamilyStock[] stocks) => Array.ConvertAll(stocks, stock => stock.Units);

    /// <summary>The stock at no price of loss. Only a fill rate can make more than the floors pay.</summary>
    private FamilyStock Least(Family family) => family.HasFillTargets
        ? pricing.Search(family, new double[pricing.Groups], family.Floors())
        : pricing.Evaluate(family, family.Floors());

    /// <summary>At a price θ a leaf keeps about its unit price / θ backorders, or fewer if it has little demand.</summary>
    private double[] FirstPrices()
    {
        var leafPrices = families.Sum(family => family.Points.Sum(point => point.Weight * point.Price));
        var allowed = goal.Systems * (goal.Target > 0 ? 1 - goal.Target : 0.05);
        return [.. Enumerable.Repeat(Math.Max(1e-6, leafPrices / (4 * allowed)), pricing.Groups)];
    }

    private FamilyStock[] Stocks(Func<int, FamilyStock> stock)
    {
        var stocks = new FamilyStock[families.Length];
        pricing.ForEach(families.Length, index => stocks[index] = stock(index));
        return stocks;
    }

    /// <param name="closeMiss">The share by which the limits may be missed before the leaves take over.</param>
    /// <param name="mostNearSteps">The most steps once the prices are roughly right.</param>
    private (double[] Prices, int[]?[] Units) Tune(
        double[] prices, int[]?[] start, double closeMiss, int mostNearSteps, bool tradesUpstream = false)
    {
        var tuner = new PriceTuner(goal, prices, _tuning);
        var nearSteps = 0;
        for (var step = 0; step < _tuning.MostSteps; step++)
        {
            prices = tuner.Prices();
            var stocks = Stocks(index => pricing.Search(families[index], prices, start[index], tradesUpstream: tradesUpstream));
            start = UnitsOf(stocks);
            var (investment, losses) = pricing.Sum(stocks);
            var miss = tuner.Adjust(investment, losses);
            nearSteps += miss < _tuning.NearMiss || step > _tuning.FarSteps ? 1 : 0;
            var isSettled = miss < closeMiss || nearSteps >= mostNearSteps || pricing.Budget.IsSpent;
            if (isSettled || (IsSmall && nearSteps > 0))
            {
                Offer(Leaves(UnitsOf(stocks), prices), prices, stocks);
            }

            if (isSettled && _best is not null)
            {
                break;
            }
        }

        return (prices, start);
    }

    private LeafUnits[] Leaves(int[][] inner, double[] prices)
    {
        var leaves = new LeafUnits[families.Length];
        pricing.ForEach(families.Length, index => leaves[index] = LeafUnits.Of(index, families[index], inner[index], prices, Window, pricing));
        return leaves;
    }

    /// <summary>Meets the goal with these leaves, and keeps the stock if it is the best so far.</summary>
    /// <param name="priced">The families' best stocks at the prices.</param>
    private bool Offer(LeafUnits[] leaves, double[] prices, FamilyStock[] priced)
    {
        var knapsack = new LeafKnapsack(leaves, goal, prices, pricing);
        if (!knapsack.MeetsGoal)
        {
            return false;
        }

        var fleetPrice = goal.Origins.Min(group => prices[group]);
        var slack = knapsack.Slack;
        var allowance = slack - Math.Max(0, Excess());
        if (allowance > 0 && _swaps && _parameters.Uses(StockMoves.LeafSwaps))
        {
            knapsack.Swap(allowance, IsSmall ? _parameters.CloseCalls.Small : _parameters.CloseCalls.Large);
        }

        if (!knapsack.MeetsGoal || (_best is not null && Excess() >= -1e-9 * _best.Investment))
        {
            return false;
        }

        var value = knapsack.Investment + knapsack.PricedLoss(prices) + knapsack.Slack;
        var rounding = Math.Max(0, value - priced.Sum(stock => stock.Value(prices)));
        _best = new FleetStock(knapsack.Stock(), knapsack.Investment, knapsack.Down, prices) { Rounding = rounding, Loss = knapsack.Loss };
        return true;

        double Excess() => _best is null ? 0
            : goal.Budget is null ? knapsack.Investment - _best.Investment
            : Math.Min(knapsack.Down, _best.Down) > Grounded * goal.Systems ? fleetPrice * (knapsack.Loss - _best.Loss)
            : fleetPrice * (knapsack.Down - _best.Down);
    }

    /// <summary>Moving stock between echelons takes most of the time, so it is done again only if the prices have moved far since.</summary>
    private FleetStock RefineLarge(FleetStock best)
    {
        _swaps = true;
        var prices = best.Prices;
        int[]?[] units = best.Units;
        var (drift, passes) = _parameters.WideSearch;
        for (var pass = 0; pass < passes; pass++)
        {
            var searched = prices;
            var priced = Stocks(index => pricing.SearchWidely(families[index], searched, units[index], IsThorough));
            (prices, units) = Tune(prices, UnitsOf(priced), _tuning.CloseMiss.Fine, _tuning.NearSteps.SecondLarge);
            if (pricing.Budget.IsSpent || goal.Origins.All(group => Math.Abs(Math.Log(prices[group] / searched[group])) < drift))
            {
                break;
            }
        }

        return _best ?? best;
    }

    private FleetStock Refine(FleetStock best)
    {
        var prices = best.Prices;
        var priced = Stocks(index =>
            pricing.Search(families[index], prices, best.Units[index], IsThorough, tradesUpstream: true));
        var nearSteps = IsSmall ? _tuning.NearSteps.SecondSmall : _tuning.NearSteps.SecondLarge;
        Tune(prices, UnitsOf(priced), _tuning.CloseMiss.Fine, nearSteps, tradesUpstream: true);
        var end = pricing.Work + _parameters.TrialWork;
        var isBetter = IsSmall && _parameters.Uses(StockMoves.OtherInnerStock);
        while (isBetter && pricing.Work < end)
        {
            isBetter = TryOtherInnerStocks(priced, prices, end);
        }

        return _best ?? best;
    }

    /// <summary>Changes the inner stock of one family, and then of two, least regret first.</summary>
    private bool TryOtherInnerStocks(FamilyStock[] priced, double[] prices, long end)
    {
        if (_best is not { } best)
        {
            return false;
        }

        var leaves = Leaves(best.Units, prices);
        var others = Enumerable.Range(0, families.Length)
            .SelectMany(index => InnerStocksNear(index, best.Units[index], prices).Append(priced[index])
                .DistinctBy(stock => families[index].InnerKey(stock.Units))
                .Where(stock => families[index].InnerKey(stock.Units) != families[index].InnerKey(best.Units[index]))
                .Select(stock => (Family: index, stock.Units, Regret: stock.Value(prices) - priced[index].Value(prices))))
            .Where(other => other.Regret < best.Rounding)
            .OrderBy(other => other.Regret)
            .Select(other => (other.Family, other.Regret, Leaves: LeafUnits.Of(other.Family, families[other.Family], other.Units, prices, Window, pricing)))
            .ToList();
        var isBetter = false;
        foreach (var other in others.TakeWhile(_ => HasTime()))
        {
            isBetter |= Try((other.Family, other.Leaves));
        }

        var paired = _parameters.Uses(StockMoves.PairedInnerStocks) ? Math.Min(others.Count, _parameters.MostPaired) : 0;
        for (var second = 1; !isBetter && second < paired; second++)
        {
            var other = others[second];
            foreach (var first in others.Take(second).TakeWhile(first => first.Regret + other.Regret < best.Rounding && HasTime()))
            {
                isBetter |= first.Family != other.Family && Try((first.Family, first.Leaves), (other.Family, other.Leaves));
            }
        }

        return isBetter;

        bool HasTime() => pricing.Work < end && !pricing.Budget.IsSpent;

        bool Try(params (int Family, LeafUnits Leaves)[] changes)
        {
            LeafUnits[] tried = [.. leaves];
            Array.ForEach(changes, change => tried[change.Family] = change.Leaves);
            var wins = Offer(tried, prices, priced);
            leaves = wins ? tried : leaves;
            return wins;
        }
    }

    /// <summary>One unit more or less at one inner point, a unit moved to the next point, and the best stocks at other prices.</summary>
    private IEnumerable<FamilyStock> InnerStocksNear(int index, int[] units, double[] prices)
    {
        var family = families[index];
        foreach (var factor in family.Inner.Length > 0 ? _parameters.NearPrices : [])
        {
            var other = pricing.Search(family, Array.ConvertAll(prices, price => price * factor), units);
            yield return pricing.WithBestLeaves(family, prices, other.Units);
        }

        foreach (var point in family.Inner)
        {
            foreach (var step in (int[])[-1, 1, -2, 2])
            {
                int[] changed = [.. units];
                changed[point] = Math.Max(0, changed[point] + step);
                yield return pricing.WithBestLeaves(family, prices, changed);
                foreach (var next in Math.Abs(step) == 1 ? family.Dependents.NextInner[point] : [])
                {
                    int[] moved = [.. changed];
                    moved[next] = Math.Max(0, moved[next] - step);
                    yield return pricing.WithBestLeaves(family, prices, moved);
                }
            }
        }
    }
}
