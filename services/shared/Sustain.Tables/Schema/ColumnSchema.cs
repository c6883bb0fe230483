using Google.Protobuf.Reflection;
using Sustain.Common.V1;
using Sustain.Contracts;

namespace Sustain.Tables;

/// <summary>One column of the dataset format, as its proto field declares it.</summary>
public sealed class ColumnSchema(FieldDescriptor declaration)
{
    public FieldDescriptor Field { get; } = declaration;

    public string Name => Field.Name;

    public string Description => ProtoComments.Of(Field);

    public Rule Rule { get; } = Rules.Of(declaration);

    public ColumnKind Kind { get; } = declaration.FieldType switch
    {
        FieldType.String => Rules.Of(declaration).Date ? ColumnKind.Date : ColumnKind.Text,
        FieldType.Bool => ColumnKind.Flag,
        FieldType.Int32 when !Rules.Of(declaration).Fractions => ColumnKind.WholeNumber,
        _ => ColumnKind.Number,
    };
}
