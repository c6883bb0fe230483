using System.Runtime.CompilerServices;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>
/// Carries out a change on a family's table. The gaps that it leaves are filled by dynamic programming over item and site, with a rough
/// price on each day away. That only proposes routes: the search costs each proposal with its own stock.
/// </summary>
/// <remarks>
/// What it works out upstream for one origin serves the next too, while nothing there tells them apart. One thread uses it at a time.
/// </remarks>
internal sealed class Rerouter(RouteSpace space, int family)
{
    private const double DaysPerYear = 365;

    private readonly RouteFamily _family = space.Families[family];
    private readonly (int Stamp, int Option, double Cost)[] _best = new (int, int, double)[space.Families[family].Items.Length * space.Sites * 2];
    private readonly int[] _result = space.EmptyTable(family);

    /// <summary>The upstream entries of the old table that the present stamp's results rest on.</summary>
    private readonly List<(int Item, int Site, int Option)> _kept = [];
    private readonly bool _hasOnePriceList = Array.TrueForAll(space.Families[family].Items, item => space.Items[item].Prices.Length == 1);
    private int[] _table = [];
    private bool[] _open = [];
    private RouteChange _change = RouteChange.None;
    private double _stockShare;
    private int _rank;
    private int _stamp;

    /// <summary>The new table, which the next call overwrites, or null if some failure has no way.</summary>
    /// <param name="open">The gates that may be used.</param>
    /// <param name="stockShare">What one unit of money in spares costs a year.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Run(int[] table, RouteChange change, bool[] open, double stockShare)
    {
        _table = table;
        _change = change;
        _open = open;
        _stockShare = stockShare;
        Array.Fill(_result, -1);
        for (_rank = 0; _rank < space.Origins.Length; _rank++)
        {
            if (_rank == 0 || !IsLikeEarlierOrigins())
            {
                _stamp++;
                _kept.Clear();
            }

            foreach (var item in _family.TopItems)
            {
                if (!Write(item, space.Origins[_rank]))
                {
                    return null;
                }
            }
        }

        return _result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLikeEarlierOrigins()
    {
        foreach (var (item, site, option) in _kept)
        {
            if (space.Reaches(_rank, site) && _table[space.Cell(item, _rank, site)] != option)
            {
                return false;
            }
        }

        return _hasOnePriceList && _change.Rank < 0;
    }

    private bool Applies(int item) => (_change.Rank < 0 || _change.Rank == _rank) && _change.Items(item);

    private bool IsSent(int item, int site) => _change.EndSites is not null && Applies(item) && Best(item, site, isSent: true).Option >= 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Write(int item, int site)
    {
        var isSent = IsSent(item, site);
        while (true)
        {
            ref var cell = ref _result[space.Cell(item, _rank, site)];
            cell = cell >= 0 ? cell : Best(item, site, isSent).Option;
            if (cell < 0)
            {
                return false;
            }

            var option = space.Options[cell];
            if (option.Decision != RepairDecision.Move)
            {
                var isWhole = true;
                foreach (var child in option.Decision == RepairDecision.Repair ? space.Children[item] : [])
                {
                    isWhole &= Write(child, site);
                }

                return isWhole;
            }

            site = option.ToSite;
        }
    }

    /// <param name="isSent">The item must end as the change says.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Option, double Cost) Best(int item, int site, bool isSent)
    {
        ref var best = ref _best[(((space.PlaceOf[item] * space.Sites) + site) * 2) + (isSent ? 1 : 0)];
        if (best.Stamp == _stamp)
        {
            return (best.Option, best.Cost);
        }

        var isTurned = _change.Option >= 0 && space.Options[_change.Option].Site == site && Applies(item);
        var kept = isTurned ? _change.Option : -1;
        if (!isTurned && !isSent && !_change.StartsAfresh)
        {
            kept = _table[space.Cell(item, _rank, site)];
            if (space.Choices.Sites[site].Level > 1)
            {
                _kept.Add((item, site, kept));
            }
        }

        var option = kept;
        var cost = kept >= 0 ? CostOf(item, kept, isSent) : double.PositiveInfinity;
        if (double.IsInfinity(cost))
        {
            option = -1;
            foreach (var other in isTurned ? [] : space.OptionsAt[site])
            {
                var otherCost = CostOf(item, other, isSent);
                if (otherCost < cost)
                {
                    option = other;
                    cost = otherCost;
                }
            }
        }

        best = (_stamp, option, cost);
        return (option, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostOf(int item, int index, bool isSent)
    {
        var option = space.Options[index];
        var cost = space.PricesOf(item, _rank).Costs[index];
        var endsWrong = isSent && option.Decision != RepairDecision.Move
            && (option.Decision != _change.Ending || _change.EndSites?.Invoke(option.Site) != true);
        if (cost < 0 || endsWrong)
        {
            return double.PositiveInfinity;
        }

        foreach (var need in space.NeedsOf(item, option.Site))
        {
            if (need.Decision == option.Decision && !_open[space.Gate(need.Resource, option.Site, need.Decision)])
            {
                return double.PositiveInfinity;
            }
        }

        var entry = space.Items[item];
        var unitsAway = entry.Rate * space.DaysAway(item, _rank, index) / DaysPerYear;
        cost += unitsAway * _change.SparesPerUnitAway * _stockShare * space.Problem.PartAt(entry.Part).UnitPrice;
        if (option.Decision == RepairDecision.Move)
        {
            return cost + Best(item, option.ToSite, isSent).Cost;
        }

        foreach (var child in option.Decision == RepairDecision.Repair ? space.Children[item] : [])
        {
            cost += Best(child, option.Site, IsSent(child, option.Site)).Cost;
        }

        return cost;
    }
}
