using Sustain.Core;

namespace Sustain.Forecast.Engine;

/// <summary>Follows one item that buys, and the stores that it supplies, from event to event. Replays and outlooks use it.</summary>
/// <remarks>
/// At one instant supply arrives first, then stock is reviewed, and then demand is met. A period's total comes at its
/// start, so that the stock during the period is that at its end. Stores order before their warehouse, which serves in turn.
/// </remarks>
internal sealed class FamilyRun
{
    private const double Instant = 1e-7;

    private readonly Store _store;
    private readonly StoreGoal _goal;
    private readonly double[] _edges;
    private readonly Replay[] _tallies;
    private readonly Shelf[] _shelves;
    private readonly Dictionary<int, Shelf>? _shelfOf;
    private readonly PriorityQueue<Event, long> _events = new();
    private readonly PriorityQueue<Shelf, int> _toReview = new();
    private double _nextReview = double.MinValue;
    private double _now;
    private double _value;
    private double _holdingCost;
    private int _stretch;

    /// <param name="items">The buyer first, and each store after its supplier.</param>
    /// <param name="edges">The start, and the end of each stretch of time that is tallied, in periods.</param>
    public FamilyRun(Store store, StoreGoal goal, List<int> items, double[] edges)
    {
        _store = store;
        _goal = goal;
        _edges = edges;
        _now = edges[0];
        _tallies = new Replay[edges.Length - 1];
        Items = items;
        _shelves = [.. items.Select((item, place) => new Shelf(item, place, store.Items[item]))];
        _shelfOf = items.Count > 1 ? _shelves.ToDictionary(shelf => shelf.Index) : null;
    }

    private enum Kind
    {
        Arrival,
        Repaired,
        Claim,
        Review,
        Planned,
        Demand,
    }

    public List<int> Items { get; }

    /// <summary>Draws lead times and scrap.</summary>
    public SeededRandom Random { get => field ??= new SeededRandom(1, Items[0]); init; }

    /// <param name="onHand">Below 0, units are owed.</param>
    public void Start(int item, StockLevels levels, double onHand)
    {
        var shelf = ShelfOf(item);
        shelf.Levels = levels;
        shelf.Position += onHand;
        Store(shelf, Math.Max(0, onHand));
        if (onHand < 0)
        {
            shelf.Waiting.Enqueue(new Want(null, -onHand));
        }
    }

    public void AddHistory(int item)
    {
        foreach (var (time, units) in _store.Demands(item, _edges[0], _edges[^1]))
        {
            AddDemand(item, time, units);
        }
    }

    public void AddDemand(int item, double time, double units) => Add(time, Kind.Demand, ShelfOf(item), units);

    /// <summary>Units that are on their way, and so count in the position.</summary>
    public void AddSupply(int item, double time, double units, bool isRepair = false)
    {
        var shelf = isRepair ? _shelves[0] : ShelfOf(item);
        shelf.Position += units;
        Add(time, isRepair ? Kind.Repaired : Kind.Arrival, shelf, units);
    }

    /// <summary>Planned work. Each site up the chain counts it against its position in time for its own order.</summary>
    /// <param name="claims">From the item up to the buyer, when each starts to count it.</param>
    public void AddReservation(int item, double time, double units, IEnumerable<(int Item, double Time)> claims)
    {
        var release = (double?)null;
        foreach (var (link, start) in claims)
        {
            Add(Math.Max(_now, start), Kind.Claim, ShelfOf(link), units);
            if (release is { } passedOn)
            {
                Add(Math.Max(_now, passedOn), Kind.Claim, ShelfOf(link), -units);
            }

            release = start;
        }

        Add(Math.Max(_now, time), Kind.Planned, ShelfOf(item), units);
    }

    /// <summary>The item can order nothing after this time.</summary>
    public void StopOrders(int item, double time) => ShelfOf(item).LastOrder = time;

    /// <summary>Runs up to a time, and takes each item's new levels and its order then from a plan.</summary>
    public FamilyRun Replan(double time, Func<int, Holding, (StockLevels Levels, double Order)> plan)
    {
        RunUntil(time, Kind.Review);
        _toReview.Clear();
        _nextReview = double.MinValue;
        var coming = _events.UnorderedItems.Where(entry => entry.Element.Kind == Kind.Arrival)
            .ToLookup(entry => entry.Element.Shelf, entry => new OpenOrder(entry.Element.Time - _now, entry.Element.Units));
        for (var place = _shelves.Length - 1; place >= 0; place--)
        {
            var shelf = _shelves[place];
            var net = shelf.OnHand - shelf.Waiting.Sum(want => want.Units);
            (shelf.Levels, var units) = plan(shelf.Index, new Holding(net, shelf.Position - net) { Orders = [.. coming[shelf]] });
            Order(shelf, units);
        }

        // What the plan did not order, the next review does.
        Array.ForEach(_shelves, shelf => Lower(shelf, 0));
        return this;
    }

    /// <summary>What happened in each stretch.</summary>
    public Replay[] Run()
    {
        RunUntil(_edges[^1], Kind.Planned);
        return _tallies;
    }

    private static long Rank(double time, Kind kind) => (8 * (long)Math.Round(Math.Min(time, 1e9) / Instant)) + (int)kind;

    /// <summary>Handles the events before those of a kind at a time.</summary>
    private void RunUntil(double time, Kind kind)
    {
        while (_events.TryPeek(out var next, out var order) && order < Rank(time, kind))
        {
            _events.Dequeue();
            Advance(next.Time);
            Handle(next.Kind, next.Shelf, next.Units);
        }

        Advance(time);
    }

    private Shelf ShelfOf(int item) => _shelfOf?[item] ?? _shelves[0];

    private void Add(double time, Kind kind, Shelf shelf, double units) =>
        _events.Enqueue(new Event(time, kind, shelf, units), Rank(time, kind));

    private void Handle(Kind kind, Shelf shelf, double units)
    {
        switch (kind)
        {
            case Kind.Arrival:
                Receive(shelf, units);
                break;
            case Kind.Repaired:
                var scrapped = Scrapped(units);
                Lower(shelf, scrapped);
                Receive(shelf, units - scrapped);
                break;
            case Kind.Claim:
                Lower(shelf, units);
                break;
            case Kind.Review:
                Review();
                break;
            case Kind.Planned:
                Ask(shelf, new Want(null, units));
                SendForRepair(units);
                break;
            default:
                Meet(shelf, units);
                break;
        }
    }

    private void Advance(double time)
    {
        while (true)
        {
            var end = _edges[_stretch + 1];
            var passed = Math.Max(0, Math.Min(time, end) - _now);
            ref var tally = ref _tallies[_stretch];
            tally = tally with
            {
                Value = tally.Value + (_value * passed / (end - _edges[_stretch])),
                Cost = tally.Cost + (_holdingCost * passed / _store.PeriodsPerYear),
            };
            _now += passed;
            if (time < end - Instant || _stretch == _tallies.Length - 1)
            {
                return;
            }

            _stretch++;
        }
    }

    private void Store(Shelf shelf, double units)
    {
        shelf.OnHand += units;
        _value += units * shelf.Item.Price;
        _holdingCost += units * shelf.Item.YearlyHoldingCost(_goal);
    }

    /// <summary>Lowers a position, which the next review will see.</summary>
    private void Lower(Shelf shelf, double units)
    {
        shelf.Position -= units;
        if (!shelf.Levels.IsReachedAt(shelf.Position))
        {
            return;
        }

        _toReview.Enqueue(shelf, -shelf.Place);
        if (_nextReview < _now - Instant)
        {
            var reviews = Math.Floor(((_now - _edges[0]) / _store.Review) + Instant) + 1;
            _nextReview = _edges[0] + (reviews * _store.Review);
            Add(_nextReview, Kind.Review, shelf, 0);
        }
    }

    private void Meet(Shelf shelf, double units)
    {
        var filled = Math.Min(shelf.OnHand, units);
        var step = shelf.Item.Step;
        var cost = (units - filled) * step * (shelf.Item.ShortageCost ?? _goal.ShortageCost ?? 0);
        var line = new Replay(1, filled >= units - 1e-9 ? 1 : 0, units * step, filled * step, 0, 0) { Cost = cost };
        _tallies[_stretch] = _tallies[_stretch].Plus(line);
        var taken = _goal.LostSales ? filled : units;
        Ask(shelf, new Want(null, taken));
        SendForRepair(taken);
        Lower(shelf, taken);
    }

    private void SendForRepair(double units)
    {
        if (_shelves[0].Item.Rotable is { } rotable)
        {
            var time = _now + _store.Rounded(rotable.Turnaround) + (_store.IsDated ? 0 : 1);
            AddSupply(Items[0], time, units, isRepair: true);
        }
    }

    private double Scrapped(double units)
    {
        const int MostDraws = 100;
        var scrap = _shelves[0].Item.Rotable?.Scrap ?? 0;
        return units > MostDraws
            ? Math.Round(units * scrap)
            : Enumerable.Range(0, (int)units).Count(_ => Random.NextDouble() < scrap);
    }

    private void Ask(Shelf shelf, Want want)
    {
        var given = Math.Min(shelf.OnHand, want.Units);
        Ship(shelf, want.Store, given);
        if (given < want.Units - 1e-9)
        {
            shelf.Waiting.Enqueue(want with { Units = want.Units - given });
        }
    }

    private void Receive(Shelf shelf, double units)
    {
        Store(shelf, units);
        while (shelf.OnHand > 1e-9 && shelf.Waiting.TryPeek(out var want))
        {
            var given = Math.Min(shelf.OnHand, want.Units);
            Ship(shelf, want.Store, given);
            want.Units -= given;
            if (want.Units <= 1e-9)
            {
                shelf.Waiting.Dequeue();
            }
        }
    }

    private void Ship(Shelf from, Shelf? to, double units)
    {
        Store(from, -units);
        if (to is not null && units > 0)
        {
            Add(_now + _store.Rounded(to.Item.Lead.Mean), Kind.Arrival, to, units);
        }
    }

    /// <summary>Stores come first, and an order on a warehouse adds it to those that this review sees.</summary>
    private void Review()
    {
        // A plan has taken the place of this review.
        if (Math.Abs(_nextReview - _now) > Instant)
        {
            return;
        }

        _nextReview = double.MinValue;
        while (_toReview.TryDequeue(out var shelf, out _))
        {
            if (Order(shelf, shelf.Item.Order(shelf.Levels, shelf.Position)) is { } warehouse)
            {
                _toReview.Enqueue(warehouse, -warehouse.Place);
            }
        }
    }

    /// <returns>The warehouse that was ordered from, if any.</returns>
    private Shelf? Order(Shelf shelf, double units)
    {
        if (units <= 0 || _now > shelf.LastOrder)
        {
            return null;
        }

        shelf.Position += units;
        if (shelf.Item.Supplier is { } supplier)
        {
            var warehouse = ShelfOf(supplier);
            warehouse.Position -= units;
            Ask(warehouse, new Want(shelf, units));
            _tallies[_stretch] = _tallies[_stretch].Plus(new Replay { Cost = shelf.Item.OrderCost });
            return warehouse;
        }

        var lead = shelf.Item.Lead;
        Add(_now + _store.Rounded(lead.Values.Count > 1 ? lead.Quantile(Random.NextDouble()) : lead.Mean), Kind.Arrival, shelf, units);
        var order = new Replay { Orders = 1, Purchases = units * shelf.Item.Price, Cost = shelf.Item.OrderCost };
        _tallies[_stretch] = _tallies[_stretch].Plus(order);
        return null;
    }

    private readonly record struct Event(double Time, Kind Kind, Shelf Shelf, double Units);

    /// <param name="Store">Null for a user at the site itself.</param>
    private sealed record Want(Shelf? Store, double Units)
    {
        public double Units { get; set; } = Units;
    }

    private sealed class Shelf(int index, int place, StoreItem item)
    {
        public int Index => index;

        public int Place => place;

        public StoreItem Item => item;

        public StockLevels Levels { get; set; }

        public double OnHand { get; set; }

        public double Position { get; set; }

        public double LastOrder { get; set; } = double.MaxValue;

        public Queue<Want> Waiting { get; } = [];
    }
}
