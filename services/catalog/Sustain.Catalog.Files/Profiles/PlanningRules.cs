using Sustain.Catalog.Files.Layouts;
using Sustain.Catalog.Files.Reading;
using Sustain.Tables;

namespace Sustain.Catalog.Files.Profiles;

/// <summary>Works out the price, the lead time and today's levels from the fields that an ERP system keeps them in.</summary>
internal static class PlanningRules
{
    public static void Apply(SheetValues sheet)
    {
        if (sheet.Layout.Profile is not { } profile)
        {
            return;
        }

        Price(sheet, profile);
        LeadTime(sheet);
        if (sheet.Named("reorder_point") is not { } points)
        {
            return;
        }

        if (sheet.Find(Roles.PlanningType) is not null || sheet.Find(Roles.LotRule) is not null)
        {
            Mrp(sheet, profile, points);
        }
        else if (sheet.Find(Roles.FixedLot) is { } lots)
        {
            FixedLots(sheet, points, lots);
        }
        else if (profile == Odoo.Profile && sheet.Named("order_up_to") is { } most)
        {
            sheet.Set("order_up_to", row =>
                most.Number(row) <= points.Number(row) ? Above(points.Number(row)) : most.Number(row));
        }
    }

    private static double Above(double point) => point + Fractions.StepOf(point);

    private static void Price(SheetValues sheet, ErpProfile profile)
    {
        if (sheet.Find(Roles.MovingPrice) is not { } moving || sheet.Named("unit_price") is not { } standard)
        {
            return;
        }

        var control = sheet.Find(Roles.PriceControl);
        var isMoving = Where(control, profile, ErpCode.MovingPrice);
        bool Moves(int row) => control?.IsEmpty(row) == false ? isMoving(row) : !(standard.Number(row) > 0);

        moving.Per = standard.Per;
        sheet.Set("unit_price", row => Moves(row) && !moving.IsEmpty(row) ? moving.Number(row) : standard.Number(row));
        sheet.Assume($"The price is {moving.Label} where "
            + (control is null ? $"{standard.Label} is 0." : $"{control.Label} is V, and {standard.Label} elsewhere."));
    }

    private static void LeadTime(SheetValues sheet)
    {
        var extras = sheet.All(Roles.ExtraDays);
        if (extras.Count > 0 && sheet.Named("lead_time_days") is { } days)
        {
            sheet.Set("lead_time_days", row => days.Number(row) + extras.Sum(extra => extra.NumberOrZero(row)));
            sheet.Assume($"The lead time is {string.Join(" + ", extras.Prepend(days).Select(column => column.Label))}.");
        }
    }

    /// <summary>Only a reorder-point type uses MINBE, and only lot size HB uses MABST. Other lots cover the shortage.</summary>
    private static void Mrp(SheetValues sheet, ErpProfile profile, ColumnValues given)
    {
        var (types, rules) = (sheet.Find(Roles.PlanningType), sheet.Find(Roles.LotRule));
        var (safety, lots, most) = (sheet.Find(Roles.SafetyStock), sheet.Find(Roles.FixedLot), sheet.Named("order_up_to"));
        var (usesPoint, isUnplanned) = (Where(types, profile, ErpCode.PlansByReorderPoint), Where(types, profile, ErpCode.NotPlanned));
        var (isFixed, fills) = (Where(rules, profile, ErpCode.FixedLot), Where(rules, profile, ErpCode.FillsToMaximum));

        double Point(int row) =>
            types?.IsEmpty(row) != false || usesPoint(row) ? given.Number(row)
            : isUnplanned(row) ? -1
            : Fractions.PointBelow(safety?.NumberOrZero(row) ?? double.NaN);

        bool UsesMaximum(int row) => (rules?.IsEmpty(row) != false || fills(row)) && !isUnplanned(row) && most?.Number(row) > Point(row);

        sheet.Set("reorder_point", Point);
        sheet.Set("order_up_to", row => UsesMaximum(row) && most is not null ? most.Number(row) : Above(Point(row)));
        SetPacks(sheet, row => isFixed(row) ? lots?.Number(row) ?? double.NaN : double.NaN);
        sheet.Assume("Today's levels follow the MRP type and the lot size. A type with no reorder point keeps its safety stock. "
            + "Only HB fills to the maximum, and FX orders in multiples of the fixed lot.");
    }

    private static void FixedLots(SheetValues sheet, ColumnValues points, ColumnValues lots)
    {
        // One lot passes a maximum within a lot of the point, so that states the same policy, as Sustain's load files do.
        var most = sheet.Named("order_up_to");
        double Given(int row) => Fractions.Tidy((most?.Number(row) ?? double.NaN) - points.Number(row));
        double Span(int row) => Given(row) > 0 && Given(row) <= lots.Number(row)
            ? Given(row)
            : Math.Min(Fractions.StepOf(points.Number(row)), Fractions.StepOf(lots.Number(row)));

        SetPacks(sheet, row => Span(row) == lots.Number(row) ? double.NaN : lots.Number(row));
        sheet.Set("order_up_to", row => points.Number(row) + Span(row));
        sheet.Assume($"An order restores the reorder point + 1, in multiples of {lots.Label}. "
            + "A maximum is kept only where it is within one such lot of the point.");
    }

    private static void SetPacks(SheetValues sheet, Func<int, double> lotOf)
    {
        var packs = sheet.Named("pack_size");
        if (Enumerable.Range(0, sheet.Sheet.RowCount).Any(row => lotOf(row) > 0))
        {
            sheet.Set("pack_size", row => lotOf(row) > 0 ? lotOf(row) : packs?.Number(row) ?? double.NaN);
        }
    }

    private static Func<int, bool> Where(ColumnValues? column, ErpProfile profile, ErpCode meaning)
    {
        bool[] holds = [.. column?.Raw.Pool.Cells.Select(cell => profile.Means(meaning, cell.Text)) ?? [false]];
        return row => holds[column?.Raw.Codes[row] ?? 0];
    }
}
