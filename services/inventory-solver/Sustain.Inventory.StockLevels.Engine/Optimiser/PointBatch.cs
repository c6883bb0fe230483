using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>Gathers stock points that do not wait for each other, such as one part at all the bases, and recomputes them in fours.</summary>
internal sealed class PointBatch(FamilyState state, SearchRoom room)
{
    private const int Lanes = FourPipelines.Lanes;

    /// <summary>No tail is above this, so the stock stays at its least level.</summary>
    private const double Held = 2;

    private readonly StockPoint[] _points = state.Family.Points;
    private readonly int[] _indexes = room.Indexes;
    private readonly double[] _prices = room.Prices;
    private readonly double[] _means = room.Means;
    private readonly double[] _variances = room.Variances;
    private readonly double[] _levels = room.Levels;
    private readonly double[] _thresholds = room.Thresholds;

    public int Count { get; private set; }

    /// <summary>Takes a point whose inputs are up to date. False if it needs the scalar kernel, or is quicker with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(int index)
    {
        var point = _points[index];
        var level = point.IsLeaf ? point.Floor : state.Stock[index];
        if ((level == 0 && !point.IsLeaf) || point is not { Batch: 1, Scheduled: 0, FillTarget: 0, IsRedundant: false })
        {
            return false;
        }

        var (mean, variance) = state.MomentsOf(index);
        var threshold = point is { IsLeaf: true, Price: > 0 } ? point.Price / _prices[index] : Held;
        if (mean > FourPipelines.MostUnits || level > FourPipelines.MostUnits || threshold < FourPipelines.LeastTail)
        {
            return false;
        }

        _indexes[Count] = index;
        _means[Count] = mean;
        _variances[Count] = variance;
        _levels[Count] = level;
        _thresholds[Count] = threshold;
        Count++;
        return true;
    }

    /// <summary>Recomputes the points, empties the batch, and returns the change of the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Flush()
    {
        for (var idle = Count; idle % Lanes != 0; idle++)
        {
            _means[idle] = 0;
            _variances[idle] = 0;
            _levels[idle] = 0;
            _thresholds[idle] = Held;
        }

        for (var first = 0; first < Count; first += Lanes)
        {
            var (stock, mean, variance) = FourPipelines.Stock(
                Vector256.Create(_means, first),
                Vector256.Create(_variances, first),
                Vector256.Create(_levels, first),
                Vector256.Create(_thresholds, first));
            stock.CopyTo(_levels, first);
            mean.CopyTo(_means, first);
            variance.CopyTo(_variances, first);
        }

        var change = 0.0;
        for (var place = 0; place < Count; place++)
        {
            var index = _indexes[place];
            var point = _points[index];
            var stock = double.ConvertToIntegerNative<int>(_levels[place]);
            change += point.Price * (stock - state.Stock[index]);
            change += _prices[index] * point.Weight * (_means[place] - state.Backorders[index].Mean);
            state.Stock[index] = stock;
            state.Backorders[index] = (_means[place], _variances[place]);
        }

        Count = 0;
        return change;
    }
}
