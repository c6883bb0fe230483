using Sustain.Forecast.V1;

namespace Sustain.Reports.Forecast;

internal sealed class ReplenishView() : View<ReplenishRequest, ReplenishResponse>("replenish", "Replenishment", "demand")
{
    public override Report Describe(ReplenishResponse response) => new(Title)
    {
        Summary = string.Join(' ', Summary(response)),
        Facts = [.. Facts(response)],
        Charts = [Curve(response)],
        Tables = [.. AllTables(response).Where((table, place) => place == 0 || table.RowCount > 0)],
        Notes = [.. Notes(response)],
        Attachment = LoadFile.Of(response),
    };

    private static string Counted(ReplenishResponse response) => response.Measure == "units" ? "units" : "order lines";

    private static double Filled(ReplenishResponse response, ReplayScore replay) =>
        response.Measure == "units" ? replay.UnitFillRate : replay.LineFillRate;

    /// <summary>A result that an earlier release stored has only the first year's figures.</summary>
    private static (double FillRate, double Value) LongRun(StoreOutlook point) =>
        point.LongRunFillRate > 0 ? (point.LongRunFillRate, point.LongRunValue) : (point.FillRate, point.Value);

    private static (double FillRate, double Value) LongRun(ReplenishResponse response) =>
        (response.LongRunFillRate, response.ReviewDays > 0 ? response.LongRunValue : response.ExpectedValue);

    private static string Share(double share) => Format.Percent.Show(Math.Round(share, 3));

    private static IEnumerable<string> Summary(ReplenishResponse response)
    {
        static string From(double share, double value) => $"{Share(share)} from {Format.Money.Show(value)}";
        if (response.Replays.Count == 0)
        {
            yield return Decision(response);
        }

        yield return $"The new levels should fill {Share(response.LongRunFillRate)} of {Counted(response)} at once in the long run, "
            + $"from {Format.Money.Show(LongRun(response).Value)} on hand.";
        if (response.Replays.Count > 0)
        {
            var ours = response.Replays[0];
            yield return $"Replayed {Periods.Span(response.Calendar)}, they filled {From(Filled(response, ours), ours.Value)}"
                + (response.Today?.Replay is { } theirs ? $", and today's levels {From(Filled(response, theirs), theirs.Value)}." : ".");
        }
        else if (response.Today is { } today)
        {
            yield return $"Today's levels should fill {From(LongRun(today).FillRate, LongRun(today).Value)}.";
        }
    }

    private static string Decision(ReplenishResponse response)
    {
        static string Lines(int count) => count == 1 ? "1 line" : $"{count:N0} lines";
        var changed = response.Lines.Count(line => line.Changed);
        var levels = response.Today is null ? $"Set Min and Max on {Lines(Stocked(response))}."
            : changed > 0 ? $"Change Min and Max on {Lines(changed)} of {response.Lines.Count:N0}."
            : "Keep every Min and Max as it is.";
        return response.Actions switch
        {
            null => levels,
            { Orders.Count: 0 } actions => $"Buy nothing on {actions.Date}. {levels}",
            var actions => $"Order {Lines(actions.Orders.Count)} for {Format.Money.Show(ToOrder(actions))} on {actions.Date}. {levels}",
        };
    }

    private static int Stocked(ReplenishResponse response) => response.Lines.Count(line => line.OrderUpTo > 0);

    private static double ToOrder(StoreActions actions) => actions.Orders.Sum(order => order.Value);

    /// <summary>What to do comes first, and then what it gives.</summary>
    private static IEnumerable<Fact> Facts(ReplenishResponse response)
    {
        if (response.Actions is not null)
        {
            yield return new("To order now", ToOrder(response.Actions), Format.Money);
        }

        yield return response.Today is null
            ? new("Lines stocked", Stocked(response), Format.Count)
            : new("Levels to change", response.Lines.Count(line => line.Changed), Format.Count);
        yield return new("Service level (fill rate)", Math.Round(response.LongRunFillRate, 3), Format.Percent);
        if (response.Outlook is [var first, ..])
        {
            yield return new("In the first month", Math.Round(first.FillRate, 3), Format.Percent);
        }

        yield return new("Mean value on hand", LongRun(response).Value, Format.Money);
        if (response.Actions is not null)
        {
            yield return new("Excess stock", response.Actions.Excess.Sum(excess => excess.Value), Format.Money);
        }
    }

    private static IEnumerable<string> Notes(ReplenishResponse response)
    {
        yield return "The figures are for the long run, with orders always outstanding. A first year that starts with stock at "
            + $"the order-up-to levels should fill {Share(response.ExpectedFillRate)}, from {Format.Money.Show(response.ExpectedValue)} on hand.";
        if (response.Changes is { } changes && changes.CouldChange > changes.Changed)
        {
            yield return $"Of {changes.CouldChange:N0} levels that could be better, {changes.Changed:N0} change. "
                + (changes.CostOfCap > 0
                    ? $"The cap of {changes.Cap:N0} changes costs {Format.Money.Show(changes.CostOfCap)} a year; --max-changes sets it."
                    : $"The others would each save less than {Format.Money.Show(changes.ChangeCost)} a year.");
        }

        if (response.Replays.Count == 0)
        {
            yield return "To see what such levels would have done last year, hold out a year's periods with --holdout, and re-plan in them with --replan-every.";
        }
    }

    private static XyChart Curve(ReplenishResponse response)
    {
        // The last points cost many times the rest, and would squeeze them against the axis.
        var widest = 3 * Math.Max(response.ExpectedValue, response.Today?.Value ?? 0);
        var curve = response.Curve.Where((point, place) => place < 8 || point.Value <= widest).SkipWhile(point =>
            point.FillRate < Math.Min(0.5, response.ExpectedFillRate)).ToList();
        static Series Point(string name, (double FillRate, double Value) point) => new(name, Mark.Points, [point.Value], [point.FillRate]);
        var expected = curve.ConvertAll(LongRun);
        List<Series> series = [new("Expected", Mark.Line, [.. expected.Select(point => point.Value)], [.. expected.Select(point => point.FillRate)])];
        if (curve.Select(point => point.Replay).OfType<ReplayScore>().ToList() is [_, ..] replays)
        {
            series.Add(new("Replayed", Mark.Line, [.. replays.Select(one => one.Value)], [.. replays.Select(one => Filled(response, one))]));
        }

        series.AddRange(response.Replays.Select(one => Point(LevelsName(one), (Filled(response, one), one.Value))));
        if (response.Replays.Count == 0)
        {
            series.Add(Point("New levels", LongRun(response)));
            series.AddRange(response.Today is { } today ? [Point("Today's levels", LongRun(today))] : []);
        }

        return new XyChart(
            "What stock buys",
            new Axis("Mean value on hand", Format.Money),
            new Axis($"{Words.Label(Counted(response))} filled at once", Format.Percent),
            series);
    }

    private static string LevelsName(ReplayScore replay) => replay.Levels switch
    {
        "new" => "New levels",
        "today" => "Today's levels",
        _ => "One fill rate for every part",
    };

    private static IEnumerable<ReportTable> AllTables(ReplenishResponse response) =>
    [
        Levels(response),
        ReportTable.Of("replay", "Replay on the held-out periods", response.Replays)
            .With("levels", LevelsName)
            .With("line_fill_rate", replay => replay.LineFillRate, Format.Percent, "Lines filled")
            .With("unit_fill_rate", replay => replay.UnitFillRate, Format.Percent, "Units filled")
            .With("value", replay => replay.Value, Format.Money, "Mean value on hand")
            .With("orders", replay => replay.Orders, Format.Count)
            .With("cost", replay => replay.Cost, Format.Money, "Holding, ordering and shortages")
            .Leading(),
        .. response.Actions is { } actions ? ActionTables.Of(actions) : [],
        .. TimeTables.Of(response),
        ReportTable.Of("curve", "The curve", response.Curve)
            .With("fill_rate", point => point.FillRate, Format.Percent, "Fill rate in the first year")
            .With("value", point => point.Value, Format.Money, "Mean value on hand")
            .With("cost", point => point.Cost, Format.Money, "Holding and ordering a year")
            .With("long_run_fill_rate", point => point.LongRunFillRate, Format.Percent, "Fill rate in the long run"),
    ];

    /// <summary>The lines whose value on hand changes most come first.</summary>
    private static ReportTable<LevelLine> Levels(ReplenishResponse response) =>
        ReportTable.Of("levels", "Levels", response.Lines.OrderByDescending(line => Math.Abs(line.Value - line.TodayValue)))
            .With("part_id", line => line.PartId, label: "Part")
            .With("site_id", line => line.SiteId, label: "Site")
            .With("name", line => line.Name)
            .With("reorder_point", line => line.ReorderPoint, Format.Number, "Reorder point (Min)")
            .With("order_up_to", line => line.OrderUpTo, Format.Number, "Order up to (Max)")
            .With("today_reorder_point", line => line.HasTodayReorderPoint ? line.TodayReorderPoint : null,
                Format.Number, "Min today")
            .With("today_order_up_to", line => line.HasTodayOrderUpTo ? line.TodayOrderUpTo : null,
                Format.Number, "Max today")
            .With("fill_rate", line => line.FillRate, Format.Percent)
            .With("value_change", line => line.Value - line.TodayValue, Format.Money, response.Today is null ? "Value" : "Change in value")
            .With("flags", line => string.Join(", ", line.Flags))
            .With("reason", line => line.Reason)
            .With("safety_stock", line => Math.Round(line.SafetyStock, 1), Format.Number)
            .Totals("value_change");
}
