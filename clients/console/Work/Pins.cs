using Sustain.Catalog.V1;
using Sustain.Common.V1;
using Sustain.Tables;

namespace Sustain.WebConsole;

/// <summary>The levels that a planner has fixed, which are rows of the overrides table.</summary>
public sealed class Pins(DatasetVersion dataset, Table overrides)
{
    private const string Point = "pinned_reorder_point";
    private const string Most = "pinned_order_up_to";

    private readonly List<OverrideRow> _rows = [.. new Dataset([overrides]).ToRows().Overrides];

    public static Figures Levels(OverrideRow pin) => new()
    {
        ReorderPoint = pin.Exact.GetValueOrDefault(Point, pin.PinnedReorderPoint),
        OrderUpTo = pin.Exact.GetValueOrDefault(Most, pin.PinnedOrderUpTo),
    };

    /// <summary>The row that pins a part at a site. One with no site pins it at every site, and a later row wins.</summary>
    public OverrideRow? Of(string part, string site) => _rows.FindLast(row =>
        row.PartId == part && (row.SiteId == site || row.SiteId.Length == 0) && (row.HasPinnedReorderPoint || row.HasPinnedOrderUpTo));

    /// <summary>The edit that pins these levels. A row may also hold a demand that the planner gave, which stays.</summary>
    public EditRowsRequest Pin(IEnumerable<(string Part, string Site, Figures Levels)> lines, string note)
    {
        var known = _rows.ToDictionary(row => (row.PartId, row.SiteId));
        var edit = Edit(note);
        foreach (var (part, site, levels) in lines)
        {
            var row = known.GetValueOrDefault((part, site))?.Clone() ?? new OverrideRow { PartId = part, SiteId = site };
            row.ClearPinnedReorderPoint();
            row.ClearPinnedOrderUpTo();
            row.Exact[Point] = levels.ReorderPoint;
            row.Exact[Most] = levels.OrderUpTo;
            edit.Put.Overrides.Add(row);
        }

        return edit;
    }

    public EditRowsRequest Free(OverrideRow pin)
    {
        var edit = Edit($"Freed the levels of {pin.PartId}.");
        if (pin.HasYearlyDemand)
        {
            edit.Put.Overrides.Add(new OverrideRow { PartId = pin.PartId, SiteId = pin.SiteId, YearlyDemand = pin.YearlyDemand });
        }
        else
        {
            edit.Remove.Add(new RowReference { Table = overrides.Name, Row = _rows.IndexOf(pin) + 1 });
        }

        return edit;
    }

    private EditRowsRequest Edit(string note) => new() { Name = dataset.Name, BaseVersion = dataset.Version, Note = note, Put = new() };
}
