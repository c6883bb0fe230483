using System.Runtime.CompilerServices;
using Sustain.Core;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>
/// Local search on the stock of a family's inner points for the least investment + price × backorders. The leaves always hold
/// their best stock for the price, and a trial recomputes only the points downstream of the change.
/// </summary>
internal sealed class InnerSearch
{
    private readonly FamilyState _state;
    private readonly StockSearchParameters _parameters;
    private readonly StockPoint[] _points;
    private readonly int[][] _downstream;
    private readonly int[][] _innerDependents;
    private readonly bool _thorough;
    private readonly int[] _depth;
    private readonly Journal _journal;
    private readonly PointBatch? _batch;
    private readonly bool _operational;
    private readonly double[] _prices;
    private readonly bool _hasFillTargets;
    private readonly MoveScreen? _screen;
    private readonly double _margin;
    private double[] _groupPrices = [];
    private double _price;

    /// <param name="thorough">Also tries trading a unit between any two inner points, which only small problems can afford.</param>
    /// <param name="margin">In a family that is screened, how near to paying the <see cref="MoveScreen"/> must put a step.</param>
    public InnerSearch(
        FamilyState state, StockPricing pricing, bool thorough = false, double margin = 0, SearchRoom? room = null)
    {
        room ??= new SearchRoom(state.Stock.Length);
        _parameters = pricing.Parameters;
        _state = state;
        _points = state.Family.Points;
        _thorough = thorough;
        _operational = pricing.IsOperational;
        _downstream = state.Family.Dependents.All;
        _innerDependents = state.Family.Dependents.NextInner;
        _prices = room.Prices;
        _hasFillTargets = state.Family.HasFillTargets;
        _depth = state.Family.Dependents.Depth;
        _journal = new Journal(state, room);
        _batch = pricing.IsLarge && _parameters.Uses(StockMoves.Vectors) ? new PointBatch(state, room) : null;
        _screen = !thorough && pricing.Screens(state.Family) ? new MoveScreen(state) : null;
        _margin = margin;
    }

    public int[] Stock => _state.Stock;

    /// <summary>Also moves stock between echelons.</summary>
    public bool TradesUpstream { get; init; }

    /// <summary>The evaluations of a stock point so far.</summary>
    public long Work { get; private set; }

    /// <summary>Sets the inner stock, and the best leaves for each group's price of backorders.</summary>
    /// <param name="start">A level below 0, or no array, asks for a guess.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(double[] groupPrices, int[]? start)
    {
        SetPrices(groupPrices);
        for (var index = 0; index < _points.Length; index++)
        {
            var point = _points[index];
            var stock = Math.Max(point.Floor, start?[index] ?? 0);
            if (point is { IsLeaf: false, Price: > 0 } && !(start?[index] >= 0))
            {
                var pipeline = _state.PipelineOf(index);
                pipeline.RaiseWhileTailAbove(_parameters.Boldness * Math.Sqrt(point.Price / _price));
                stock = Math.Max(stock, pipeline.Stock);
            }

            _state.Stock[index] = stock;
            Update(index, 0);
            _journal.Clear();
        }
    }

    /// <summary>Keeps the inner stock, and sets the best leaves for other prices. Nothing waits for a leaf.</summary>
    public void Reprice(double[] groupPrices)
    {
        SetPrices(groupPrices);
        UpdateAll(_state.Family.Leaves, areIndependent: true);
        _journal.Clear();
    }

    /// <summary>Improves the inner stock until no move helps.</summary>
    /// <param name="mostPasses">Ends a screened search after so many passes over the inner points.</param>
    public void Descend(Budget budget, int mostPasses = int.MaxValue)
    {
        _journal.Clear();

        // The walk ends once every point in turn has failed to improve.
        var inner = _state.Family.Inner;
        for (int turn = 0, failed = 0; failed < inner.Length && (turn % 32 > 0 || !budget.IsSpent); turn++)
        {
            var place = turn % inner.Length;
            if (place == 0 && _screen is not null)
            {
                if (turn / inner.Length == mostPasses)
                {
                    return;
                }

                _screen.Refresh(_prices);
                Work += _points.Length;
            }

            failed = Improve(inner[place]) ? 0 : failed + 1;
        }
    }

    /// <summary>
    /// Tries every level near its own at each point that feeds or waits for several others, and lets all of those answer. With few units,
    /// the best stock may hold them at another echelon or in other parts, and no single step on the way there pays. True if it gained.
    /// </summary>
    public bool Scan()
    {
        var isBetter = false;
        foreach (var point in _state.Family.Inner)
        {
            _journal.Clear();
            var isHub = _innerDependents[point].Length > 1 || _points[point].Inputs.Length > 1;
            isBetter |= isHub && Keep(BestLevel(point, isAnswered: true), point);
        }

        return isBetter;
    }

    /// <summary>Takes the best step within the reach, and returns the change of the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestLevel(int point, bool isAnswered)
    {
        var reach = _parameters.ScanReach;
        var mark = _journal.Count;
        var best = (Step: 0, Change: 0.0);
        for (var step = Math.Max(-reach, _points[point].Floor - _state.Stock[point]); step <= reach; step++)
        {
            var change = step == 0 ? 0 : MoveAndAnswer(point, step, isAnswered);
            _journal.Undo(mark);
            best = change < best.Change ? (step, change) : best;
            if (step > 0 && change > _points[point].Price)
            {
                break;
            }
        }

        return best.Step == 0 ? 0 : MoveAndAnswer(point, best.Step, isAnswered);
    }

    private double MoveAndAnswer(int point, int step, bool isAnswered)
    {
        var change = Move(point, step);
        foreach (var next in isAnswered ? _innerDependents[point] : [])
        {
            change += BestLevel(next, isAnswered: false);
        }

        foreach (var (input, _) in isAnswered && _points[point].Inputs.Length > 1 ? _points[point].Inputs : [])
        {
            change += Answer(input, -Math.Sign(step));
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetPrices(double[] groupPrices)
    {
        _groupPrices = groupPrices;
        _price = 0;
        for (var index = 0; index < _points.Length; index++)
        {
            _prices[index] = _points[index] is { IsLeaf: false, Weight: 0 } ? 0 : _points[index].PriceAt(groupPrices);
            _price = Math.Max(_price, _points[index].Weight > 0 ? _prices[index] : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Improve(int point)
    {
        if (((_screen is not null || CanPay(point)) && Stride(point, 1)) || Stride(point, -1))
        {
            return true;
        }

        var shifts = TradesUpstream && _innerDependents[point].Length > 1 && _parameters.Uses(StockMoves.EchelonShift);
        return (shifts && (Shift(point, 1) || Shift(point, -1)))
            || (_thorough && _parameters.Uses(StockMoves.Trade) && Trade(point));
    }

    /// <summary>Moves stock between a point and all the inner points that wait for it, which one at a time would not pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Shift(int point, int step)
    {
        var change = 0.0;
        foreach (var next in _innerDependents[point])
        {
            change += _state.Stock[next] + step >= _points[next].Floor ? Move(next, step) : 0;
        }

        for (var answer = Answer(point, -step); answer < 0; answer = Answer(point, -step))
        {
            change += answer;
        }

        foreach (var next in _innerDependents[point])
        {
            change += Answer(next, -step);
        }

        var isGain = Keep(change, point);
        _journal.Clear();
        return isGain;
    }

    /// <summary>Takes a step if it helps by itself, and returns the change of the objective.</summary>
    private double Answer(int point, int step)
    {
        if (_state.Stock[point] + step < _points[point].Floor || _points[point].Price == 0)
        {
            return 0;
        }

        var mark = _journal.Count;
        var change = Move(point, step);
        if (change >= 0)
        {
            _journal.Undo(mark);
        }

        return Math.Min(change, 0);
    }

    /// <summary>A unit removes P(X > stock) backorders here, and hardly more than that downstream.</summary>
    private bool CanPay(int point)
    {
        var pipeline = _state.PipelineOf(point);
        pipeline.RaiseTo(_state.Stock[point]);
        return 2 * _price * pipeline.Tail > _points[point].Price || (_hasFillTargets && pipeline.Tail > 1e-3);
    }

    /// <summary>Takes a step if it helps, and doubles it while it does.</summary>
    private bool Stride(int point, int step)
    {
        var moved = false;
        for (; Try(point, step); step *= moved ? 2 : 1, moved = true)
        {
            _journal.Clear();
        }

        return moved;
    }

    /// <summary>Changes a point's stock, lets the inner points that wait for it give or take a unit in return, and keeps a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(int point, int step)
    {
        if (_state.Stock[point] + step < _points[point].Floor || _screen?.MayPay(point, step, _margin) == false)
        {
            return false;
        }

        var change = Move(point, step);
        if (IsGain(change, point))
        {
            return true;
        }

        // An answer that recovers more than the unit's own price is rare, so far worse moves end here.
        foreach (var next in _thorough || change < _points[point].Price ? _innerDependents[point] : [])
        {
            change += Answer(next, -Math.Sign(step));
        }

        return Keep(change, point);
    }

    private bool Trade(int point)
    {
        foreach (var other in _state.Family.Inner)
        {
            for (var units = 1; units <= 2 && other != point && _state.Stock[other] - units >= _points[other].Floor; units++)
            {
                if (Keep(Move(other, -units) + Move(point, 1), point))
                {
                    _journal.Clear();
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsGain(double change, int point) => change < -((1e-7 * _points[point].Price) + (1e-12 * _price));

    private bool Keep(double change, int point)
    {
        if (!IsGain(change, point))
        {
            _journal.Undo(0);
        }

        return IsGain(change, point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(int point, int step)
    {
        var change = Update(point, step);
        return change + UpdateAll(_downstream[point], areIndependent: false);
    }

    /// <param name="points">By rising depth, unless none waits for another.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UpdateAll(int[] points, bool areIndependent)
    {
        var batch = points.Length >= FourPipelines.Lanes ? _batch : null;
        var change = 0.0;
        var depth = 0;
        foreach (var point in points)
        {
            if (batch is { Count: > 0 } && !areIndependent && _depth[point] != depth)
            {
                change += batch.Flush();
            }

            depth = _depth[point];
            if (batch is not null && batch.TryAdd(point))
            {
                _journal.Note(point);
                Work++;
            }
            else
            {
                change += Update(point, 0);
            }
        }

        return batch is { Count: > 0 } ? change + batch.Flush() : change;
    }

    /// <summary>Recomputes one point and returns the change of the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Update(int index, int step)
    {
        var point = _points[index];
        var stock = _state.Stock[index];
        var backorders = _state.Backorders[index];
        _journal.Note(index);
        Work++;
        if (!point.IsLeaf && stock + step == 0 && !point.IsRedundant && _state.TrySetEmpty(index))
        {
            return (_prices[index] * point.Weight * (_state.Backorders[index].Mean - backorders.Mean)) - (point.Price * stock);
        }

        var pipeline = _state.PipelineOf(index);
        pipeline.RaiseTo(point.IsLeaf ? point.Floor : stock + step);
        var isRedundant = point.IsRedundant;
        if (point.FillTarget > 0)
        {
            pipeline.RaiseToFillRate(point.FillTarget);
        }
        else if (point.IsLeaf && point.Price > 0 && isRedundant)
        {
            RaiseRedundant(ref pipeline, point);
        }
        else if (point.IsLeaf && point.Price > 0)
        {
            pipeline.RaiseWhileTailAbove(point.Price / _prices[index]);
        }

        _state.Record(index, pipeline);
        var loss = isRedundant
            ? PricedLoss(point, _state.Backorders[index]) - PricedLoss(point, backorders)
            : _prices[index] * (point.Weight * (_state.Backorders[index].Mean - backorders.Mean));
        return (point.Price * (pipeline.Stock - stock)) + loss;
    }

    private double PricedLoss(StockPoint point, (double, double) backorders) => point.PricedLoss(backorders, _groupPrices, _operational);

    private void RaiseRedundant(ref Pipeline pipeline, StockPoint point)
    {
        var loss = PricedLoss(point, pipeline.Backorders());
        while (pipeline.Tail > 0)
        {
            var next = pipeline;
            next.AddUnit();
            var nextLoss = PricedLoss(point, next.Backorders());
            if (loss - nextLoss <= point.Price)
            {
                return;
            }

            pipeline = next;
            loss = nextLoss;
        }
    }
}
