using Google.Protobuf.Reflection;
using Sustain.Common.V1;
using Sustain.Contracts;

namespace Sustain.Tables;

/// <summary>One table of the dataset format. The <see cref="DatasetRows"/> message is the only declaration of that format.</summary>
public sealed class TableSchema
{
    private TableSchema(FieldDescriptor declaration)
    {
        Field = declaration;
        var fields = declaration.MessageType.Fields.InDeclarationOrder();
        Exact = fields[^1].IsMap ? fields[^1] : null;
        Columns = [.. fields.Where(column => column != Exact).Select(column => new ColumnSchema(column))];
    }

    public static IReadOnlyList<TableSchema> All { get; } =
        [.. DatasetRows.Descriptor.Fields.InDeclarationOrder().Select(table => new TableSchema(table))];

    public FieldDescriptor Field { get; }

    public string Name => Field.Name;

    public string Description => ProtoComments.Of(Field.MessageType);

    public IReadOnlyList<ColumnSchema> Columns { get; }

    /// <summary>The last field of a typed row, if that holds the fractions which its whole fields cannot.</summary>
    internal FieldDescriptor? Exact { get; }

    public static TableSchema? Find(string name) => All.FirstOrDefault(table => table.Name == name);

    /// <summary>The table that the program names. For a name that a user gave, call <see cref="Find"/>.</summary>
    public static TableSchema Get(string name) => Find(name) ?? throw new ArgumentException($"There is no table '{name}'.", nameof(name));

    public ColumnSchema? FindColumn(string name) =>
        Field.MessageType.FindFieldByName(name) is { } found && found != Exact ? Columns[found.Index] : null;

    public ColumnSchema GetColumn(string name) =>
        FindColumn(name) ?? throw new ArgumentException($"Table {Name} has no column '{name}'.", nameof(name));
}
