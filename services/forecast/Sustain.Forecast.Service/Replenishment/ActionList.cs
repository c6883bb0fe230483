using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>Reads today's stock, dates and lanes, and lists what to do about them.</summary>
internal sealed class ActionList
{
    private const int DeadYears = 3;

    private readonly FleetModel _fleet;
    private readonly StoreInput _input;
    private readonly ActionOptions _options;

    public ActionList(FleetModel fleet, StoreInput input, V1.ReplenishRequest request)
    {
        _fleet = fleet;
        _input = input;
        Holdings = new HoldingReader(fleet, input).Read();
        var sites = new Dictionary<string, int>();
        int Site(string id) => sites.TryAdd(id, sites.Count) ? sites.Count - 1 : sites[id];
        int[] siteOfLine = [.. Enumerable.Range(0, input.Lines.Planned).Select(input.SiteId).Select(Site)];
        _options = new ActionOptions
        {
            LastBuys = new LastBuyRule(
                request.HasLastBuyChance ? request.LastBuyChance : 0.95,
                request.LastBuyDecline,
                request.HasLastBuyShortageCost ? request.LastBuyShortageCost : null,
                input.Goal.HoldingRate),
            SpendLimit = request.HasSpendLimit ? request.SpendLimit : null,
            SiteOf = line => siteOfLine[line],
            Lanes = input.Lines.HasSites ? ReadLanes(fleet.Lanes, Site) : [],
        };
    }

    /// <summary>Each line's stock, or null for all if the data gives none.</summary>
    public Holding?[] Holdings { get; }

    /// <summary>Adds the actions and the outlook.</summary>
    public void AddTo(V1.ReplenishResponse response, StorePlan plan)
    {
        if (Array.TrueForAll(Holdings, held => held is null))
        {
            _input.Notes.Add("No stock on hand is given, so no orders are listed. Add on_hand to the parts or the stock table.");
            return;
        }

        var items = _input.Store.Items;
        var actions = new TodaysActions(_input.Store, plan, Holdings, _options);
        response.Actions = new V1.StoreActions
        {
            Date = _input.DateAt(0),
            Orders = { actions.Orders.Select(ToMessage) },
            HeldOrders = { actions.HeldOrders.Select(ToMessage) },
            Transfers = { actions.Moves.Select(ToMessage) },
            OrderChanges = { actions.OrderChanges.OrderByDescending(change => change.IsSooner).Select(ToMessage) },
            Repairs = { actions.Repairs.Select(ToMessage) },
            PlannedOrders = { PlannedOrders(actions).OrderBy(order => order.OrderDate, StringComparer.Ordinal) },
            Excess = { Excess(actions, plan).OrderByDescending(excess => excess.Value) },
            LastTimeBuys = { actions.LastBuys.Select(ToMessage) },
        };
        response.Outlook.AddRange(actions.Outlook.Select((month, place) => new V1.OutlookMonth
        {
            StartDate = _input.Today.Year < 9999 ? $"{_input.Today.AddMonths(place):O}" : "",
            FillRate = month.FillRate,
            StockValue = month.Value,
            Purchases = month.Purchases,
        }));
        if (plan.Today is not null)
        {
            response.Actions.TodayOrderValue = items.Zip(Holdings).Where(line => line is { First.Supplier: null, Second.CanOrder: true }).Sum(line =>
                line.First.Price * line.First.Order(line.First.Today ?? StockLevels.NotStocked, line.Second.GetValueOrDefault().Position));
        }

        if (actions.Moves.Exists(move => !move.IsFromWarehouse) && _options.Lanes.All(lane => lane.Time == 0))
        {
            _input.Notes.Add(_options.Lanes.Count == 0
                ? "No lanes are given, so moving a part between sites is taken to cost nothing and to take no time."
                : "The lanes take no days, so a move is taken to be sooner than a purchase.");
        }
    }

    private List<ActionOptions.Lane> ReadLanes(LaneTerms lanes, Func<string, int> site)
    {
        lanes.WarnOfBlankCosts();
        lanes.WarnOfFreeLanes();
        return
        [
            .. Enumerable.Range(0, lanes.Count).Select(lane => new ActionOptions.Lane(
                site(lanes.From(lane)),
                site(lanes.To(lane)),
                lanes.CostPerUnit(lane),
                lanes.CostPriceFraction(lane),
                lanes.Days(lane) / _input.Calendar.DaysInPeriod)),
        ];
    }

    private IEnumerable<V1.PlannedOrder> PlannedOrders(TodaysActions actions) =>
        from line in Enumerable.Range(0, Holdings.Length)
        from reservation in Holdings[line]?.Reservations ?? []
        let time = actions.OrderTime(line, reservation)
        where time > 0
        select new V1.PlannedOrder
        {
            PartId = _input.PartId(line),
            SiteId = _input.SiteId(line),
            Quantity = _input.Steps.ToUnits(line, reservation.Units),
            NeedDate = _input.DateAt(reservation.Need),
            OrderDate = _input.DateAt(time),
        };

    private IEnumerable<V1.ExcessStock> Excess(TodaysActions actions, StorePlan plan)
    {
        var deadAfter = Math.Min(_input.Store.History.PeriodCount, DeadYears * _input.Store.PeriodsPerYear);
        var used = Enumerable.Range(0, plan.Items.Count).Where(line => plan.Items[line].QuietPeriods < deadAfter).ToHashSet();
        foreach (var line in used.ToList())
        {
            // What a store uses is alive at each warehouse above it.
            var above = _input.Lines.SupplierOf(line);
            while (above is { } warehouse && used.Add(warehouse))
            {
                above = _input.Lines.SupplierOf(warehouse);
            }
        }

        foreach (var (line, item) in plan.Items.Index().Where(entry => actions.Excess(entry.Index) > 0))
        {
            var (units, price) = (actions.Excess(line), _input.Store.Items[line].Price);
            var excess = new V1.ExcessStock
            {
                PartId = _input.PartId(line),
                SiteId = _input.SiteId(line),
                Quantity = _input.Steps.ToUnits(line, units),
                Value = units * price,
                Dead = !used.Contains(line),
                ValueUsedInAYear = actions.ExcessUsedInAYear(line) * price,
            };
            if (item.UnitsPerYear > 0)
            {
                excess.Years = units / item.UnitsPerYear;
            }

            yield return excess;
        }
    }

    private V1.PurchaseOrder ToMessage(TodaysActions.Order order) => new()
    {
        PartId = _input.PartId(order.Item),
        SiteId = _input.SiteId(order.Item),
        Quantity = _input.Steps.ToUnits(order.Item, order.Units),
        Value = order.Units * _input.Store.Items[order.Item].Price,
        ArrivalDate = _input.DateAt(_input.Store.Items[order.Item].Lead.Mean),
        StockoutChance = order.StockoutChance,
        Position = _input.Steps.ToUnits(order.Item, order.Position),
    };

    private V1.StockTransfer ToMessage(TodaysActions.Move move) => new()
    {
        PartId = _input.PartId(move.From),
        FromSite = _input.SiteId(move.From),
        ToSite = _input.SiteId(move.To),
        Quantity = _input.Steps.ToUnits(move.From, move.Units),
        Value = move.Units * _input.Store.Items[move.From].Price,
        Cost = move.IsFromWarehouse ? move.Units * DeliveryCost(move.To) : move.Cost,
        FromWarehouse = move.IsFromWarehouse,
        ArrivalDate = _input.DateAt(move.Time),
    };

    private double DeliveryCost(int line) => _fleet.Supply.LaneOf(_input.SiteId(line)) is { } lane
        ? (_options.Lanes[lane].CostPerUnit * _input.Steps.Of(line))
            + (_options.Lanes[lane].PriceShare * _input.Store.Items[line].Price)
        : 0;

    private V1.OrderChange ToMessage(OrderChange change) => new()
    {
        PartId = _input.PartId(change.Item),
        SiteId = _input.SiteId(change.Item),
        OrderId = _fleet.Dated.OrderId(change.Order.Id),
        Action = change.Need is null ? "cancel" : change.IsSooner ? "expedite" : "defer",
        Quantity = _input.Steps.ToUnits(change.Item, change.Units),
        Value = change.Units * _input.Store.Items[change.Item].Price,
        DueDate = _input.DateAt(change.Order.Due),
        NeedDate = change.Need is { } need ? _input.DateAt(need) : "",
    };

    private V1.RepairOrder ToMessage(TodaysActions.Repair repair) => new()
    {
        PartId = _input.PartId(repair.Item),
        SiteId = _input.SiteId(repair.Item),
        Quantity = _input.Steps.ToUnits(repair.Item, repair.Units),
        ArrivalDate = _input.DateAt(_input.Store.Items[repair.Item].Rotable?.Turnaround ?? 0),
    };

    private V1.LastTimeBuy ToMessage(TodaysActions.LastBuy buy) => new()
    {
        PartId = _input.PartId(buy.Item),
        SiteId = _input.SiteId(buy.Item),
        Quantity = _input.Steps.ToUnits(buy.Item, buy.Units),
        Value = buy.Units * _input.Store.Items[buy.Item].Price,
        Needed = _input.Steps.ToUnits(buy.Item, buy.Needed),
        MeanDemand = buy.MeanDemand * _input.Steps.Of(buy.Item),
        Chance = buy.Chance,
        LastOrderDate = $"{_input.Part(buy.Item)?.LastOrderDate:O}",
    };
}
