namespace Sustain.Forecast.Engine;

/// <summary>What levels would have done over some periods.</summary>
/// <param name="Value">The mean value on hand. With totals by period it is counted at the end of each.</param>
/// <param name="Orders">Orders on suppliers.</param>
public readonly record struct Replay(double Lines, double LinesFilled, double Units, double UnitsFilled, double Value, double Orders)
{
    /// <summary>The value bought.</summary>
    public double Purchases { get; init; }

    /// <summary>The cost of holding, of ordering, and of the shortages that have a cost.</summary>
    public double Cost { get; init; }

    public double LineFillRate => Lines > 0 ? LinesFilled / Lines : 1;

    public double UnitFillRate => Units > 0 ? UnitsFilled / Units : 1;

    /// <summary>Replays every item from a period to the end of the history. Stock starts at the order-up-to level.</summary>
    public static Replay Of(Store store, int start, Func<int, StockLevels> levels)
    {
        var workspace = new Workspace(new ForecastOptions { Threads = 1 }, store.PeriodsPerYear, default);
        return Of(store, new StoreGoal(), start, levels, workspace) with { Purchases = 0, Cost = 0 };
    }

    internal static Replay Of(Store store, StoreGoal goal, int start, Func<int, StockLevels> levels, Workspace workspace)
    {
        var tree = new SupplyTree(store.Items);
        var families = workspace.ForParts(tree.Buyers.Length, place =>
        {
            var run = new FamilyRun(store, goal, tree.Family(tree.Buyers[place]), [start, store.History.PeriodCount]);
            foreach (var item in run.Items)
            {
                run.Start(item, levels(item), levels(item).OrderUpTo);
                run.AddHistory(item);
            }

            return run.Run()[0];
        });
        var unforeseen = Enumerable.Range(store.Items.Count, store.History.PartCount - store.Items.Count);
        return Sum(families.Concat(unforeseen.Select(item => OfUnstocked(store, item, start))));
    }

    /// <summary>The demand of an item that has no levels, all of which is missed.</summary>
    internal static Replay OfUnstocked(Store store, int item, int start)
    {
        var demands = store.Demands(item, start, store.History.PeriodCount);
        var step = item < store.Items.Count ? store.Items[item].Step : 1;
        return new Replay(demands.Count, 0, step * demands.Sum(demand => demand.Units), 0, 0, 0);
    }

    /// <summary>The total of items over the same periods.</summary>
    internal static Replay Sum(IEnumerable<Replay> replays) => replays.Aggregate(default(Replay), (sum, other) => sum.Plus(other));

    internal Replay Plus(Replay other, double weight = 1) => new(
        Lines + (weight * other.Lines),
        LinesFilled + (weight * other.LinesFilled),
        Units + (weight * other.Units),
        UnitsFilled + (weight * other.UnitsFilled),
        Value + (weight * other.Value),
        Orders + (weight * other.Orders))
    {
        Purchases = Purchases + (weight * other.Purchases),
        Cost = Cost + (weight * other.Cost),
    };
}
