using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sustain.Inventory.Engine.Spares.Network;

namespace Sustain.Inventory.Engine.Spares.Support;

/// <summary>One family's routes, with what they cost and need, and the stock that was last found for them.</summary>
internal sealed class FamilyPlan
{
    private const double DaysPerYear = 365;
    private const double Rounding = 1 + 1e-9;

    private readonly RouteSpace _space;
    private readonly List<(int Gate, double Amount, double Hours)> _uses = [];
    private Family? _network;

    public FamilyPlan(RouteSpace space, int family, int[] table)
    {
        _space = space;
        Family = family;
        Table = table;
        for (var rank = 0; rank < space.Origins.Length; rank++)
        {
            foreach (var item in space.Families[family].TopItems)
            {
                Follow(item, rank, space.Origins[rank], 0);
            }
        }
    }

    public int Family { get; }

    public int[] Table { get; }

    /// <summary>A year, without resources.</summary>
    public double RouteCost { get; private set; }

    /// <summary>The price of the units in repair, on order and in transit.</summary>
    public double PipelineValue { get; private set; }

    /// <summary>The units in repair, on order and in transit. No pipeline of the family holds more.</summary>
    public double UnitsAway { get; private set; }

    /// <summary>Every option is allowed, every turnaround limit is kept, and no pipeline is too long to be stocked.</summary>
    public bool IsAllowed { get; private set; } = true;

    public ReadOnlySpan<(int Gate, double Amount, double Hours)> Uses => CollectionsMarshal.AsSpan(_uses);

    public Family Network => _network ??= _space.Network(Family, _space.Routed(_space.Problem, _ => Table));

    public int[]? Units { get; set; }

    /// <summary>The investment plus the priced losses of <see cref="Units"/>.</summary>
    public double StockValue { get; set; }

    /// <summary>The prices that <see cref="StockValue"/> is for.</summary>
    public double[]? Prices { get; set; }

    /// <summary>Frees the stock points of a plan that may not be needed again.</summary>
    public void Shrink() => _network = null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int item, int rank, int site, double daysSoFar)
    {
        var entry = _space.Items[item];
        var index = Table[_space.Cell(item, rank, site)];
        var option = _space.Options[index];
        var prices = _space.PricesOf(item, rank);
        var systems = _space.Load(item, rank);
        var days = _space.Days(item, rank, index);
        RouteCost += systems * prices.Costs[index];
        var unitsAway = systems * entry.Rate * _space.DaysAway(item, rank, index) / DaysPerYear;
        PipelineValue += unitsAway * _space.Problem.PartAt(entry.Part).UnitPrice;
        var returnDays = option.Decision == RepairDecision.Move ? _space.Problem.ReturnDays : 0;
        UnitsAway += systems * entry.Rate * (days + returnDays) / DaysPerYear;
        IsAllowed &= UnitsAway <= FamilyBuilder.MaxPipeline;
        IsAllowed &= prices.Costs[index] >= 0 && daysSoFar + days <= entry.MaxTurnaroundDays * Rounding;
        foreach (var need in _space.NeedsOf(item, site))
        {
            if (need.Decision == option.Decision)
            {
                Use(_space.Gate(need.Resource, site, need.Decision), need.Amount, systems * need.Hours);
            }
        }

        if (option.Decision == RepairDecision.Move)
        {
            Follow(item, rank, option.ToSite, daysSoFar + days);
        }
        else if (option.Decision == RepairDecision.Repair)
        {
            var opened = daysSoFar + (prices.OpeningDays.Length > 0 ? prices.OpeningDays[index] : entry.OpeningDays);
            foreach (var child in _space.Children[item])
            {
                Follow(child, rank, site, opened);
            }
        }
        else if (_space.Choices.ChildrenAreCarried && !_space.IsAllIn(item, rank, index))
        {
            DiscardInside(item, rank, index, daysSoFar);
        }
    }

    private void DiscardInside(int parent, int rank, int option, double daysSoFar)
    {
        foreach (var child in _space.Children[parent])
        {
            IsAllowed &= daysSoFar + _space.Days(child, rank, option) <= _space.Items[child].MaxTurnaroundDays * Rounding;
            DiscardInside(child, rank, option, daysSoFar);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Use(int gate, double amount, double hours)
    {
        foreach (ref var use in CollectionsMarshal.AsSpan(_uses))
        {
            if (use.Gate == gate)
            {
                use = (gate, Math.Max(use.Amount, amount), use.Hours + hours);
                return;
            }
        }

        _uses.Add((gate, amount, hours));
    }
}
