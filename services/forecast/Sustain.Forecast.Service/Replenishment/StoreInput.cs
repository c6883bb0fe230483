using System.Globalization;
using Sustain.Core;
using Sustain.Forecast.Engine;
using Sustain.Tables;

namespace Sustain.Forecast.Service;

/// <summary>A dataset and a request as the engine's store and goal, with what is needed to name the results.</summary>
internal sealed class StoreInput
{
    /// <summary>A shorter history than this cannot back a promise.</summary>
    private const double FewestDays = 180;

    /// <summary>A store that is planned monthly has a history that is up to a month old.</summary>
    private const double MostDaysOld = 31;

    private readonly FleetModel _fleet;

    public StoreInput(FleetModel fleet, V1.ReplenishRequest request)
    {
        _fleet = fleet;
        fleet.Demand.Require();
        var today = ReadToday(request);
        Timeline = fleet.Demand.ReadTimeline(request.Period, request.HistoryEnd, Notes, new StoreHistory(today));
        Today = today ?? DateOnly.FromDayNumber(Math.Min(DateOnly.MaxValue.DayNumber, Timeline.End.DayNumber + 1));
        Parts = fleet.Demand.Parts;
        var known = Timeline.Periods - request.Holdout;
        Lines = new SiteLines(fleet, Timeline, request.HasReplanEvery ? Timeline.Periods : known, request.OneStore, request.Holdout == 0);
        Steps = new LineSteps(fleet.Stock, Parts, Lines);
        Stock = new StockRows(fleet.Stock, Parts, Lines, Steps);
        LeadTimes = new LeadTimes(fleet, Lines, request.Holdout > 0 ? Calendar.Start(Math.Max(0, known)) : today ?? DateOnly.MaxValue);
        var series = fleet.Demand.ReadSeries(Timeline, request.HistoryStart, Notes, Lines);
        BlankWarehouses(series);
        Steps.Convert(series, Timeline.Periods);
        ReviewDays = Timeline.IsDated && request.HasReviewDays ? request.ReviewDays : Calendar.DaysInPeriod;
        var history = new DemandHistory(series.Count, Timeline.Periods, series.Values);
        Store = new Store(history, new ItemReader(fleet, this).Read(request), Calendar.PeriodsPerYear)
        {
            Movements = series.Dated is { } dated ? new Movements(dated.Starts, dated.Times, dated.Sizes) : null,
            Review = ReviewDays / Calendar.DaysInPeriod,
        };
        Goal = ReadGoal(request);
        Replenisher.Check(Store, request.Holdout);
        DescribeTime(request);
        Steps.NoteWholeLevels(history, Notes);
        IsHistoryShort = WarnIfShort(known);
        WarnIfOld(request);
        if (Parts.Predecessors.Count > 0)
        {
            Notes.Add("The history, stock and levels of a superseded part count as its successor's, and its own levels go to zero.");
        }
    }

    public Store Store { get; }

    public StoreGoal Goal { get; }

    public Timeline Timeline { get; }

    public PeriodCalendar Calendar => Timeline.Calendar;

    /// <summary>The date of the stock figures.</summary>
    public DateOnly Today { get; }

    public double ReviewDays { get; }

    public bool IsHistoryShort { get; }

    public PartList Parts { get; }

    public SiteLines Lines { get; }

    public LineSteps Steps { get; }

    public StockRows Stock { get; }

    public LeadTimes LeadTimes { get; }

    /// <summary>What was assumed on the way.</summary>
    public List<string> Notes { get; } = [];

    public FleetPart? Part(int line) => Parts.Known[Lines.Pairs[line].Part];

    public string PartId(int line) => Parts.Ids[Lines.Pairs[line].Part];

    public string SiteId(int line) => Lines.Pairs[line].Site;

    /// <summary>Periods from today until a day.</summary>
    public double TimeOf(DateOnly day) => (day.DayNumber - Today.DayNumber) / Calendar.DaysInPeriod;

    /// <summary>The day so many periods from today, as a result spells it.</summary>
    public string DateAt(double time)
    {
        var day = Math.Clamp(Today.DayNumber + Math.Ceiling((time * Calendar.DaysInPeriod) - 1e-3), 0, DateOnly.MaxValue.DayNumber);
        return DateOnly.FromDayNumber((int)day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    private static DateOnly? ReadToday(V1.ReplenishRequest request) => request.Today.Length == 0 ? null
        : DateOnly.TryParseExact(request.Today, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day
        : throw new InvalidInputException(Violation.InField("today", "Give a date such as 2024-03-31."));

    /// <summary>A warehouse that no user draws on has no history, rather than zeros that other parts would learn from.</summary>
    private void BlankWarehouses(DemandSeries series)
    {
        foreach (var line in Enumerable.Range(0, Lines.Planned).Select(Lines.SupplierOf).OfType<int>().Distinct())
        {
            var values = series.Values.AsSpan(line * Timeline.Periods, Timeline.Periods);
            if (!values.ContainsAnyExcept(0, double.NaN))
            {
                values.Fill(double.NaN);
            }
        }
    }

    private void DescribeTime(V1.ReplenishRequest request)
    {
        var period = Calendar.Period;
        Notes.Add(!Timeline.IsDated
            ? $"The history is totals by {period}, so a line is a {period}'s demand, stock is reviewed once a {period}, and lead times are rounded up to whole {period}s."
            : "The history is dated movements, so a line is one movement and lead times are not rounded. " + (request.HasReviewDays
                ? $"Stock is reviewed every {(ReviewDays == 1 ? "day" : $"{ReviewDays:0.#} days")}."
                : $"Stock is taken to be reviewed once a {period}; if your ERP system checks more often, say so with --review-days."));
        if (request.HasReviewDays && !Timeline.IsDated)
        {
            _fleet.Warnings.Add(
                WarningCodes.InputUnused,
                "review_days",
                $"This answer does not use --review-days, since the history is totals by {period}.",
                "Give the single movements with their dates, or leave it out.");
        }
    }

    private bool WarnIfShort(int periods)
    {
        var days = (periods - (periods == Timeline.Periods ? 1 - Timeline.LastShare : 0)) * Calendar.DaysInPeriod;
        var isShort = days < FewestDays && Store.Items.Any(item => item.YearlyDemand is null);
        if (isShort)
        {
            _fleet.Warnings.Add(
                WarningCodes.HistoryShort,
                "history_end",
                $"The history covers only {days:0} days. That is too short to promise a fill rate, so take the levels as a first guess.",
                "Give at least half a year of demand, or a yearly_demand in the table overrides.");
        }

        return isShort;
    }

    private void WarnIfOld(V1.ReplenishRequest request)
    {
        var days = Today.DayNumber - Timeline.End.DayNumber;
        if (days > Math.Max(MostDaysOld, Calendar.DaysInPeriod) && request is { Holdout: 0, HistoryEnd: "" })
        {
            _fleet.Warnings.Add(
                WarningCodes.HistoryOld,
                "today",
                $"The history ends on {Timeline.End:O}, {days:N0} days before the day of this plan. "
                + "The forecast does not know those days, and the stock may be as old.",
                "Add the newer issues and a new stock list, or give the day of these figures with --today.");
        }
    }

    private StoreGoal ReadGoal(V1.ReplenishRequest request)
    {
        if (new[] { request.HasFillRate, request.HasBudget, request.HasShortageCost }.Count(isGiven => isGiven) > 1)
        {
            throw new InvalidInputException(request.HasShortageCost
                ? Violation.InField("shortage_cost", "A shortage cost takes the place of a fill rate or a budget. Give only one.")
                : Violation.InField("budget", "Give a fill rate or a budget, not both."));
        }

        if (request is { HasReplanEvery: true, Holdout: 0 })
        {
            throw new InvalidInputException(Violation.InField("replan_every", "A rolling replay needs periods to replay. Add --holdout."));
        }

        foreach (var (code, fillRate) in request.ClassFillRate)
        {
            if (fillRate is not (> 0 and <= 0.9999) || Store.Items.All(item => item.Traits.Criticality != code))
            {
                throw new InvalidInputException(Violation.InField(
                    "class_fill_rate", $"'{code}' must be the criticality of some part, with a fill rate above 0 and at most 0.9999."));
            }
        }

        var holdingRate = _fleet.Settings.Get(KnownSettings.HoldingRate);
        if (Store.Items.Any(item => item.HoldingCost is null))
        {
            Notes.Add($"Holding a unit costs {holdingRate:0.# %} of its price a year ({KnownSettings.HoldingRate.Key}), unless its holding_cost is given.");
        }

        var isCosted = request.HasShortageCost || (!request.HasBudget && Store.Items.All(item => item.ShortageCost is not null));
        return new StoreGoal
        {
            FillRate = request.HasFillRate ? request.FillRate : _fleet.Settings.Get(KnownSettings.FillRate),
            Budget = request.HasBudget ? request.Budget : null,
            CountsUnits = request.Measure == "units" || (isCosted && request.Measure.Length == 0),
            HoldingRate = holdingRate > 0 ? holdingRate
                : throw _fleet.Settings.Fault(KnownSettings.HoldingRate, "Levels need it above 0: free stock has no best level."),
            ClassFillRates = request.ClassFillRate,
            ShortageCost = request.HasShortageCost ? request.ShortageCost : null,
            LostSales = request.LostSales,
            MaxChanges = request.HasMaxChanges ? request.MaxChanges : null,
            ChangeCost = request.HasChangeCost ? request.ChangeCost : null,
            ReplanPeriods = request.HasReplanDays ? request.ReplanDays / Calendar.DaysInPeriod : null,
        };
    }
}
