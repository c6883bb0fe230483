using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>Reads each line's stock, open orders, units in repair and reservations.</summary>
internal sealed class HoldingReader(FleetModel fleet, StoreInput input)
{
    /// <summary>Each line's stock, or null for all if the data gives none.</summary>
    public Holding?[] Read()
    {
        var (onHand, onOrder) = (input.Stock.OnHand(), input.Stock.OnOrder());
        var hasLastBuys = fleet.Parts.Any(part => part is { LastOrderDate: not null, SupportUntil: not null });
        fleet.Parts.Warn(
            WarningCodes.InputUnused,
            "support_until",
            fleet.Parts.Where(part => part is { LastOrderDate: not null, SupportUntil: null }),
            names => $"A last order date but no end of support is given for {names}, so no last-time buy is worked out.",
            "Fill in support_until.");
        if (Array.TrueForAll(onHand, units => units is null) && !hasLastBuys && fleet.Dated.OpenOrders.Count + fleet.Dated.Reservations.Count == 0)
        {
            return new Holding?[onHand.Length];
        }

        fleet.Parts.Warn(
            WarningCodes.DefaultUsed,
            "on_hand",
            Enumerable.Range(0, onHand.Length).Where(line => onHand[line] is null).Select(input.Part).OfType<FleetPart>(),
            names => $"No stock on hand is given for {names}{(input.Lines.HasSites ? " at some site" : "")}, so it is taken as 0.",
            "Fill in on_hand, with 0 where that is right.");
        var (orders, reservations, repairs) = (Orders(onOrder), Reservations(), Repairs());
        return [.. onHand.Select((units, line) => Holding(line, units ?? 0, Math.Max(onOrder[line] ?? 0, orders[line].Sum(order => order.Units))) with
        {
            Orders = orders.Contains(line)
                ? [.. orders[line].Where(order => order.Day is not null).Select(order => ToOrder(line, order))]
                : [],
            Reservations = reservations.Contains(line) ? [.. reservations[line]] : [],
            InRepair = input.Steps.ToSteps(line, repairs[line].Sum(entry => entry.InRepair ?? 0)),
            Unserviceable = input.Steps.ToSteps(line, repairs[line].Sum(entry => entry.Unserviceable ?? 0)),
        })];
    }

    private OpenOrder ToOrder(int line, DatedRows.DatedUnits order) =>
        new(input.TimeOf(order.Day.GetValueOrDefault()), input.Steps.ToSteps(line, order.Units), order.Row);

    /// <summary>The last day to order binds the site that buys.</summary>
    private Holding Holding(int line, double onHand, double onOrder)
    {
        var part = input.Lines.SupplierOf(line) is null ? input.Part(line) : null;
        var canOrder = !(part?.LastOrderDate < input.Today);
        return new Holding(input.Steps.ToSteps(line, onHand), input.Steps.ToSteps(line, onOrder), canOrder)
        {
            LastOrder = part?.LastOrderDate is { } last ? input.TimeOf(last) + 1e-6 : double.MaxValue,
            SupportYears = part is { LastOrderDate: not null, SupportUntil: { } end }
                ? Math.Clamp((end.DayNumber - input.Today.DayNumber) / 365.25, 0, 100)
                : null,
        };
    }

    private int LineOf(DatedRows.DatedUnits row) => row.Site.Length > 0 ? input.Lines.IndexOf(row.Part, row.Site) : input.Lines.Of(row.Part)[0];

    private ILookup<int, DatedRows.DatedUnits> Orders(double?[] onOrder)
    {
        var orders = fleet.Dated.OpenOrders.ToLookup(order => order.Site.Length > 0 ? LineOf(order) : input.Lines.BuyerOf(LineOf(order)));
        fleet.Dated.Warn(
            WarningCodes.ValueSuspect,
            "open_orders",
            "due_date",
            fleet.Dated.OpenOrders.Where(order => order.Day < input.Today),
            names => $"An open order of {names} is overdue. It is taken to come within the lead time, and is listed to expedite.",
            "Give the date that the supplier now confirms, or remove the order if it will not come.");
        fleet.Dated.Warn(
            WarningCodes.SourcesDisagree,
            "open_orders",
            "quantity",
            orders.Where(line => onOrder[line.Key] is { } units
                && Math.Abs(units - line.Sum(order => order.Units)) > input.Steps.Of(line.Key) / 2)
                .Select(line => line.First()),
            names => $"The open orders of {names} do not add up to on_order. The larger is taken to be on order.",
            "List every open order, or leave on_order blank.");
        return orders;
    }

    private ILookup<int, Reservation> Reservations()
    {
        fleet.Dated.Warn(
            WarningCodes.ValueSuspect,
            "reservations",
            "need_date",
            fleet.Dated.Reservations.Where(reservation => reservation.Day < input.Today),
            names => $"A reservation of {names} is past its date, and is taken to be needed now.",
            "Give its new date, or remove it if the work is done.");
        fleet.Dated.Warn(
            WarningCodes.DefaultUsed,
            "reservations",
            "site_id",
            fleet.Dated.Reservations.Where(reservation => reservation.Site.Length == 0 && input.Lines.Of(reservation.Part).Count > 1),
            names => $"A reservation of {names} names no site, and is taken to be at the part's busiest.",
            "Fill in site_id.");
        var planned = fleet.Dated.PlannedDemand(after: input.Today.AddDays(-1)).Where(row => LineOf(row) is var line and >= 0 && line < input.Lines.Planned);
        return fleet.Dated.Reservations.Concat(planned)
            .ToLookup(LineOf, row => new Reservation(
                Math.Max(0, input.TimeOf(row.Day.GetValueOrDefault())), input.Steps.ToSteps(LineOf(row), row.Units)));
    }

    /// <summary>Failed units belong to the pool of the site that buys.</summary>
    private ILookup<int, StockEntry> Repairs()
    {
        var failed = fleet.Stock.SiteRows.Where(entry => (entry.InRepair > 0 || entry.Unserviceable > 0) && input.Stock.LineOf(entry) >= 0)
            .Select(entry => (Line: input.Lines.BuyerOf(input.Stock.LineOf(entry)), Entry: entry))
            .ToLookup(placed => input.Store.Items[placed.Line].Rotable is not null);
        fleet.Stock.Warn(
            WarningCodes.InputUnused,
            "in_repair",
            failed[false].Select(placed => placed.Entry),
            names => $"Units of {names} are in repair or unserviceable, but the part is no rotable, so they are left out.",
            "Set repairable, and give repair_days.");
        return failed[true].ToLookup(placed => placed.Line, placed => placed.Entry);
    }
}
