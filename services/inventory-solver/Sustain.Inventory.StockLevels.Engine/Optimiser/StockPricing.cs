using System.Runtime.CompilerServices;
using Sustain.Core;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Optimiser;

/// <summary>Stocks one family at a time for a price of loss at each group, and counts the work. Any thread may call it.</summary>
internal sealed class StockPricing(int groups, SparesOptions options, Budget budget)
{
    private long _work;

    public int Groups { get; } = groups;

    public bool IsOperational { get; } = options.Operational;

    public StockSearchParameters Parameters { get; } = options.Search;

    public Budget Budget { get; } = budget;

    /// <summary>The fleet is too large for its families to be enumerated or to exchange stocks.</summary>
    public bool IsLarge { get; init; }

    /// <summary>Evaluations of a stock point. Searches stop by this and not by the clock, so that their results repeat.</summary>
    public long Work => Interlocked.Read(ref _work);

    public void Count(long work)
    {
        Interlocked.Add(ref _work, work);
        WorkClock.Count(work);
    }

    public void ForEach(int count, Action<int> body) => ForEach(count, options.Threads, body);

    /// <summary>Other threads take longer to wake than a few small families take to stock.</summary>
    public static void ForEach(int count, int threads, Action<int> body)
    {
        if (count >= 16)
        {
            var chunks = Math.Min(count, 8 * Cores.Count(threads));
            Cores.For(chunks, chunk => Stride(chunk, chunks), threads);
            return;
        }

        Stride(0, 1);

        void Stride(int first, int step)
        {
            for (var index = first; index < count; index += step)
            {
                body(index);
            }
        }
    }

    public FamilyState StateOf(Family family) => new(family, options.Metric);

    /// <summary>Whether the family's steps are screened before they are tried.</summary>
    public bool Screens(Family family) => IsWide(family) && family.HasSmoothLoss && Parameters.Uses(StockMoves.Screen);

    /// <summary>The best stock that local search finds from a start, or from a guess.</summary>
    public FamilyStock Search(
        Family family, double[] prices, int[]? start, bool thorough = false, bool tradesUpstream = false, bool scans = false)
    {
        var state = StateOf(family);
        var margin = tradesUpstream ? Parameters.Screen.Fine : Parameters.Screen.Rough;
        var room = SearchRoom.Shared(family.Points.Length);
        var search = new InnerSearch(state, this, thorough, margin, room) { TradesUpstream = tradesUpstream };
        search.Start(prices, start);
        search.Descend(Budget);
        while (scans && !Budget.IsSpent && search.Scan())
        {
            search.Descend(Budget);
        }

        Count(search.Work);
        return Describe(state);
    }

    /// <summary>The same with every move that the family's size allows.</summary>
    public FamilyStock SearchWidely(Family family, double[] prices, int[]? start, bool thorough) =>
        Search(family, prices, start, thorough, tradesUpstream: true, scans: !IsWide(family) && Parameters.Uses(StockMoves.Scan));

    /// <summary>The given inner stock, with the best leaves for it.</summary>
    public FamilyStock WithBestLeaves(Family family, double[] prices, int[] inner)
    {
        var state = StateOf(family);
        new InnerSearch(state, this, room: SearchRoom.Shared(inner.Length)).Start(prices, inner);
        Count(inner.Length);
        return Describe(state);
    }

    public FamilyStock Evaluate(Family family, int[] units)
    {
        var state = StateOf(family);
        state.SetAll(units);
        Count(units.Length);
        return Describe(state);
    }

    /// <summary>The investment and each group's loss, summed in order so that threads do not change them.</summary>
    public (double Investment, double[] Losses) Sum(FamilyStock[] stocks)
    {
        var losses = new double[Groups];
        var investment = 0.0;
        foreach (var stock in stocks)
        {
            investment += stock.Investment;
            for (var group = 0; group < Groups; group++)
            {
                losses[group] += stock.Losses[group];
            }
        }

        return (investment, losses);
    }

    private bool IsWide(Family family) => IsLarge && family.Size > Parameters.Screen.FamilySize;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FamilyStock Describe(FamilyState state)
    {
        var losses = new double[Groups];
        var investment = 0.0;
        for (var index = 0; index < state.Stock.Length; index++)
        {
            var point = state.Family.Points[index];
            investment += point.Price * (state.Stock[index] - point.OnHand);
            point.AddLosses(state.Backorders[index], IsOperational, losses);
        }

        return new(state.Stock, investment, losses);
    }
}
