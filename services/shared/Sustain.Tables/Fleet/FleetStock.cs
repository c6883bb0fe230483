namespace Sustain.Tables;

/// <summary>Today's stock and levels: from the stock table, or from a part's own row where that table is silent.</summary>
/// <remarks>The two are never added, since a part's own figure is the total of its sites.</remarks>
public sealed class FleetStock
{
    private readonly FleetModel _fleet;

    internal FleetStock(FleetModel fleet) => _fleet = fleet;

    /// <summary>The rows of the stock table.</summary>
    public IReadOnlyList<StockEntry> SiteRows => field ??= EntriesOf(_fleet.Dataset["stock"]);

    /// <summary>The rows whose on_hand counts.</summary>
    public IReadOnlyList<StockEntry> OnHand => field ??= Counted(entry => entry.OnHand is not null, "on_hand");

    /// <summary>The rows whose on_order counts.</summary>
    public IReadOnlyList<StockEntry> OnOrder => field ??= Counted(entry => entry.OnOrder is not null, "on_order");

    /// <summary>The rows whose reorder point and order-up-to level (Min and Max) count.</summary>
    public IReadOnlyList<StockEntry> Levels => field ??=
        Counted(entry => (entry.ReorderPoint ?? entry.OrderUpTo) is not null, "reorder_point", "order_up_to");

    /// <summary>The units on the shelves of the network. Stock that names no site is at its depot.</summary>
    public IReadOnlyList<(FleetPart Part, FleetSite Site, int Units)> AtSites => field ??= Place();

    /// <summary>
    /// For each part whose levels or terms of ordering have a fraction, the unit of their last decimal.
    /// </summary>
    public IReadOnlyDictionary<string, double> Steps => field ??= FindSteps();

    private ILookup<string, StockEntry> OnHandByPart => field ??= WholeOnHand.ToLookup(entry => entry.PartId);

    /// <summary>The rows on hand, for an answer that counts whole units.</summary>
    private IReadOnlyList<StockEntry> WholeOnHand => field ??= WarnOfFractions();

    /// <summary>The units on the shelves of all sites together. Units owed count as none.</summary>
    public int Total(FleetPart part) =>
        (int)Math.Min(int.MaxValue, OnHandByPart[part.Id].Sum(entry => (long)UnitsOf(entry)));

    /// <summary>The same, with the stock of a superseded part counted as its successor's where it may be fitted in its place.</summary>
    public IReadOnlyList<(FleetPart Part, FleetSite Site, int Units)> Usable => field ??= FindUsable();

    /// <summary>The part that a part's stock serves as: the last of its successors that it may be fitted in place of.</summary>
    public FleetPart ServesAs(FleetPart part)
    {
        for (var step = 0; step < _fleet.Parts.Count; step++)
        {
            if (_fleet.Parts.Find(part.SupersededBy) is not { } successor || part.UsableAsSuccessor != true)
            {
                break;
            }

            part = successor;
        }

        return part;
    }

    /// <summary>Warns of some rows, once for each of the two tables. The message is made from the first few parts.</summary>
    public void Warn(
        string code, string column, IEnumerable<StockEntry> entries, Func<string, string> message, string cure)
    {
        foreach (var rows in entries.GroupBy(entry => entry.Table, entry => entry.Row))
        {
            _fleet.Warnings.Add(code, rows.Key, column, rows, message, cure);
        }
    }

    private static int UnitsOf(StockEntry entry) => (int)Math.Max(0, entry.OnHand ?? 0);

    private static List<StockEntry> EntriesOf(Table table) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => new StockEntry(table, row))];

    private IReadOnlyList<StockEntry> WarnOfFractions()
    {
        Warn(
            WarningCodes.ValueSuspect,
            "on_hand",
            OnHand.Where(entry => entry.OnHand % 1 > 0),
            names => $"The stock of {names} has a fraction. This answer counts whole units, so it is rounded down.",
            "Count the part in a smaller unit if the fraction matters.");
        return OnHand;
    }

    private Dictionary<string, double> FindSteps()
    {
        var steps = new Dictionary<string, double>();
        foreach (var table in _fleet.Dataset.Tables)
        {
            var terms = table.Columns.Where(column =>
                column.Schema is { Rule.Fractions: true, Name: not ("on_hand" or "on_order") });
            foreach (var column in terms.Select(column => column.Unwatched))
            {
                foreach (var row in Enumerable.Range(0, table.RowCount).Where(row => column.Number(row) % 1 > 0))
                {
                    var part = table["part_id"].Text(row);
                    var step = Fractions.StepOf(column.Number(row).GetValueOrDefault());
                    steps[part] = Math.Min(step, steps.GetValueOrDefault(part, 1));
                }
            }
        }

        return steps;
    }

    private List<StockEntry> Counted(Func<StockEntry, bool> isGiven, params string[] columns)
    {
        var atSites = SiteRows.Where(isGiven).ToList();
        var parts = _fleet.Parts.Table;
        if (!columns.Any(parts.Has))
        {
            return atSites;
        }

        var covered = atSites.Select(entry => entry.PartId).ToHashSet();
        return [.. atSites, .. EntriesOf(parts).Where(entry => isGiven(entry) && !covered.Contains(entry.PartId))];
    }

    private List<(FleetPart Part, FleetSite Site, int Units)> Place()
    {
        var network = _fleet.Network;
        var placed = new List<(FleetPart, FleetSite, int)>(OnHand.Count);
        foreach (var entry in WholeOnHand)
        {
            if (_fleet.Parts.NamedIn(entry.Table, entry.Row, "part_id") is { } part)
            {
                var site = entry.NamesSite ? network.NamedIn(entry.Table, entry.Row, "site_id") : null;
                placed.Add((part, site ?? network.Depot, UnitsOf(entry)));
            }
        }

        if (network is { IsSimple: false, Sites.Count: > 1 })
        {
            Warn(
                WarningCodes.DefaultUsed,
                "on_hand",
                OnHand.Where(entry => entry is { NamesSite: false, OnHand: > 0 }),
                names => $"The on_hand of {names} names no site, and is taken to be at {network.Depot.Id}.",
                "Put the stock in the stock table, with its site.");
        }

        return placed;
    }

    private List<(FleetPart Part, FleetSite Site, int Units)> FindUsable()
    {
        _fleet.Parts.Warn(
            WarningCodes.DefaultUsed,
            "usable_as_successor",
            AtSites.Where(held => held is { Units: > 0, Part: { SupersededBy.Length: > 0, UsableAsSuccessor: null } }).Select(held => held.Part),
            names => $"The stock of {names} is superseded, and is not counted as its successor's.",
            "Set usable_as_successor to yes if the old units may still be fitted, or to no.");
        var served = AtSites.Select(held => held with { Part = ServesAs(held.Part) });
        return [.. served.Where(held => held.Part.SupersededBy.Length == 0)];
    }
}
