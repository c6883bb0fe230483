using Sustain.Catalog.Files.Layouts;
using Sustain.Tables;

namespace Sustain.Catalog.Files.Reading;

/// <summary>Brings an ERP system's reorder points to the dataset's rule, which orders at or below the point.</summary>
internal static class StockLevels
{
    public static void Adjust(Heading heading, ParsedCells parsed, string source, ImportContext context)
    {
        if (heading.Text == "reorder_point" || Vocabulary.Bare(heading.Column) != "reorder_point")
        {
            return;
        }

        var (label, numbers) = (ImportContext.Quote(heading.Text), parsed.Numbers);
        var isMinbe = heading.Origin == Roles.Minbe;
        for (var code = 1; isMinbe && code < numbers.Length; code++)
        {
            numbers[code] = Fractions.PointBelow(numbers[code]);
        }

        context.Assume(source, isMinbe
            ? $"{label} is taken as SAP's MINBE or Odoo's minimum, which order below the level, "
                + "so reorder_point is 1 less" + (numbers.Any(number => number % 1 > 0) ? " in its last digit. " : ". ")
                + $"--map \"{heading.Text}=reorder_point\" keeps it as it is."
            : $"{label} is taken to order at or below the level, as Maximo's MINLEVEL does. "
                + $"--map \"{heading.Text}={Roles.Minbe}\" takes SAP's rule, which orders below it.");
    }
}
