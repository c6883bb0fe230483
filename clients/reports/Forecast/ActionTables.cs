using Sustain.Forecast.V1;

namespace Sustain.Reports.Forecast;

/// <summary>A store's actions for today, as tables.</summary>
internal static class ActionTables
{
    public static IEnumerable<ReportTable> Of(StoreActions actions) =>
    [
        ReportTable.Of("order_now", $"Order on {actions.Date}", actions.Orders)
            .With("part_id", order => order.PartId, label: "Part")
            .With("site_id", order => order.SiteId, label: "Site")
            .With("quantity", order => order.Quantity, Format.Number)
            .With("value", order => order.Value, Format.Money)
            .With("arrival_date", order => order.ArrivalDate, label: "Arrives")
            .With("stockout_chance", order => order.StockoutChance, Format.Percent, "Chance of running out first")
            .Totals("value")
            .Leading(),
        ReportTable.Of("order_changes", "Open orders to expedite, defer or cancel", actions.OrderChanges)
            .With("action", change => change.Action)
            .With("order_id", change => change.OrderId, label: "Order")
            .With("part_id", change => change.PartId, label: "Part")
            .With("site_id", change => change.SiteId, label: "Site")
            .With("quantity", change => change.Quantity, Format.Number)
            .With("value", change => change.Value, Format.Money)
            .With("due_date", change => change.DueDate, label: "Due")
            .With("need_date", change => change.NeedDate, label: "Needed")
            .Leading(),
        ReportTable.Of("held_orders", "Held back by the spend limit", actions.HeldOrders)
            .With("part_id", order => order.PartId, label: "Part")
            .With("site_id", order => order.SiteId, label: "Site")
            .With("quantity", order => order.Quantity, Format.Number)
            .With("value", order => order.Value, Format.Money)
            .Totals("value"),
        ReportTable.Of("repairs", "Repair before buying", actions.Repairs)
            .With("part_id", repair => repair.PartId, label: "Part")
            .With("site_id", repair => repair.SiteId, label: "Site")
            .With("quantity", repair => repair.Quantity, Format.Number)
            .With("arrival_date", repair => repair.ArrivalDate, label: "Back on"),
        ReportTable.Of("planned_orders", "Planned work to order for later", actions.PlannedOrders)
            .With("order_date", order => order.OrderDate, label: "Order from")
            .With("part_id", order => order.PartId, label: "Part")
            .With("site_id", order => order.SiteId, label: "Site")
            .With("quantity", order => order.Quantity, Format.Number)
            .With("need_date", order => order.NeedDate, label: "Needed"),
        ReportTable.Of("transfers", "Move before buying", actions.Transfers)
            .With("part_id", move => move.PartId, label: "Part")
            .With("from_site", move => move.FromSite, label: "From")
            .With("to_site", move => move.ToSite, label: "To")
            .With("quantity", move => move.Quantity, Format.Number)
            .With("value", move => move.Value, Format.Money)
            .With("cost", move => move.Cost, Format.Money)
            .With("arrival_date", move => move.ArrivalDate, label: "Arrives")
            .With("from_warehouse", move => move.FromWarehouse, label: "Order on the warehouse")
            .Totals("value", "cost"),
        ReportTable.Of("last_time_buys", "Last-time buys", actions.LastTimeBuys)
            .With("part_id", buy => buy.PartId, label: "Part")
            .With("site_id", buy => buy.SiteId, label: "Site")
            .With("last_order_date", buy => buy.LastOrderDate, label: "Order by")
            .With("quantity", buy => buy.Quantity, Format.Number)
            .With("value", buy => buy.Value, Format.Money)
            .With("needed", buy => buy.Needed, Format.Number)
            .With("chance", buy => buy.Chance, Format.Percent, "Chance of lasting")
            .Totals("value"),
        ReportTable.Of("excess", "Excess and dead stock", actions.Excess)
            .With("part_id", excess => excess.PartId, label: "Part")
            .With("site_id", excess => excess.SiteId, label: "Site")
            .With("quantity", excess => excess.Quantity, Format.Number)
            .With("value", excess => excess.Value, Format.Money)
            .With("years", excess => excess.HasYears ? Math.Round(excess.Years, 1) : null, Format.Number, "Years to use")
            .With("dead", excess => excess.Dead)
            .Totals("value"),
        ReportTable.Of("cash", "When the money comes", Cash(actions))
            .With("what", row => row.What)
            .With("value", row => row.Value, Format.Money),
    ];

    private static IEnumerable<(string What, double Value)> Cash(StoreActions actions)
    {
        if (actions.HasTodayOrderValue)
        {
            var saved = actions.TodayOrderValue - actions.Orders.Sum(order => order.Value)
                - actions.Transfers.Where(move => !move.FromWarehouse).Sum(move => move.Cost);
            yield return ($"Now: {(saved < 0 ? "more" : "less")} to spend than under today's levels", Math.Abs(saved));
        }

        var soon = actions.Excess.Sum(excess => excess.ValueUsedInAYear);
        yield return ("Within a year: excess that is used in place of purchases", soon);
        yield return ("Later, or only if sold: the rest of the excess", actions.Excess.Sum(excess => excess.Value) - soon);
        yield return ("Dead stock among the excess", actions.Excess.Where(excess => excess.Dead).Sum(excess => excess.Value));
    }
}
