using Sustain.Catalog.Files.Reading;
using Sustain.Catalog.Files.Values;

namespace Sustain.Catalog.Files.Leftovers;

/// <summary>Holds the units that were read against a row of totals in the file.</summary>
internal static class StatedTotals
{
    /// <summary>A report may round its lines and its total apart.</summary>
    private const double Tolerance = 0.01;

    public static void Check(SheetValues sheet, ColumnValues? units)
    {
        if (units is null || !sheet.Sheet.Totals.TryGetValue(units.Raw.Heading.Index, out var cells))
        {
            return;
        }

        var rows = Enumerable.Range(0, sheet.Sheet.RowCount);
        var (net, gross) = (Math.Abs(rows.Sum(units.NumberOrZero)), rows.Sum(row => Math.Abs(units.NumberOrZero(row))));
        var numbers = cells.Select(NumberText.Parse).Where(number => number.IsNumber).ToList();
        List<double>[] readings =
        [
            numbers.ConvertAll(number => number.WithPoint ?? number.WithComma ?? 0),
            numbers.ConvertAll(number => number.WithComma ?? number.WithPoint ?? 0),
        ];

        // There may be one total, subtotals, or both.
        double[] stated = [.. readings.Where(totals => totals.Count > 0)
            .SelectMany(totals => new[] { totals[^1], totals[0], totals.Sum(), totals.Sum() / 2 }).Select(Math.Abs)];
        if (stated.Any(total => Math.Abs(total - net) <= Tolerance * net || Math.Abs(total - gross) <= Tolerance * gross))
        {
            sheet.Confirm($"{units.Label} adds up to the file's own total.");
        }
        else if (numbers.Count == 1)
        {
            var message = $"{units.Label} adds up to {net:N0}, but the file's own total is {cells[^1]}.";
            var cure = "Check that the export is complete, and that no line of subtotals is read as a part.";
            sheet.Warn(WarningCodes.TotalsDiffer, units.Name, message, cure, 0, sheet.Sheet.RowCount);
        }
    }
}
