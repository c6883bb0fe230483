using Sustain.Core;
using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>Reads each line's price, terms of ordering, repair and overrides as the engine's item.</summary>
internal sealed class ItemReader(FleetModel fleet, StoreInput input)
{
    private readonly FleetModel _fleet = fleet;
    private readonly StoreInput _input = input;
    private readonly SiteLines _lines = input.Lines;

    public StoreItem[] Read(V1.ReplenishRequest request)
    {
        // A price of 0 is none: no part is free.
        var price = StandIns.Median(_fleet, "unit_price", "price", part => part?.UnitPrice > 0 ? part.UnitPrice : null, 1, "", _input.Parts.Known);
        var today = _input.Stock.Levels();
        var buyers = Enumerable.Range(0, _lines.Planned).Where(line => _lines.SupplierOf(line) is null).ToList();
        var orderCost = UsualOrderCost([.. buyers.Select(line => OrderTerms.OrderCost(_input.Part(line), _input.Stock.RowsOf(line)))]);
        WarnOfUnweightedCodes(request);
        var items = new StoreItem[_lines.Planned];
        for (var line = 0; line < items.Length; line++)
        {
            items[line] = Item(line, price, orderCost, today[line]) with { OrdersLots = request.LoadFile == LevelFile.Maximo };
        }

        foreach (var (line, _) in _input.Stock.SupersededLevels)
        {
            items[line] = items[line] with { MustChange = true };
        }

        Override(items);
        _fleet.Repairs.WarnOfBlankRepairDays(buyers.Where(line => items[line].Rotable is not null).Select(_input.Part).OfType<FleetPart>(), false);
        return items;
    }

    private StoreItem Item(int line, double standInPrice, double usualOrderCost, StockLevels? today)
    {
        var (part, rows, calendar) = (_input.Part(line), _input.Stock.RowsOf(line), _input.Calendar);
        var traits = PartFactsReader.Traits(_fleet, part);
        var sites = _lines.Of(_lines.PartOf(line));
        var lead = _input.LeadTimes.Days(line).Map(days => days / calendar.DaysInPeriod);
        var buys = _lines.SupplierOf(line) is null;
        var rotable = buys ? Rotable(part) : null;

        // A supplier's terms hold where the part is bought. A store's orders on its warehouse have only those of its own row.
        var terms = buys && rotable is not { Scrap: 0 } ? part : null;
        var step = _input.Steps.Of(line);
        return new StoreItem(step * (traits.Price ?? standInPrice), (int)Math.Ceiling(Math.Round(lead.Mean, 6)))
        {
            Step = step,
            Lead = lead,
            Supplier = _lines.SupplierOf(line),
            Rotable = rotable,
            Traits = traits with
            {
                Price = step * traits.Price,
                Sites = sites.Count > 1 ? sites : [],
                IsUnlisted = _lines.IsUnlisted(line),
            },
            OrderCost = OrderTerms.OrderCost(buys ? part : null, rows) ?? (buys ? usualOrderCost : 0),
            MinOrder = Math.Ceiling(_input.Steps.ToSteps(line, OrderTerms.Minimum(terms, rows, step))),
            Pack = Math.Ceiling(_input.Steps.ToSteps(line, OrderTerms.Pack(terms, rows, step))),
            Weight = _fleet.Criticality.Of(traits.Criticality) ?? 1,
            ShelfLife = part?.ShelfLifeDays > 0 ? part.ShelfLifeDays / calendar.DaysInPeriod : null,
            ShortageCost = part?.ShortageCost,
            HoldingCost = part?.HoldingCost > 0 ? step * part.HoldingCost * calendar.PeriodsPerYear : null,
            Today = today,
            Pin = _input.LeadTimes.IsEndless(line) ? today?.Effective ?? StockLevels.NotStocked : null,
        };
    }

    /// <summary>A store's part is a consumable, unless it is marked as repairable or has a turnaround time.</summary>
    private Rotable? Rotable(FleetPart? part) => part is not null && (part.Repairable ?? part.RepairDays > 0) && _fleet.Repairs.CanRepair(part)
        ? new Rotable(Math.Min(36_500, _fleet.Repairs.RepairDays(part) ?? 0) / _input.Calendar.DaysInPeriod, part.RepairFailureProbability ?? 0)
        : null;

    private double UsualOrderCost(double?[] costs)
    {
        var setting = KnownSettings.OrderCost;
        double[] given = [.. costs.OfType<double>().Order()];
        if (_fleet.Settings.Text(setting.Key) is not null || given.Length == costs.Length)
        {
            return _fleet.Settings.Get(setting);
        }

        var usual = given.Length > 0 ? given[given.Length / 2] : 0;
        _fleet.Warnings.Add(
            WarningCodes.DefaultUsed,
            "order_cost",
            given.Length > 0
                ? $"{costs.Length - given.Length:N0} of the lines have no order cost, so the store's median of {usual:#,0.##} stands in."
                : "No order cost is given, so every issue is reordered at once, which takes the least stock and the most orders.",
            $"Fill in order_cost, or set {setting.Key}, with 0 where that is right.");
        return usual;
    }

    private void WarnOfUnweightedCodes(V1.ReplenishRequest request) => _fleet.Parts.Warn(
        WarningCodes.DefaultUsed,
        "criticality",
        _fleet.Parts.Where(part =>
            request.ClassFillRate.Count == 0 && part.Criticality.Length > 0 && _fleet.Criticality.Of(part.Criticality) is null),
        names => $"The criticality of {names} has no weight, so their shortages weigh 1.",
        "Add the codes to the table criticality_weights, or give a code its own target with --class-fill-rate CODE=0.99.");

    /// <summary>A row for one site wins over a row for all.</summary>
    private void Override(StoreItem[] items)
    {
        var table = _fleet.Dataset["overrides"];
        foreach (var row in Enumerable.Range(0, table.RowCount).OrderBy(row => !table["site_id"].IsBlank(row)))
        {
            var part = _input.Parts.IndexOf(table["part_id"].Text(row));
            var point = table["pinned_reorder_point"].Number(row);
            var most = table["pinned_order_up_to"].Number(row);
            if (part < 0 || point > most)
            {
                throw new InvalidInputException(part < 0
                    ? table.Fault(row, "part_id", "Neither the parts nor the demand name this part.")
                    : table.Fault(row, "pinned_reorder_point", "It is above pinned_order_up_to. Lower it."));
            }

            foreach (var line in table["site_id"].IsBlank(row) ? _lines.Of(part) : [_lines.IndexOf(part, table["site_id"].Text(row))])
            {
                items[line] = items[line] with
                {
                    Pin = (point ?? most) is null
                        ? items[line].Pin
                        : _input.Steps.ToLevels(line, point, most).Effective,
                    YearlyDemand = (table["yearly_demand"].Number(row) / items[line].Step) ?? items[line].YearlyDemand,
                };
            }
        }
    }
}
