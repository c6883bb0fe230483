using System.Globalization;

namespace Sustain.Reports;

/// <summary>Spells values for people.</summary>
public static class Formats
{
    /// <summary>An amount from this size up is shown without cents.</summary>
    internal const double WholeMoneyFrom = 1000;

    /// <summary>While a view describes a response, money is in that response's currency.</summary>
    public static string Show(this Format format, object? value) => format.Show(value, Currency.Current);

    /// <param name="currency">Goes with an amount of money. It may be empty.</param>
    public static string Show(this Format format, object? value, string currency) => value switch
    {
        null or double.NaN => "",
        bool flag => flag ? "yes" : "no",
        _ when format != Format.Text && AsNumber(value) is { } number => Currency.OnAmount(
            number.ToString(PatternOf(format, Math.Abs(number), currency), CultureInfo.InvariantCulture), format.IsMoney() ? currency : ""),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The value as a double, or null if it is not a number.</summary>
    public static double? AsNumber(object? value) =>
        value is double or float or int or long or uint or ulong or decimal ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;

    private static string PatternOf(Format format, double size, string currency) => format switch
    {
        Format.Exact => "G15",
        Format.Count => "#,0",
        Format.Money => size >= WholeMoneyFrom || double.IsInteger(Tables.Fractions.Tidy(size)) ? "#,0" : "#,0.00",
        Format.FineMoney when currency.Length > 0 && size is >= 1 and < 10_000 => size >= 100 ? "#,0.00" : "0.00#",
        Format.Percent => size is > 0 and < 0.001 ? "0.#### %" : "0.## %",
        _ => size switch
        {
            >= 10_000 => "#,0",
            >= 100 => "#,0.#",
            >= 1 => "0.###",
            > 0 and < 0.0001 => "0.##e0",
            _ => "0.#####",
        },
    };
}
