using Sustain.Catalog.V1;
using Sustain.Reports;
using Sustain.Reports.Forecast;
using Sustain.Tables;

namespace Sustain.WebConsole;

/// <summary>A stored review as a page shows it.</summary>
public sealed class WorkList(Review review)
{
    private readonly SortedDictionary<int, WorkLine> _lines = [];

    public Review Review { get; private set; } = review;

    public IEnumerable<WorkLine> Lines => _lines.Values;

    /// <summary>Adds the part's name and the site, where any line has them.</summary>
    public static ReportTable<T> Named<T>(ReportTable<T> table, IReadOnlyList<T> lines, Func<T, ReviewLine> stored)
    {
        if (lines.Any(line => stored(line).PartName.Length > 0))
        {
            table.With("name", line => stored(line).PartName);
        }

        if (lines.Any(line => stored(line).SiteId.Length > 0))
        {
            table.With("site_id", line => stored(line).SiteId, label: "Site");
        }

        return table;
    }

    public static string InCurrency(string label, Review review) => review.Currency.Length > 0 ? $"{label} ({review.Currency})" : label;

    /// <summary>Takes lines as the catalog has them now. Typed figures stay, unless they are what is stored.</summary>
    public void Update(Review now, IEnumerable<ReviewLine> lines)
    {
        Review = now;
        foreach (var stored in lines)
        {
            var line = _lines[stored.Line] = _lines.GetValueOrDefault(stored.Line) ?? new WorkLine(stored);
            line.Stored = stored;
            line.Typed = stored.Decided.Equals(line.Typed) ? null : line.Typed;
        }
    }

    /// <param name="kind">order or level.</param>
    public List<WorkLine> Of(string kind, bool onlyOpen = false) => [.. Lines.Where(line => line.Stored.Kind == kind && (line.IsOpen || !onlyOpen))];

    public ReportTable TableOf(string kind, IReadOnlyList<WorkLine> lines)
    {
        var table = ReportTable.Of(kind, kind == BatchFiles.Order ? "Order now" : "Levels to change", lines)
            .With("accept", line => line.IsApproved)
            .With("part_id", line => line.Stored.PartId, label: "Part");
        Named(table, lines, line => line.Stored);
        return kind == BatchFiles.Order
            ? table.With("quantity", line => line.Shown.Quantity, Format.Number)
                .With("value", line => line.Stored.Value, Format.Money, InCurrency("Value", Review))
                .With("risk", line => Math.Round(line.Stored.Risk, 3), Format.Percent, "Risk of running out")
                .With("position", line => line.Stored.Position, Format.Number, "Stock position")
                .With("arrival_date", line => line.Stored.ArrivalDate, label: "Arrives")
                .With("decision", line => ReviewTables.Standing(line.Stored))
            : table.With("reorder_point", line => line.Shown.ReorderPoint, Format.Number, "Min")
                .With("order_up_to", line => line.Shown.OrderUpTo, Format.Number, "Max")
                .With("today", line => line.Stored.Today.InWords(), label: "Min / Max today")
                .With("value", line => line.Stored.Value, Format.Money, InCurrency("Change in value", Review))
                .With("risk", line => Math.Round(line.Stored.Risk, 2), Format.Number, "Shortages avoided a year")
                .With("reason", line => line.Stored.Reason)
                .With("decision", line => ReviewTables.Standing(line.Stored));
    }
}
