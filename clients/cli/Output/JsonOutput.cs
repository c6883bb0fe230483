using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Sustain.Core;

namespace Sustain.Cli;

/// <summary>
/// Writes a message as indented proto3 JSON, a buffer at a time. The text is that of protobuf's own formatter, which writes a character
/// at a time and takes seconds for a large plan. That formatter still writes every value that is not a plain number or text.
/// </summary>
internal sealed class JsonOutput
{
    private const int BufferLength = 64_000;
    private const int LongestNumber = 32;
    private const int Indent = 2;
    private const int RowsInPiece = 500;

    private static readonly JsonFormatter.Settings Settings =
        JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation();

    private static readonly JsonFormatter Formatter = new(Settings);

    private static readonly SearchValues<char> Unescaped =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 -_.,:;/()%+#");

    private readonly TextWriter _writer;
    private readonly bool _isPiece;
    private byte[] _buffer = new byte[BufferLength];
    private int _length;

    /// <param name="isPiece">It holds its text until it is flushed, however long that gets.</param>
    private JsonOutput(TextWriter writer, bool isPiece)
    {
        _writer = writer;
        _isPiece = isPiece;
    }

    /// <summary>It knows every type that an <c>Any</c> can hold, which takes long to load.</summary>
    private static JsonFormatter OfMessages => field ??= new(Settings.WithTypeRegistry(Contracts.Api.Types));

    public static void Write(IMessage message, TextWriter writer)
    {
        var output = new JsonOutput(writer, isPiece: false);
        output.WriteValue(message, new Place(0, ""));
        output.Flush();
    }

    private void WriteValue(object value, Place place)
    {
        switch (value)
        {
            case string text when !text.AsSpan().ContainsAnyExcept(Unescaped):
                Append("\""u8);
                Append(text);
                Append("\""u8);
                break;
            case double number when double.IsFinite(number):
                AppendNumber(number);
                break;
            case int number:
                AppendNumber(number);
                break;
            case bool flag:
                Append(flag ? "true"u8 : "false"u8);
                break;
            case IMessage message when place.FieldsOf(message) is { } fields:
                WriteFields(message, fields, place);
                break;
            case IList { Count: > 0 } items:
                WriteItems(items, place);
                break;
            default:
                WriteByFormatter(value, place);
                break;
        }
    }

    private void WriteFields(IMessage message, Field[] fields, Place place)
    {
        var isEmpty = true;
        Append("{"u8);
        foreach (var field in fields)
        {
            if (!field.MayBeAbsent || field.Accessor.HasValue(message))
            {
                Append(field.Place.Lead.AsSpan(isEmpty ? 1 : 0));
                WriteValue(field.Accessor.GetValue(message), field.Place);
                isEmpty = false;
            }
        }

        Append(isEmpty ? [] : place.LineStart);
        Append("}"u8);
    }

    private void WriteItems(IList items, Place place)
    {
        Append("["u8);
        if (items.Count > RowsInPiece && !_isPiece)
        {
            WriteInPieces(items, place.OfItems);
        }
        else
        {
            WriteRange(items, 0, items.Count, place.OfItems);
        }

        Append(place.LineStart);
        Append("]"u8);
    }

    private void WriteRange(IList items, int start, int end, Place place)
    {
        for (var index = start; index < end; index++)
        {
            Append(place.Lead.AsSpan(index == 0 ? 1 : 0));
            WriteValue(items[index] ?? "", place);
        }
    }

    /// <summary>The cores write pieces into buffers of their own, while one passes on the earlier pieces.</summary>
    private void WriteInPieces(IList items, Place place)
    {
        JsonOutput[] Pieces() => [.. Enumerable.Range(0, 3 * Cores.Count()).Select(_ => new JsonOutput(_writer, true))];
        var (pieces, written) = (Pieces(), Pieces());
        Flush();
        for (var first = 0; first < items.Count; first += pieces.Length * RowsInPiece)
        {
            Cores.For(pieces.Length + 1, task =>
            {
                if (task == 0)
                {
                    Array.ForEach(written, piece => piece.Flush());
                    return;
                }

                var start = first + ((task - 1) * RowsInPiece);
                pieces[task - 1].WriteRange(items, start, Math.Min(items.Count, start + RowsInPiece), place);
            });
            (pieces, written) = (written, pieces);
        }

        Array.ForEach(written, piece => piece.Flush());
    }

    private void WriteByFormatter(object value, Place place)
    {
        using var text = new StringWriter();
        var formatter = value is IMessage or IDictionary { Count: > 0 } ? OfMessages : Formatter;
        formatter.WriteValue(text, value, place.Depth);
        Append(text.ToString());
    }

    private void AppendNumber(double number)
    {
        // Whole numbers are common, and far quicker to write as such. The sign of 0 would be lost.
        var isWhole = number == (int)number && !double.IsNegative(number);
        var digits = Room(LongestNumber);
        var length = 0;
        _ = isWhole
            ? ((int)number).TryFormat(digits, out length, default, CultureInfo.InvariantCulture)
            : number.TryFormat(digits, out length, "r", CultureInfo.InvariantCulture);
        _length += length;
    }

    private void Append(string text)
    {
        var length = Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length)));
        _length += length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        _length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (_length + length > _buffer.Length)
        {
            MakeRoom(length);
        }

        return _buffer.AsSpan(_length);
    }

    private void MakeRoom(int length)
    {
        if (!_isPiece)
        {
            Flush();
        }

        if (_length + length > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (_length + length));
        }
    }

    private void Flush()
    {
        if (_writer is StreamWriter { Encoding: UTF8Encoding } stream)
        {
            stream.Flush();
            stream.BaseStream.Write(_buffer, 0, _length);
        }
        else
        {
            _writer.Write(Encoding.UTF8.GetString(_buffer, 0, _length));
        }

        _length = 0;
    }

    private sealed record Field(IFieldAccessor Accessor, bool MayBeAbsent, Place Place);

    /// <summary>Where values stand in the text. All values in one place have one type, so their layout is worked out once.</summary>
    /// <param name="name">What comes before a value on its line.</param>
    private sealed class Place(int depth, string name)
    {
        private Field[]? _fields;

        public int Depth { get; } = depth;

        public byte[] LineStart { get; } = Encoding.UTF8.GetBytes(LineAt(depth));

        /// <summary>All that comes between a value and the one before it, from the comma on.</summary>
        public byte[] Lead { get; } = Encoding.UTF8.GetBytes($",{LineAt(depth)}{name}");

        public Place OfItems => field ??= new Place(Depth + 1, "");

        /// <summary>Null for protobuf's well-known types, which have forms of their own.</summary>
        public Field[]? FieldsOf(IMessage message) => _fields ??= message.Descriptor.File.Package == "google.protobuf"
            ? null
            : [.. message.Descriptor.Fields.InFieldNumberOrder().Select(FieldOf)];

        private static string LineAt(int depth) => Environment.NewLine + new string(' ', Indent * depth);

        private Field FieldOf(FieldDescriptor field) =>
            new(field.Accessor, field.HasPresence, new Place(Depth + 1, $"\"{field.JsonName}\": "));
    }
}
