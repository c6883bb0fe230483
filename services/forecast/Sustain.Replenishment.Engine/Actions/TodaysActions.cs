namespace Sustain.Forecast.Engine;

/// <summary>What to move, repair, order, expedite and run down today, under a plan's levels.</summary>
public sealed class TodaysActions
{
    /// <summary>A unit that is owed is worth this many times its price, so that excess goes there first.</summary>
    private const double OwedWorth = 3;

    private readonly Store _store;
    private readonly StorePlan _plan;
    private readonly StoreModel _model;
    private readonly OrderRule _rule;
    private readonly Positions _held;
    private readonly StockLevels[] _levels;
    private readonly double[] _kept;
    private readonly double[] _ordered;
    private readonly double[] _repaired;

    /// <param name="holdings">For each item, its stock, or null if that is not known.</param>
    /// <param name="moveCost">The cost of moving a unit from one item's site to another's, or null if there is no way.</param>
    public TodaysActions(Store store, StorePlan plan, IReadOnlyList<Holding?> holdings, Func<int, int, double?> moveCost, LastBuyRule rule)
        : this(store, plan, holdings, new ActionOptions { LastBuys = rule }, items => SiteGraph.OfPairs(items, moveCost))
    {
    }

    /// <summary>It stops with the cancellation that the plan was made under.</summary>
    /// <param name="holdings">For each item, its stock, or null if that is not known.</param>
    public TodaysActions(Store store, StorePlan plan, IReadOnlyList<Holding?> holdings, ActionOptions options)
        : this(store, plan, holdings, options, items => SiteGraph.OfLanes(items, options, store.Items[items[0]]))
    {
    }

    private TodaysActions(
        Store store, StorePlan plan, IReadOnlyList<Holding?> holdings, ActionOptions options, Func<IReadOnlyList<int>, SiteGraph> graphOf)
    {
        _store = store;
        _plan = plan;
        _model = plan.Model;
        _rule = new OrderRule(plan);
        _held = new Positions(_model, holdings);
        _ordered = new double[holdings.Count];
        _repaired = new double[holdings.Count];
        var workspace = _model.Workspace;
        _levels = workspace.ForParts(holdings.Count, _rule.Levels);
        var covers = workspace.ForParts(holdings.Count, item => holdings[item]?.SupportYears is { } years
            ? options.LastBuys.Cover(Bought(item), years, store.PeriodsPerYear)
            : ((double Mean, double Units, double Chance)?)null);
        _kept = [.. covers.Select((cover, item) => Math.Max(Kept(item), cover?.Units ?? 0))];
        IReadOnlyList<int>[] parts = [.. store.Items.Select(item => item.Traits.Sites).Where(sites => sites.Count > 1).DistinctBy(sites => sites[0])];
        var moves = new List<Move>[parts.Length];
        workspace.ForEach(parts.Length, part => moves[part] = MoveAmong(parts[part], graphOf));
        Moves.AddRange(moves.SelectMany(list => list));
        var supplies = workspace.ForParts(holdings.Count, Supply);
        OrderChanges.AddRange(supplies.SelectMany(supply => supply.Changes));
        Repairs.AddRange(_repaired.Index().Where(entry => entry.Item > 0).Select(entry => new Repair(entry.Index, entry.Item)));
        Orders = Limit([.. supplies.Select(supply => supply.Order).OfType<Order>()
            .OrderByDescending(order => order.StockoutChance * store.Items[order.Item].Weight)], options.SpendLimit);
        foreach (var (item, cover) in covers.Index())
        {
            if (cover is var (mean, units, chance))
            {
                var lacking = units - _model.Tree.Family(item).Sum(member => _held[member].Position) - _ordered[item];
                LastBuys.Add(new LastBuy(item, lacking > 0 && _held[item].CanOrder ? store.Items[item].Raise(lacking) : 0, units, mean, chance));
            }
        }
    }

    /// <summary>Moves of excess, and stores' orders on their warehouses.</summary>
    public List<Move> Moves { get; } = [];

    /// <summary>Purchases, after the moves, most urgent first.</summary>
    public IReadOnlyList<Order> Orders { get; }

    /// <summary>What the spend limit left out.</summary>
    public List<Order> HeldOrders { get; } = [];

    public List<OrderChange> OrderChanges { get; } = [];

    public List<Repair> Repairs { get; } = [];

    public List<LastBuy> LastBuys { get; } = [];

    /// <summary>The next twelve months, if these actions are taken and open orders come as they are dated.</summary>
    public IReadOnlyList<OutlookMonth> Outlook => field ??= Engine.Outlook.Of(_plan, this);

    /// <summary>An item's units on hand above what its levels, planned work or its last-time buy keep, after the moves.</summary>
    public double Excess(int item) => Math.Max(0, _held[item].OnHand - _held.Asked[item] - _held.Reserved(item) - _kept[item]);

    /// <summary>The mean of that excess that a year's demand uses up.</summary>
    public double ExcessUsedInAYear(int item)
    {
        var law = Bought(item);
        var demand = new CountDistribution(law.Rate * _store.PeriodsPerYear, law.Variance(_store.PeriodsPerYear));
        return Math.Clamp(demand.Mean - demand.Shortfall(Excess(item)), 0, Excess(item));
    }

    /// <summary>Periods from today until the site that buys starts to count a reservation.</summary>
    public double OrderTime(int item, Reservation reservation) => _held.Claims(item, reservation).Last().Time;

    internal double Ordered(int item) => _ordered[item];

    /// <summary>Starts an item in a run as it stands after today's moves and repairs.</summary>
    internal void Load(FamilyRun run, int item)
    {
        var held = _held[item];
        var lead = _model.Lead(item).Mean;
        run.Start(item, _plan.Items[item].Policy.Levels, held.OnHand);
        run.StopOrders(item, held.CanOrder ? held.LastOrder : -1);

        // What has no date, or is overdue, may come at any time within a lead time.
        double Sometime(double within) => _store.IsDated ? within * run.Random.NextDouble() : Math.Floor(within * run.Random.NextDouble());
        foreach (var order in held.Orders)
        {
            run.AddSupply(item, order.Due < 0 ? Sometime(lead) : _store.DuePeriod(order.Due), order.Units);
        }

        if (held.OnOrder - held.Orders.Sum(order => order.Units) is > 0 and var undated)
        {
            run.AddSupply(item, Sometime(lead), undated);
        }

        var turnaround = _store.Rounded(_store.Items[item].Rotable?.Turnaround ?? 0);
        var batches = (int)Math.Min(held.InRepair, 20);
        for (var batch = 0; batch < batches; batch++)
        {
            var units = Math.Floor(held.InRepair * (batch + 1) / batches) - Math.Floor(held.InRepair * batch / batches);
            run.AddSupply(item, Sometime(turnaround), units, isRepair: true);
        }

        if (_repaired[item] > 0)
        {
            run.AddSupply(item, turnaround, _repaired[item], isRepair: true);
        }

        foreach (var reservation in held.Reservations)
        {
            run.AddReservation(item, reservation.Need, reservation.Units, _held.Claims(item, reservation));
        }
    }

    /// <summary>The demand that uses units up. Of a rotable's, only the scrap does.</summary>
    private DemandLaw Bought(int item)
    {
        var law = _model.Law(item);
        return law with { Chance = law.Chance * (_store.Items[item].Rotable?.Scrap ?? 1) };
    }

    /// <summary>An order in whole packs can leave the position above its level, and that is no excess.</summary>
    private double Kept(int item) => Math.Max(_levels[item].OrderUpTo, _plan.Items[item].Policy.Levels.OrderUpTo) is > 0 and var most
        ? most + _store.Items[item].Pack - 1
        : 0;

    private double Wanted(int item)
    {
        var position = _held.Timely(item);
        return _held.IsKnown(item) && _store.Items[item].Order(_levels[item], position) > 0 ? _levels[item].OrderUpTo - position : 0;
    }

    /// <summary>Stores get excess where their warehouse is short, and order the rest on it. Then the sites that buy get excess.</summary>
    private List<Move> MoveAmong(IReadOnlyList<int> sites, Func<IReadOnlyList<int>, SiteGraph> graphOf)
    {
        var (items, tree) = (_store.Items, _model.Tree);
        var moves = new List<Move>();
        var supplied = sites.Where(item => items[item].Supplier is not null).ToList();
        var isShort = supplied.GroupBy(item => items[item].Supplier.GetValueOrDefault())
            .Where(stores => stores.Sum(Wanted) > _held[stores.Key].OnHand).SelectMany(stores => stores);
        Share(sites, [.. isShort], item => !tree.IsWarehouse(item), graphOf, moves);
        foreach (var item in supplied.Where(_held.IsKnown).OrderByDescending(item => tree.Chain(item).Count()))
        {
            var warehouse = items[item].Supplier.GetValueOrDefault();
            _ordered[item] = items[item].Order(_levels[item], _held.Timely(item));
            _held.Asked[warehouse] += _ordered[item];
            if (_ordered[item] > 0)
            {
                moves.Add(new Move(warehouse, item, _ordered[item], 0) { IsFromWarehouse = true, Time = items[item].Lead.Mean });
            }
        }

        Share(sites, [.. sites.Except(supplied)], _ => true, graphOf, moves);
        return moves;
    }

    private void Share(
        IReadOnlyList<int> sites, List<int> takers, Func<int, bool> mayGive, Func<IReadOnlyList<int>, SiteGraph> graphOf, List<Move> moves)
    {
        var price = _store.Items[sites[0]].Price;
        var givers = sites.Where(item => mayGive(item) && Excess(item) >= 1).ToList();
        var needs = takers.SelectMany(item =>
        {
            var owed = Math.Max(0, -_held[item].OnHand);
            return new[] { (Item: item, Units: owed, Gain: OwedWorth * price), (Item: item, Units: Wanted(item) - owed, Gain: price) };
        }).Where(need => need.Units > 0 && Excess(need.Item) == 0).ToList();
        if (givers.Count == 0 || needs.Count == 0)
        {
            return;
        }

        _model.Workspace.Step();
        var graph = graphOf(sites);
        var spare = new double[graph.Sites];
        givers.ForEach(item => spare[graph.SiteOf(item)] = Excess(item));
        var itemAt = givers.ToDictionary(graph.SiteOf);
        double Buying(int item) => _model.Tree.Chain(item).Sum(link => _store.Items[link].Lead.Mean);
        var wants = needs.ConvertAll(need => new Transport.Want(graph.SiteOf(need.Item), need.Units, need.Gain, Buying(need.Item)));
        foreach (var pair in Transport.Solve(spare, wants, graph.Lanes).GroupBy(path => (From: itemAt[path.From], To: needs[path.Want].Item)))
        {
            var (from, to) = pair.Key;
            var (units, time) = (pair.Sum(path => path.Units), pair.Max(path => path.Time));
            moves.Add(new Move(from, to, units, pair.Sum(path => path.Units * path.Cost)) { Time = time });
            _held[from] = _held[from] with { OnHand = _held[from].OnHand - units };
            _held[to] = time == 0
                ? _held[to] with { OnHand = _held[to].OnHand + units }
                : _held[to] with { OnOrder = _held[to].OnOrder + units, Orders = [.. _held[to].Orders, new OpenOrder(time, units)] };
        }
    }

    /// <summary>What an item lacks comes first from repairs, then from late orders that are brought forward, and last is bought.</summary>
    private (Order? Order, List<OrderChange> Changes) Supply(int index)
    {
        var (item, held) = (_store.Items[index], _held[index]);
        var rate = _plan.Items[index].UnitsPerYear / _store.PeriodsPerYear;
        var position = _held.Timely(index);
        var changes = held.Orders.Count == 0 ? [] : OrderChange.Sooner(index, held, item.Rotable is null ? rate : 0, _store.PeriodsPerYear).ToList();
        _repaired[index] = Math.Clamp(Math.Ceiling(_levels[index].OrderUpTo - position), 0, held.Unserviceable);
        position += _repaired[index];
        foreach (var late in _held.Late(index).TakeWhile(_ => item.Supplier is null && position <= _levels[index].ReorderPoint))
        {
            if (!changes.Exists(change => change.Order == late))
            {
                changes.Add(new OrderChange(index, late, late.Units, _model.Lead(index).Mean));
            }

            position += late.Units;
        }

        var surplus = held.Position - _held.Asked[index] - _held.Reserved(index) - _kept[index];
        var later = held.Orders.Count == 0 ? [] : OrderChange.Later(index, held, surplus, rate * (item.Rotable?.Scrap ?? 1), _store.PeriodsPerYear).ToList();
        changes.RemoveAll(sooner => sooner.Order.Due < 0 && later.Exists(change => change.Order == sooner.Order));
        changes.AddRange(later.Where(change => !changes.Exists(sooner => sooner.Order == change.Order)).ToList());
        if (item.Supplier is not null || !held.CanOrder || !_held.IsKnown(index))
        {
            return (null, changes);
        }

        _ordered[index] = _rule.IsFollowed(index)
            ? _rule.Units(index, new Holding(held.OnHand, position - held.OnHand) { Orders = [.. held.Orders.Except(_held.Late(index))] })
            : item.Order(_levels[index], position);
        return (_ordered[index] > 0 ? new Order(index, _ordered[index], position, _held.StockoutChance(index)) : null, changes);
    }

    private List<Order> Limit(List<Order> orders, double? limit)
    {
        if (limit is not { } sum || orders.Sum(order => order.Units * _store.Items[order.Item].Price) <= sum)
        {
            return orders;
        }

        foreach (var (order, units) in orders.Zip(SpendLimit.Fit(_model, orders, sum)))
        {
            _ordered[order.Item] = units;
            HeldOrders.AddRange(units < order.Units ? [order with { Units = order.Units - units }] : []);
        }

        return [.. orders.Select(order => order with { Units = _ordered[order.Item] }).Where(order => order.Units > 0)];
    }

    /// <param name="Cost">Of a move of excess along the lanes.</param>
    public sealed record Move(int From, int To, double Units, double Cost)
    {
        /// <summary>The move is a store's order on its warehouse.</summary>
        public bool IsFromWarehouse { get; init; }

        /// <summary>Periods in transit.</summary>
        public double Time { get; init; }
    }

    /// <param name="StockoutChance">That demand passes what is there or due before the order comes.</param>
    public sealed record Order(int Item, double Units, double Position, double StockoutChance);

    /// <summary>Unserviceable units to send for repair.</summary>
    public sealed record Repair(int Item, double Units);

    /// <param name="Units">To buy, beyond the position and today's order.</param>
    /// <param name="Needed">The units that last with that chance.</param>
    public sealed record LastBuy(int Item, double Units, double Needed, double MeanDemand, double Chance);
}
