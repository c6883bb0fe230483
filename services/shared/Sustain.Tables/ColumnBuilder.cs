using System.Runtime.InteropServices;

namespace Sustain.Tables;

/// <summary>Sets cells of one column in the row that its <see cref="TableBuilder"/> added last. Cells never set are blank.</summary>
public sealed class ColumnBuilder
{
    private readonly TableBuilder _table;
    private readonly Dictionary<string, int> _codeOfText = new(StringComparer.Ordinal) { [""] = 0 };
    private readonly List<string> _texts = [""];
    private double[] _numbers = [];
    private int[] _codes = [];

    internal ColumnBuilder(TableBuilder table, ColumnSchema schema) => (_table, Schema) = (table, schema);

    public ColumnSchema Schema { get; }

    /// <summary>Sets a cell of a text column. One of a column's choices is accepted in any case.</summary>
    public void Set(ReadOnlySpan<char> text) => SetCode(_table.RowCount - 1, CodeOf(text));

    /// <summary>Sets a cell of a text column, and spares a reader with many rows looking one text up twice.</summary>
    /// <param name="code">0 at first. The reader keeps it for this text and this column.</param>
    public void Set(ReadOnlySpan<char> text, ref int code)
    {
        code = code > 0 ? code : CodeOf(text);
        SetCode(_table.RowCount - 1, code);
    }

    /// <summary>Sets a cell of a number column. NaN is stored as blank, so a reader of users' input must refuse it first.</summary>
    public void Set(double? number) => SetNumber(_table.RowCount - 1, number ?? double.NaN);

    public void Set(bool flag) => Set(flag ? 1 : 0);

    public void Set(DateOnly date) => Set(date.DayNumber);

    internal void CopyFrom(Column source, int row)
    {
        if (Schema.Kind == ColumnKind.Text)
        {
            Set(source.Text(row));
        }
        else
        {
            Set(source.Number(row));
        }
    }

    internal int CodeOf(ReadOnlySpan<char> text)
    {
        if (Schema.Kind != ColumnKind.Text)
        {
            throw new InvalidOperationException($"Column {Schema.Name} does not hold text.");
        }

        for (var i = 0; i < Schema.Rule.Choices.Count; i++)
        {
            text = text.Equals(Schema.Rule.Choices[i], StringComparison.OrdinalIgnoreCase) ? Schema.Rule.Choices[i] : text;
        }

        var lookup = _codeOfText.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(text, out var code))
        {
            code = _texts.Count;
            _texts.Add(text.ToString());
            _codeOfText.Add(_texts[code], code);
        }

        return code;
    }

    internal void SetCode(int row, int code)
    {
        Reach(ref _codes, row + 1, 0);
        _codes[row] = code;
    }

    internal void SetNumber(int row, double number)
    {
        if (Schema.Kind == ColumnKind.Text)
        {
            throw new InvalidOperationException($"Column {Schema.Name} holds text.");
        }

        Reach(ref _numbers, row + 1, double.NaN);

        // Sums over bins and stores must not leave 0.9999999 of a unit.
        number = Schema.Rule.Fractions ? Fractions.Tidy(number) : number;

        // One bit pattern for blank and one for zero keep fingerprints equal for equal data.
        _numbers[row] = double.IsNaN(number) ? double.NaN : number + 0.0;
    }

    internal void Reserve(int rows)
    {
        if (Schema.Kind == ColumnKind.Text)
        {
            Reach(ref _codes, rows, 0);
        }
        else
        {
            Reach(ref _numbers, rows, double.NaN);
        }
    }

    internal Column Build(int rows)
    {
        if (Schema.Kind == ColumnKind.Text)
        {
            Reach(ref _codes, rows, 0);
            return new Column(Schema, default, _codes.AsMemory(0, rows), CollectionsMarshal.AsSpan(_texts).ToArray());
        }

        Reach(ref _numbers, rows, double.NaN);
        return new Column(Schema, _numbers.AsMemory(0, rows), default, [""]);
    }

    private static void Reach<T>(ref T[] values, int length, T blank)
    {
        var filled = values.Length;
        if (filled < length)
        {
            Array.Resize(ref values, Math.Max(length, filled + (filled / 2) + 16));
            values.AsSpan(filled).Fill(blank);
        }
    }
}
