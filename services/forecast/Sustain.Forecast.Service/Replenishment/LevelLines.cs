using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>Puts each line's levels into a message, with their reason.</summary>
internal sealed class LevelLines(StoreInput input, StorePlan plan, StoreFindings findings, Holding?[]? holdings)
{
    private readonly HashSet<int> _warehouses = [.. input.Store.Items.Select(item => item.Supplier).OfType<int>()];

    /// <summary>The levels that the ERP system has under each line's own part number.</summary>
    private readonly StockLevels?[]? _ownLevels = input.Stock.SupersededLevels.Count > 0 ? input.Stock.Levels(withSuperseded: false) : null;

    public IEnumerable<V1.LevelLine> ToMessages() =>
        Enumerable.Range(0, plan.Items.Count).Select(ToMessage).Concat(input.Stock.SupersededLevels.Select(old => Retired(old.Line, old.Entry)));

    private V1.LevelLine Retired(int successor, StockEntry entry)
    {
        var inSteps = input.Steps.ToLevels(successor, entry.ReorderPoint, entry.OrderUpTo);
        var today = input.Steps.ToUnits(successor, inSteps);
        return new V1.LevelLine
        {
            PartId = entry.PartId,
            SiteId = entry.NamesSite ? entry.SiteId : input.SiteId(successor),
            ReorderPoint = StockLevels.NotStocked.ReorderPoint,
            OrderUpTo = StockLevels.NotStocked.OrderUpTo,
            TodayReorderPoint = today.ReorderPoint,
            TodayOrderUpTo = today.OrderUpTo,
            Changed = true,
            Reason = $"Superseded by {input.PartId(successor)}, which takes over its demand and stock.",
            Flags = { "superseded" },
        };
    }

    private V1.LevelLine ToMessage(int line)
    {
        var (item, planned) = (input.Store.Items[line], plan.Items[line]);
        var levels = planned.Policy.Levels;
        var inUse = _ownLevels is null ? item.Today : _ownLevels[line];
        var (point, most) = input.Steps.ToUnits(line, levels);
        var message = new V1.LevelLine
        {
            PartId = input.PartId(line),
            SiteId = input.SiteId(line),
            Name = input.Part(line)?.Name ?? "",
            ReorderPoint = point,
            OrderUpTo = most,
            Changed = levels.Effective != (inUse?.Effective ?? StockLevels.NotStocked),
            Reason = string.Join(' ', Reason(line)),
            Flags = { Flags(line).Where(flag => flag.Holds).Select(flag => flag.Name) },
            FillRate = FillRate(planned),
            Value = planned.FirstYearOnHand * item.Price,
            SafetyStock = levels.OrderUpTo > 0 ? (levels.ReorderPoint + 1 - planned.CoveredDemand) * item.Step : 0,
            SuppliedBy = item.Supplier is { } warehouse ? input.SiteId(warehouse) : "",
            LinesPerYear = planned.LinesPerYear,
            UnitsPerYear = planned.UnitsPerYear * item.Step,
            UnitPrice = UnitPrice(item),
            MinOrderQuantity = input.Steps.ToUnits(line, item.MinOrder),
            PackSize = input.Steps.ToUnits(line, item.Pack),
            LeadTimeDays = LeadDays(line),
            Criticality = item.Traits.Criticality,
        };
        if (planned.Today is { } today)
        {
            (message.TodayReorderPoint, message.TodayOrderUpTo) =
                input.Steps.ToUnits(line, inUse ?? StockLevels.NotStocked);
            message.TodayFillRate = FillRate(planned with { Policy = today });
            message.TodayValue = (planned with { Policy = today }).FirstYearOnHand * item.Price;
        }

        if (holdings?[line] is { } held)
        {
            message.OnHand = input.Steps.ToUnits(line, held.OnHand);
            message.OnOrder = input.Steps.ToUnits(line, held.OnOrder);
        }

        if (item.Step < 1)
        {
            message.Step = item.Step;
        }

        return message;
    }

    private static double UnitPrice(StoreItem item) =>
        item.Step < 1 ? Fractions.Tidy(item.Price / item.Step) : item.Price;

    private static string Size(double units, double step) =>
        units < 0.95 || (step < 1 && units < 10) ? $"{units:0.##}" : $"{units:#,0}";

    private static string Pace(double linesPerYear) => linesPerYear switch
    {
        >= 1.5 => $"about {linesPerYear:0} times a year",
        >= 1 / 1.5 => "about once a year",
        >= 0.01 => $"about once in {1 / linesPerYear:0} years",
        _ => "hardly ever",
    };

    private double LeadDays(int line) => input.LeadTimes.Days(line).Mean + (plan.Items[line].Wait * input.Calendar.DaysInPeriod);

    private double FillRate(ItemPlan planned) => plan.Calibration.OfItem(planned.FillRate);

    private (string Name, bool Holds)[] Flags(int line)
    {
        var (item, planned) = (input.Store.Items[line], plan.Items[line]);
        return
        [
            ("no-demand", planned.Demands == 0 && !_warehouses.Contains(line)),
            ("one-off", planned.OneOff is not null),
            ("dying-out", planned.IsDyingOut),
            ("no-price", item.Traits.Price is null),
            ("no-lead-time", input.Part(line)?.LeadTimeDays is null && !input.LeadTimes.IsLearned(input.Lines.BuyerOf(line))),
            ("pinned", item.Pin is not null),
            ("overruled", item.YearlyDemand is not null),
            ("last-time-buy", holdings?[line]?.SupportYears is not null),
            ("below-target", findings.IsBelowTarget(line)),
            ("warehouse", _warehouses.Contains(line)),
            ("rotable", input.Store.Items[input.Lines.BuyerOf(line)].Rotable is not null),
            ("shelf-life", item.ShelfLife is not null),
            ("kept", planned.IsKept),
        ];
    }

    private IEnumerable<string> Reason(int line)
    {
        var (item, planned) = (input.Store.Items[line], plan.Items[line]);
        var units = planned.UnitsPerYear * item.Step;
        yield return _warehouses.Contains(line) ? $"Supplies {units:#,0.#} a year."
            : item.YearlyDemand * item.Step is { } yearly ? $"Demand is given as {yearly:#,0.##} a year."
            : planned.Demands == 0 ? $"No demand yet; similar parts are asked for {Pace(planned.LinesPerYear)}."
            : $"Expected {Pace(planned.LinesPerYear)}, {Size(units / planned.LinesPerYear, item.Step)} at a time.";
        var meets = $"{Math.Floor(100 * FillRate(planned))} %";
        var supply = item.Rotable is { } rotable
            ? $"a turnaround time of {rotable.Turnaround * input.Calendar.DaysInPeriod:#,0} days"
            : $"a lead time of {LeadDays(line):#,0} days";
        yield return input.LeadTimes.IsEndless(line) ? $"With {supply} no order comes in time, so the levels stay and meet {meets}."
            : item.Pin is not null ? (findings.IsBelowTarget(line) ? $"Pinned, and meets only {meets}." : "Pinned.")
            : _warehouses.Contains(line) ? $"Set together with its stores, for {supply}."
            : planned.Policy.Levels.OrderUpTo > 0 ? $"Meets {meets} with {supply}."
            : item.ShelfLife * planned.UnitsPerYear < input.Store.PeriodsPerYear / 2.0 ? "A unit would expire before it is used."
            : $"At {UnitPrice(item):#,0.##} each, the money fills more elsewhere.";
        if (planned.IsKept)
        {
            yield return "Other levels gain too little for a change.";
        }

        if (item.Pin is null && (item.Weight > 1 || input.Goal.ClassFillRates.ContainsKey(item.Traits.Criticality)))
        {
            yield return $"That allows for its criticality {item.Traits.Criticality}.";
        }

        if (planned.Policy.Levels.OrderUpTo > 0 && item.Lot > 1)
        {
            yield return $"Orders are at least {item.Lot * item.Step:#,0.###}.";
        }

        if (planned.OneOff is { } period)
        {
            var size = planned.OneOffUnits * item.Step;
            yield return $"The order of {size:#,0.##} in {input.Calendar.Name(period)} is taken as a one-off.";
        }

        if (planned.IsDyingOut)
        {
            yield return $"Dying out: no demand for {planned.QuietPeriods} {input.Calendar.Period}s.";
        }
    }
}
