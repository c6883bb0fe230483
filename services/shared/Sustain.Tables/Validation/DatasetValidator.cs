using Sustain.Contracts;
using Sustain.Core;

namespace Sustain.Tables;

/// <summary>Checks a dataset against the format's rules: ranges, keys, references and cycles.</summary>
public static class DatasetValidator
{
    /// <summary>Throws with every fault found, up to the cap.</summary>
    public static void Validate(Dataset dataset)
    {
        var faults = new Violations();
        Check(dataset, faults);
        faults.ThrowIfAny();
    }

    public static void Check(Dataset dataset, Violations faults)
    {
        foreach (var table in dataset.Tables)
        {
            foreach (var column in table.Schema.Columns)
            {
                CheckColumn(dataset, table, table[column.Name], faults);
            }

            CheckKeys(table, faults);
        }

        CycleCheck.Run(dataset["parts"], "part_id", "parent_id", "The part tree", faults);
        CycleCheck.Run(dataset["parts"], "part_id", "superseded_by", "The chain of successors", faults);
        CycleCheck.Run(dataset["structure"], "part_id", "parent_id", "The part tree", faults);
        CycleCheck.Run(dataset["sites"], "site_id", "supplied_by", "The chain of supply", faults);
        CycleCheck.Run(dataset["lanes"], "from_site", "to_site", "The network", faults);
    }

    /// <summary>True for a fault that more rows in another table would cure.</summary>
    public static bool IsUnknownReference(Violation fault) =>
        TableSchema.Find(fault.Table)?.FindColumn(fault.Column)?.Rule.References is { Length: > 0 } target
        && fault.Message.EndsWith(NotIn(target), StringComparison.Ordinal);

    private static string NotIn(string table) => $"is not in the {table} table.";

    private static void CheckColumn(Dataset dataset, Table table, Column column, Violations faults)
    {
        var required = column.Schema.Rule.Required;
        if (!table.Has(column.Name))
        {
            if (required && table.RowCount > 0)
            {
                faults.Add(new Violation("The table needs this column, and it is missing or blank.", table.Name, 0, column.Name, table.Source));
            }

            return;
        }

        var textFaults = column.Schema.Kind == ColumnKind.Text ? TextFaults(dataset, column) : null;
        var numbers = column.Numbers;
        var lastSound = double.NaN;
        for (var row = 0; row < table.RowCount && !faults.IsFull; row++)
        {
            // A long history repeats its dates.
            if (textFaults is null && numbers[row] == lastSound)
            {
                continue;
            }

            var fault = column.IsBlank(row) ? (required ? "The cell is blank, and a value is required." : null)
                : textFaults is not null ? textFaults[column.Code(row)]
                : NumberFault(column.Schema, numbers[row]);
            if (fault is not null)
            {
                faults.Add(table.Fault(row, column.Name, fault));
            }
            else if (textFaults is null)
            {
                lastSound = numbers[row];
            }
        }
    }

    private static string?[] TextFaults(Dataset dataset, Column column)
    {
        var rule = column.Schema.Rule;
        var target = dataset.Find(rule.References);
        var known = target?[target.Schema.Columns[0].Name].Texts.ToHashSet(StringComparer.Ordinal);
        return
        [
            .. column.Texts.Select(text =>
                text.Length > Limits.CharactersInCell ? $"The text is longer than {Limits.CharactersInCell:N0} characters."
                : known?.Contains(text) == false ? $"'{text}' {NotIn(rule.References)}"
                : rule.Fault(text)),
        ];
    }

    private static string? NumberFault(ColumnSchema column, double value) => column.Rule.Fault(value) ?? column.Kind switch
    {
        _ when Math.Abs(value) > Limits.Magnitude => $"{value} is beyond the limit of {Limits.Magnitude:0e0}.",
        ColumnKind.Number when !column.Rule.Fractions || Math.Abs(value) <= int.MaxValue => null,
        ColumnKind.Number or ColumnKind.WholeNumber when Math.Abs(value) > int.MaxValue =>
            $"{value} is beyond the limit of {int.MaxValue:N0}.",
        _ when !double.IsInteger(value) => $"{value} is not a whole number.",
        ColumnKind.Flag when value is not (0 or 1) => $"{value} is neither true nor false.",
        ColumnKind.Date when value < 0 || value > DateOnly.MaxValue.DayNumber => $"{value} is not a date.",
        _ => null,
    };

    private static void CheckKeys(Table table, Violations faults)
    {
        Column[] key = [.. table.Columns.Where(column => column.Schema.Rule.Key)];
        if (key.Length == 0)
        {
            return;
        }

        var seen = new HashSet<int>(table.RowCount, new RowKeyComparer(key));
        Column[] needed = [.. key.Where(column => column.Schema.Rule.Required)];
        for (var row = 0; row < table.RowCount && !faults.IsFull; row++)
        {
            if (!seen.Add(row) && seen.TryGetValue(row, out var first) && !needed.Any(column => column.IsBlank(first)))
            {
                var names = string.Join(", ", key.Select(column => column.Name));
                faults.Add(table.Fault(row, key[0].Name, $"The row is a duplicate: row {table.SourceRow(first)} has the same {names}."));
            }
        }
    }

    private sealed class RowKeyComparer(Column[] key) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => key.All(column => column.Code(x) == column.Code(y) && column.Number(x) == column.Number(y));

        public int GetHashCode(int row)
        {
            var hash = default(HashCode);
            foreach (var column in key)
            {
                hash.Add(column.Code(row));
                hash.Add(column.Number(row));
            }

            return hash.ToHashCode();
        }
    }
}
