namespace Sustain.Forecast.Engine;

/// <summary>One part at one site.</summary>
/// <param name="Price">The price of a unit, or its stand-in. It is above 0.</param>
/// <param name="LeadPeriods">An order placed in period t is due at the start of t + 1 + this.</param>
public sealed record StoreItem(double Price, int LeadPeriods)
{
    public Traits Traits { get; init; } = new();

    /// <summary>
    /// What the item counts as one, in the part's own unit: 0.1 for oil that is planned in tenths of a litre.
    /// </summary>
    /// <remarks>
    /// Its quantities, history, price and holding cost are in steps. Shortage costs and fill rates are by the part's
    /// own unit.
    /// </remarks>
    public double Step { get; init; } = 1;

    public double OrderCost { get; init; }

    public double MinOrder { get; init; } = 1;

    public double Pack { get; init; } = 1;

    /// <summary>It is ordered in multiples of one lot, the span of its levels, until it is above its reorder point: an (r, nQ) rule.</summary>
    public bool OrdersLots { get; init; }

    /// <summary>What a shortage of this item weighs against those of others.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The levels in use, if they are known.</summary>
    public StockLevels? Today { get; init; }

    /// <summary>Levels that are kept as given.</summary>
    public StockLevels? Pin { get; init; }

    /// <summary>Units a year, in place of the forecast.</summary>
    public double? YearlyDemand { get; init; }

    /// <summary>The lead time in periods, unrounded and with its spread. For a supplied store it is the time in transit.</summary>
    public LeadTime Lead { get => field ?? new LeadTime(LeadPeriods); init; }

    /// <summary>The item that this one orders from: the same part at its warehouse. Null if it buys.</summary>
    public int? Supplier { get; init; }

    /// <summary>Set for the item that buys a part which comes back from repair.</summary>
    public Rotable? Rotable { get; init; }

    /// <summary>The periods that a unit keeps.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>The cost of each unit short. The least total cost then sets this item's levels.</summary>
    public double? ShortageCost { get; init; }

    /// <summary>The cost of holding a unit for a year, in place of the goal's share of its price. It is above 0.</summary>
    public double? HoldingCost { get; init; }

    /// <summary>Today's levels cannot be kept, as when they were a superseded part's.</summary>
    public bool MustChange { get; init; }

    /// <summary>The smallest order that can be placed.</summary>
    public double Lot => Raise(1);

    /// <summary>A quantity raised to the minimum order and to whole packs.</summary>
    public double Raise(double units) => Math.Ceiling((Math.Max(units, MinOrder) / Pack) - 1e-9) * Pack;

    /// <summary>The units to order at a position: on hand plus on order less backorders.</summary>
    public double Order(StockLevels levels, double position)
    {
        if (!levels.IsReachedAt(position) || position >= levels.OrderUpTo - 1e-9)
        {
            return 0;
        }

        var point = levels.Effective.ReorderPoint;
        var lot = Raise(levels.OrderUpTo - point);
        var lots = Math.Max(1, Math.Floor(((point - position) / lot) + 1e-9) + 1);
        return OrdersLots ? lots * lot : Raise(levels.OrderUpTo - position);
    }

    internal double YearlyHoldingCost(StoreGoal goal) => HoldingCost ?? (goal.HoldingRate * Price);
}
