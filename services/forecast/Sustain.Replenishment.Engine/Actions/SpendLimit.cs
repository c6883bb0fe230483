namespace Sustain.Forecast.Engine;

/// <summary>Cuts today's orders down to a sum, keeping the units that fill most for their money.</summary>
internal static class SpendLimit
{
    /// <summary>An order can be cut to about this many sizes.</summary>
    private const int MostCuts = 16;

    /// <returns>The units of each order that are kept.</returns>
    public static double[] Fit(StoreModel model, IReadOnlyList<TodaysActions.Order> orders, double limit)
    {
        var cuts = model.Workspace.ForParts(orders.Count, place => Cuts(model, orders[place]));
        double[] weights = [.. orders.Select(order => model.Store.Items[order.Item].Weight)];
        var ladder = new Ladder(Array.ConvertAll(cuts, Ladder.Hull), weights);
        var kept = Allocation.ForBudget(ladder, weights, limit, place => cuts[place]).Policies;

        // A dear step that did not fit ends the climb, and cheaper ones after it may still fit.
        var left = limit - kept.Sum(cut => cut.Cost);
        foreach (var (place, from, to) in ladder.Climb())
        {
            if (from.Cost <= kept[place].Cost && to.Cost > kept[place].Cost && to.Cost - kept[place].Cost <= left)
            {
                left -= to.Cost - kept[place].Cost;
                kept[place] = to;
            }
        }

        return Array.ConvertAll(kept, cut => cut.Orders);
    }

    /// <summary>Each size of the order as a policy: its units, its cost, and the demand that it leaves to be missed.</summary>
    private static List<Policy> Cuts(StoreModel model, TodaysActions.Order order)
    {
        var item = model.Store.Items[order.Item];
        var policies = model.Policies(order.Item, span: 1);
        var exposure = policies.Exposure;
        var unitsInLine = model.Goal.CountsUnits ? 1 : policies.Law.Size.Mean;
        Policy Cut(double units)
        {
            // What is owed, or reserved, is missed for certain. A trifle for each unit left out ranks those that fill nothing.
            var position = order.Position + units;
            var cell = (int)Math.Clamp(exposure.Grid.Cells(position), 0, exposure.Grid.Length - 1);
            var missed = (exposure.Missed[cell] * model.Store.Review) + (Math.Max(0, -position) / unitsInLine);
            missed *= model.Goal.CountsUnits ? item.Step : 1;
            return new Policy(default, missed + (1e-9 * (1 - (units / order.Units))), 0, units, units * item.Price);
        }

        var sizes = Enumerable.Range(1, MostCuts).Select(cut => Math.Min(order.Units, item.Raise(order.Units * cut / MostCuts)));
        return [.. sizes.Prepend(item.Lot).Prepend(0).Where(units => units <= order.Units).Distinct().Select(Cut)];
    }
}
