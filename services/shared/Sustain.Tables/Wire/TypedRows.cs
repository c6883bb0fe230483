using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Sustain.Common.V1;
using Sustain.Core;

namespace Sustain.Tables;

/// <summary>Turns tables into typed row messages and back.</summary>
public static class TypedRows
{
    /// <summary>The tables that have rows. They are not yet validated.</summary>
    public static Dataset ToDataset(this DatasetRows rows)
    {
        var faults = new Violations();
        var dataset = rows.ToDataset(faults);
        faults.ThrowIfAny();
        return dataset;
    }

    /// <summary>The tables that have rows. A cell that cannot be held is left blank and added to the faults.</summary>
    public static Dataset ToDataset(this DatasetRows rows, Violations faults) =>
        new(TableSchema.All.Where(table => RowsOf(rows, table).Count > 0).Select(table => ToTable(table, RowsOf(rows, table), faults)));

    /// <summary>Every row of the dataset.</summary>
    public static DatasetRows ToRows(this Dataset dataset)
    {
        var rows = new DatasetRows();
        foreach (var table in dataset.Tables)
        {
            rows.Add(table, 0, table.RowCount);
        }

        return rows;
    }

    /// <summary>Adds a run of a table's rows.</summary>
    public static void Add(this DatasetRows rows, Table table, int start, int count)
    {
        var target = RowsOf(rows, table.Schema);
        for (var row = start; row < Math.Min(table.RowCount, start + count); row++)
        {
            var message = table.Schema.Field.MessageType.Parser.ParseFrom(ReadOnlySpan<byte>.Empty);
            foreach (var column in table.Columns.Select(column => column.Unwatched).Where(column => !column.IsBlank(row)))
            {
                column.Schema.Field.Accessor.SetValue(message, column.Schema.Kind switch
                {
                    _ when column.Schema.Rule.Fractions => Fractions.Whole(column.Schema.Name, column.Number(row)),
                    ColumnKind.Number => column.Number(row),
                    ColumnKind.WholeNumber => (object?)column.WholeNumber(row),
                    ColumnKind.Flag => column.Flag(row),
                    _ => column.Text(row),
                });
                if (column.Schema.Rule.Fractions && column.Number(row) is { } units && !double.IsInteger(units))
                {
                    ExactOf(table.Schema, message)?.Add(column.Schema.Name, units);
                }
            }

            target.Add(message);
        }
    }

    private static IList RowsOf(DatasetRows rows, TableSchema table) => (IList)table.Field.Accessor.GetValue(rows);

    private static MapField<string, double>? ExactOf(TableSchema table, IMessage row) =>
        (MapField<string, double>?)table.Exact?.Accessor.GetValue(row);

    /// <summary>
    /// A program that knows nothing of fractions may change a whole field and pass the old fraction on.
    /// </summary>
    private static object Refined(ColumnSchema column, object given, MapField<string, double>? exact) =>
        column.Rule.Fractions && exact is not null && exact.TryGetValue(column.Name, out var units)
        && (given is not int whole || whole == Fractions.Whole(column.Name, units)) ? units : given;

    private static Table ToTable(TableSchema schema, IList rows, Violations faults)
    {
        var table = new TableBuilder(schema);
        foreach (IMessage row in rows)
        {
            table.AddRow();
            var exact = ExactOf(schema, row) is { Count: > 0 } given ? given : null;
            foreach (var name in exact?.Keys.Where(name => schema.FindColumn(name)?.Rule.Fractions != true) ?? [])
            {
                var message = $"'{name}' is no column that takes its fractions from here.";
                faults.Add(new Violation(message, schema.Name, table.RowCount, "exact"));
            }

            foreach (var column in schema.Columns)
            {
                var accessor = column.Field.Accessor;
                var value = column.Field.HasPresence && !accessor.HasValue(row) ? "" : accessor.GetValue(row);
                value = Refined(column, value, exact);
                if (value is not "" && Set(table[column.Name], value) is { } fault)
                {
                    faults.Add(new Violation(fault, schema.Name, table.RowCount, column.Name));
                }
            }
        }

        return table.Build();
    }

    private static string? Set(ColumnBuilder column, object value)
    {
        switch (value)
        {
            case double.NaN:
                return "NaN is not a usable number.";
            case string text when column.Schema.Kind == ColumnKind.Text:
                column.Set(text);
                return null;
            case string text:
                if (!DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
                {
                    return $"'{text}' is not a date. Write it as 2024-03-31.";
                }

                column.Set(date);
                return null;
            default:
                column.Set(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                return null;
        }
    }
}
