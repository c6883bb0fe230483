using System.Text;
using Sustain.Common.V1;

namespace Sustain.Tables;

/// <summary>A CSV file that makes an ERP system run some levels.</summary>
/// <remarks>
/// Our levels order at or below the reorder point. SAP, Odoo and Tryton order strictly below theirs, which is so one
/// step higher.
/// </remarks>
public sealed class LevelFile
{
    /// <summary>The one system that orders fixed lots.</summary>
    public const string Maximo = "maximo";

    private const string Code = "load-file";
    private const int Named = 20;

    private readonly List<(string Header, Func<LevelSetting, object> Cell)> _columns = [];
    private readonly StringBuilder _text = new();
    private readonly List<Warning> _warnings = [];
    private readonly IReadOnlyList<LevelSetting> _lines;

    /// <param name="system">One of <see cref="Systems"/>.</param>
    /// <param name="plannedFor">The system that the levels were chosen for, or empty.</param>
    public LevelFile(string system, IReadOnlyList<LevelSetting> lines, string plannedFor, MaximoNames? maximo)
    {
        _lines = lines;
        Name = $"levels-{system}.csv";
        Action layOut = system switch
        {
            "sap" => ForSap,
            Maximo => () => ForMaximo(maximo ?? new MaximoNames()),
            "odoo" => ForOdoo,
            "tryton" => ForTryton,
            _ => throw new ArgumentOutOfRangeException(nameof(system), system, "There is no load file for this system."),
        };
        layOut();
        _text.AppendRow(_columns.Select(column => column.Header));
        foreach (var line in lines)
        {
            _text.AppendRow(_columns.Select(column => column.Cell(line)));
        }

        Warn(
            line => CsvText.LooksLikeFormula(line.PartId) || CsvText.LooksLikeFormula(line.SiteId),
            names => $"The key of {names} looks like a formula, so the file has an apostrophe before it, and the ERP system will not match it.",
            "Take the apostrophe off in a text editor, or read the levels through the API, which gives keys unchanged.");
        Warn(
            line => (system == Maximo) != (plannedFor == Maximo)
                && LevelSetting.FillsUp(line.ReorderPoint, line.OrderUpTo, line.Step),
            names => $"Only Maximo orders fixed lots, and the levels of {names} were chosen for the other rule, so the orders will differ.",
            $"Plan again with --load-file {system}.");
    }

    public static IReadOnlyList<string> Systems { get; } = ["sap", Maximo, "odoo", "tryton"];

    public string Name { get; }

    /// <summary>What to know before loading it.</summary>
    public IReadOnlyList<Warning> Warnings => _warnings;

    /// <summary>The file of the changed levels that a replenishment was asked for, or null.</summary>
    public static LevelFile? Of(Forecast.V1.ReplenishResponse plan) => plan.LoadFile.Length == 0
        ? null
        : new LevelFile(plan.LoadFile, [.. plan.Lines.Where(line => line.Changed).Select(LevelSetting.Of)], plan.LoadFile, plan.Maximo);

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(_text.ToString());

    // MINBE and MABST act only under reorder-point planning (VB) with the lot size that fills up to the maximum (HB).
    private void ForSap()
    {
        // The mark makes Excel read the file as UTF-8. The other systems would take it for part of the first name.
        _text.Append('\uFEFF');
        AddKeys("MATNR", "WERKS");
        _columns.Add(("MINBE", line => line.Minimum));
        _columns.Add(("MABST", line => line.OrderUpTo));
        _columns.Add(("DISMM", _ => "VB"));
        _columns.Add(("DISLS", _ => "HB"));
        Warn(
            line => !line.FillsUpToday,
            names => $"The file sets MRP type VB and lot size HB. That may change how SAP plans {names}, which the data does not show under that rule.",
            "Agree the change with the MRP controller, or take those rows out.");
    }

    // Maximo orders multiples of ORDERQTY until the balance is above MINLEVEL. It does not order by MAXLEVEL.
    private void ForMaximo(MaximoNames names)
    {
        var system = names.MaximoSystem.Length > 0 ? names.MaximoSystem : "EXTSYS1";
        var service = names.MaximoService.Length > 0 ? names.MaximoService : "MXINVENTORYInterface";
        _text.AppendRow([system, service, "AddChange", "EN"]);
        _columns.Add(("ITEMNUM", line => line.PartId));
        _columns.Add(("LOCATION", line => line.SiteId));
        _columns.Add(("MINLEVEL", line => line.ReorderPoint));
        _columns.Add(("MAXLEVEL", line => line.OrderUpTo));
        _columns.Add(("ORDERQTY", line => line.Lot));
        foreach (var (header, name) in new[] { ("SITEID", names.MaximoSite), ("ITEMSETID", names.MaximoItemSet) }.Where(key => key.Item2.Length > 0))
        {
            _columns.Add((header, _ => name));
        }

        Warn(
            _ => names.MaximoSite.Length == 0 || names.MaximoItemSet.Length == 0,
            _ => "SITEID or ITEMSETID is missing, and both are part of Maximo's key.",
            "Give --maximo-site and --maximo-item-set.");
        Warn(
            line => line.SiteId.Length == 0,
            parts => $"The data names no storeroom for {parts}, so LOCATION is blank, and it is part of Maximo's key.",
            "Give the storeroom as site_id, or fill the column in.");
    }

    private void ForOdoo()
    {
        AddKeys("product_id", "warehouse_id");
        _columns.Add(("product_min_qty", line => line.Minimum));
        _columns.Add(("product_max_qty", line => line.OrderUpTo));
        if (_lines.Any(line => line.Pack > line.Step))
        {
            _columns.Add(("qty_multiple", line => line.Pack));
        }

        WarnOfTerms(HasBindingMinimum, "a minimum order");
    }

    private void ForTryton()
    {
        AddKeys("product", "warehouse_location");
        _columns.Add(("type", _ => "purchase"));
        _columns.Add(("min_quantity", line => line.Minimum));
        _columns.Add(("target_quantity", line => line.OrderUpTo));
        WarnOfTerms(line => HasBindingMinimum(line) || line.Pack > line.Step, "a minimum order or a pack size");
    }

    private static bool HasBindingMinimum(LevelSetting line) =>
        line.MinOrder > Math.Max(line.Pack, Fractions.Tidy(line.OrderUpTo - line.ReorderPoint));

    private void AddKeys(string part, string site)
    {
        _columns.Add((part, line => line.PartId));
        if (_lines.Any(line => line.SiteId.Length > 0))
        {
            _columns.Add((site, line => line.SiteId));
        }
    }

    private void WarnOfTerms(Func<LevelSetting, bool> holds, string terms) => Warn(
        holds,
        names => $"The orders of {names} count on {terms}, which the file has no column for.",
        "Keep those terms in the supplier's record in the ERP system.");

    private void Warn(Func<LevelSetting, bool> holds, Func<string, string> message, string cure)
    {
        var parts = _lines.Where(holds).Select(line => line.PartId).Distinct().ToList();
        var names = string.Join(", ", parts.Take(Named)) + (parts.Count > Named ? $" and {parts.Count - Named:N0} more" : "");
        if (parts.Count > 0)
        {
            _warnings.Add(new Warning { Code = Code, Column = "load_file", Message = message(names), Cure = cure, RowCount = parts.Count });
        }
    }
}
