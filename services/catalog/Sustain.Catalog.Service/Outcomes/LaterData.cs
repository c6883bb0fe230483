using System.Globalization;
using Sustain.Catalog.V1;
using Sustain.Forecast.V1;
using Sustain.Tables;

namespace Sustain.Catalog.Service;

/// <summary>The demand and the stock of a dataset, as evidence on the plans that were made earlier.</summary>
internal sealed class LaterData(FleetModel fleet)
{
    /// <summary>A plan's promise is for a year.</summary>
    private const int MostDays = 365;

    private readonly List<DemandEntry> _demand = [.. fleet.Demand.ReadEntries([])];

    /// <param name="sentLevels">The levels that left for the ERP system, by part and site.</param>
    /// <param name="hasNewCount">The stock has been counted again since the plan.</param>
    public Outcome Beside(Review review, ReplenishResponse plan, Dictionary<(string, string), Figures> sentLevels, bool hasNewCount)
    {
        var start = DateOnly.TryParse(review.Date, CultureInfo.InvariantCulture, out var date) ? date : DateOnly.MaxValue;
        var days = Math.Clamp(DayAfterHistory(plan.Calendar?.Period) - start.DayNumber, 0, MostDays);
        var bySite = plan.Lines.Any(line => line.SiteId.Length > 0);
        var asked = _demand.Where(entry => entry.Day >= start && entry.Day.DayNumber - start.DayNumber < days).ToLookup(
            entry => (fleet.Demand.Parts.Ids[entry.Part], bySite && entry.Site > 0 ? fleet.Demand.SiteIds[entry.Site - 1] : ""),
            entry => (Day: entry.Day.DayNumber - start.DayNumber, Units: entry.Quantity ?? 0));

        // The first months start from the stock that there was, so they are held to the outlook and not to the long run.
        var months = plan.Outlook.Take(Math.Max(1, (int)Math.Round(12 * days / FleetModel.DaysPerYear))).ToList();
        var outcome = new Outcome
        {
            Review = review.Id,
            Date = review.Date,
            Days = days,
            Measure = plan.Measure,
            PromisedFillRate = months.Count > 0 ? months.Average(month => month.FillRate) : plan.LongRunFillRate,
            PromisedStockValue = months.Count > 0 ? months[^1].StockValue : plan.LongRunValue,

            // A warehouse's line counts the demand of its stores too.
            PromisedDemand = plan.Lines.Where(line => line.SuppliedBy.Length == 0).Sum(line => line.UnitsPerYear) * days / FleetModel.DaysPerYear,
            Demand = asked.Sum(line => line.Sum(demand => demand.Units)),
        };

        var replay = new StockReplay(ReviewDays(plan), countsUnits: plan.Measure == "units", inLots: plan.LoadFile == LevelFile.Maximo);
        var lines = plan.Lines.ToLookup(line => (line.PartId, line.SiteId));
        foreach (var demand in asked)
        {
            // A part that the plan did not know has no stock and no levels.
            var line = lines[demand.Key].FirstOrDefault() ?? new LevelLine { Changed = true };
            replay.Add(line, LevelsInForce(line, sentLevels.GetValueOrDefault(demand.Key)), demand);
        }

        if (review.HasOrders && replay.Asked > 0)
        {
            outcome.ReplayedFillRate = replay.Filled / replay.Asked;
        }

        if (hasNewCount)
        {
            var prices = plan.Lines.DistinctBy(line => line.PartId).ToDictionary(line => line.PartId, line => line.UnitPrice);
            outcome.StockValue = fleet.Stock.OnHand.Sum(entry =>
                Math.Max(0, entry.OnHand ?? 0) * prices.GetValueOrDefault(entry.PartId));
        }

        return outcome;
    }

    private static LevelSetting LevelsInForce(LevelLine line, Figures? sent)
    {
        var advised = LevelSetting.Of(line);
        var (point, most) = sent is not null ? (sent.ReorderPoint, sent.OrderUpTo)
            : !line.Changed ? (line.ReorderPoint, line.OrderUpTo)
            : line.HasTodayOrderUpTo
                ? (Math.Min(line.TodayReorderPoint, line.TodayOrderUpTo - advised.Step), line.TodayOrderUpTo)
            : (-1, 0);
        return advised with { ReorderPoint = point, OrderUpTo = most };
    }

    private static double ReviewDays(ReplenishResponse plan) => plan.Calendar?.Period switch
    {
        _ when plan.ReviewDays > 0 => plan.ReviewDays,
        "day" => 1,
        "week" => 7,
        "quarter" => FleetModel.DaysPerYear / 4,
        "year" => FleetModel.DaysPerYear,
        _ => FleetModel.DaysPerYear / 12,
    };

    /// <summary>As a day number. A total that is dated at the start of its period covers all of that period.</summary>
    private int DayAfterHistory(string? period)
    {
        var last = _demand.Count > 0 ? _demand.Max(entry => entry.Day) : DateOnly.MinValue;
        var months = period switch { "month" => 1, "quarter" => 3, "year" => 12, _ => 0 };
        return period == "week" && _demand.TrueForAll(entry => entry.Day.DayOfWeek == last.DayOfWeek) ? last.DayNumber + 7
            : months > 0 && last.Year < DateOnly.MaxValue.Year && _demand.TrueForAll(entry => entry.Day.Day == 1) ? last.AddMonths(months).DayNumber
            : last.DayNumber + 1;
    }
}
