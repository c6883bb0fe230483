using MathNet.Numerics.Distributions;

namespace Sustain.Forecast.Engine;

/// <summary>What an item orders on the day of a plan. The order is for the demand that it will meet.</summary>
/// <remarks>
/// That is what its levels say, unless the coming weeks are a season of their own, or sales are lost. What is lost before
/// an order comes needs no replacing, so the stock is then followed to that day, draw by draw (Morton, 1971).
/// </remarks>
internal sealed class OrderRule
{
    private const double SameSeason = 1.1;

    /// <summary>
    /// With a lead time, a unit left over is not offset in full by the next order, so a rule that looks one period ahead
    /// orders too much. It is charged up to this many more periods. The figure comes from replays of weekly retail sales.
    /// </summary>
    private const double LaterHolding = 0.6;

    private const int FewestPaths = 100, MostPaths = 2_000;

    /// <summary>The periods of demand that are drawn for all items together.</summary>
    private const double Draws = 4e6;

    private readonly StorePlan _plan;
    private readonly StoreModel _model;
    private readonly NearDemand? _near;

    public OrderRule(StorePlan plan)
    {
        _plan = plan;
        _model = plan.Model;
        var store = _model.Store;
        int[] leads = [.. Enumerable.Range(0, store.Items.Count).Where(IsFollowed).Select(LeadPeriods).Order()];
        if (leads.Length > 0)
        {
            _near = new NearDemand(store.History, _model.Seasons, leads[leads.Length / 2] + 1, store.PeriodsPerYear, _model.Workspace);
        }
    }

    /// <summary>The levels that today's order follows.</summary>
    public StockLevels Levels(int item)
    {
        var planned = _plan.Items[item];
        if (_model.Seasons is null || _model.Store.Items[item].Pin is not null || planned.Policy.Levels.OrderUpTo == 0)
        {
            return planned.Policy.Levels;
        }

        // An order lasts until the next one comes.
        var gap = planned.Policy.Levels.OrderUpTo - planned.Policy.Levels.ReorderPoint;
        var span = (int)Math.Clamp(gap * _model.Store.PeriodsPerYear / Math.Max(1e-9, planned.UnitsPerYear), 1, _model.Span);
        var cover = _model.Lead(item).Mean + _model.Store.Review;
        var (now, usual) = (_model.SeasonsOf(item, cover, span).Average(), _model.SeasonsOf(item, cover, _model.Span).Average());
        if (Math.Max(now, usual) < SameSeason * Math.Min(now, usual))
        {
            return planned.Policy.Levels;
        }

        if (!_model.Tree.IsWarehouse(item))
        {
            var best = _model.Policies(item, span: span).Efficient(isThorough: false).MinBy(policy => policy.CostAt(planned.ShortagePrice));
            return best.Levels;
        }

        var point = Math.Round(((planned.Policy.Levels.ReorderPoint + 1) * now / usual) - 1);
        return new StockLevels(point, point + gap);
    }

    public double Units(int item, Holding held) => _near is not null && IsFollowed(item)
        ? AgainstLostSales(item, held, _near)
        : _model.Store.Items[item].Order(Levels(item), held.Position);

    /// <summary>True if the item's order comes from following its stock, and not from levels.</summary>
    public bool IsFollowed(int index)
    {
        var item = _model.Store.Items[index];
        return _model.Goal is { LostSales: true, Budget: null } && !_model.Store.IsDated && !_model.Tree.IsWarehouse(index)
            && (item.ShortageCost ?? _model.Goal.ShortageCost) is not null
            && item is { OrderCost: 0, Lot: 1, Pin: null, YearlyDemand: null, Supplier: null, Rotable: null, ShelfLife: null }
            && LeadPeriods(index) < _model.Store.PeriodsPerYear;
    }

    /// <summary>A negative binomial draw, as a gamma mixture of Poisson draws.</summary>
    private static double Draw(Random random, double mean, double varianceToMean)
    {
        var extra = varianceToMean - 1;
        mean = extra > 1e-6 && mean > 1e-9 ? Gamma.Sample(random, mean / extra, 1 / extra) : mean;
        return mean <= 1e-9 ? 0 : mean > 1e6 ? mean : Poisson.Sample(random, mean);
    }

    private int LeadPeriods(int item) => (int)Math.Round(_model.Lead(item).Mean);

    /// <summary>The newsvendor's quantile of what the period of its arrival lacks.</summary>
    private double AgainstLostSales(int index, Holding held, NearDemand near)
    {
        var (store, item, lead) = (_model.Store, _model.Store.Items[index], LeadPeriods(index));
        var arrivals = new double[lead + 1];
        var undated = held.Position - held.OnHand;
        foreach (var order in held.Orders)
        {
            arrivals[(int)Math.Clamp(store.DuePeriod(order.Due), 0, lead)] += order.Units;
            undated -= order.Units;
        }

        for (var period = 0; period < Math.Max(1, lead); period++)
        {
            arrivals[period] += undated / Math.Max(1, lead);
        }

        var season = _model.OwnComing(index, lead + 1);
        double[] means = [.. Enumerable.Range(0, lead + 1).Select(period => near.Rate(index) * (season?[period] ?? 1))];
        var spreads = Array.ConvertAll(means, mean => near.Spread.VarianceToMean(index, mean));
        var rateError = near.Spread.RateError;
        var random = new Random(index);
        var lacks = new double[(int)Math.Clamp(Draws / store.Items.Count / (lead + 1), FewestPaths, MostPaths)];
        for (var path = 0; path < lacks.Length; path++)
        {
            var error = rateError > 1e-6 ? Gamma.Sample(random, 1 / rateError, 1 / rateError) : 1;
            var stock = held.OnHand;
            for (var period = 0; period <= lead; period++)
            {
                var demand = Draw(random, means[period] * error, spreads[period]);
                lacks[path] = demand - stock - arrivals[period];
                stock = Math.Max(0, -lacks[path]);
            }
        }

        Array.Sort(lacks);
        var shortage = item.Step * (item.ShortageCost ?? (_model.Goal.ShortageCost.GetValueOrDefault() * item.Weight));
        var leftOver = item.YearlyHoldingCost(_model.Goal) / store.PeriodsPerYear * (1 + (LaterHolding * lead / (lead + 1)));
        var ratio = shortage / (shortage + leftOver);
        return Math.Max(0, Math.Round(lacks[Math.Min(lacks.Length - 1, (int)(ratio * lacks.Length))]));
    }
}
