using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using FastReach.Import.Parquet.Metadata;
using FastReach.Import.Parquet.Pages;

namespace FastReach.Import.Parquet;

/// <summary>The type of a column, which says what its values mean as names and as numbers.</summary>
internal sealed class ColumnType
{
    /// <summary>Room for the text of any number or time.</summary>
    public const int BufferBytes = 64;

    public static readonly ColumnType Text = new(PhysicalType.ByteArray, Annotation.Text, length: 0, scale: 0);

    private const int Int96Bytes = 12;

    /// <summary>Arrow's widest decimal has 76 digits in 32 bytes.</summary>
    private const int WidestDecimal = 128;

    private readonly Meaning _meaning;
    private readonly int _scale;
    private readonly long _unitsPerSecond;

    private ColumnType(PhysicalType physical, Annotation annotation, int length, int scale)
    {
        Physical = physical;
        Width = physical switch
        {
            PhysicalType.Int32 or PhysicalType.Float => sizeof(int),
            PhysicalType.Int64 or PhysicalType.Double => sizeof(long),
            PhysicalType.Int96 => Int96Bytes,
            _ => length,
        };
        HasBytes = physical is PhysicalType.Int96 or PhysicalType.ByteArray or PhysicalType.FixedLengthByteArray;
        _meaning = MeaningOf(physical, annotation, length);
        _scale = scale;
        _unitsPerSecond = annotation switch
        {
            Annotation.Milliseconds => 1_000,
            Annotation.Microseconds => 1_000_000,
            _ => 1_000_000_000,
        };
    }

    private enum Meaning
    {
        Boolean,
        Signed,
        Unsigned,
        Half,
        Single,
        Double,
        Decimal,
        Date,
        Timestamp,
        JulianTimestamp,
        Uuid,
        Text,
        Binary,
    }

    public PhysicalType Physical { get; }

    /// <summary>The bytes of a value, for a type of fixed length.</summary>
    public int Width { get; }

    /// <summary>Whether a value is a <see cref="ByteRange"/>.</summary>
    public bool HasBytes { get; }

    /// <summary>Whether a value that is not negative is named by its digits.</summary>
    public bool IsInteger => _meaning is Meaning.Signed or Meaning.Unsigned;

    public bool IsNumber => _meaning is >= Meaning.Signed and <= Meaning.Decimal;

    /// <summary>Whether a value of ASCII is named by its bytes.</summary>
    public bool IsText => _meaning is Meaning.Text or Meaning.Binary;

    public bool IsBinary => _meaning == Meaning.Binary;

    /// <summary>The type of a leaf. It throws if that cannot be read.</summary>
    public static ColumnType Of(Leaf leaf)
    {
        var element = leaf.Element;
        if (leaf.IsInVariant)
            throw ParquetFault.Unsupported("the variant type");
        if (element.Type == PhysicalType.FixedLengthByteArray && element.Length <= 0)
            throw ParquetFault.Damage("its values have no length");
        if (element.Annotation == Annotation.Decimal && element.Scale is < 0 or > WidestDecimal)
            throw ParquetFault.Unsupported($"a decimal with a scale of {element.Scale}");
        return Unchecked(element);
    }

    public static bool HoldsNumbers(Leaf leaf) => !leaf.IsInVariant && Unchecked(leaf.Element).IsNumber;

    /// <summary>
    /// Refuses decimals that are wider than any writer makes, since printing one takes quadratic time.
    /// </summary>
    public void CheckWidths(ReadOnlySpan<long> values)
    {
        foreach (long value in _meaning == Meaning.Decimal && HasBytes ? values : [])
        {
            if (ByteRange.Length(value) > WidestDecimal)
                throw ParquetFault.Unsupported($"a decimal of over {WidestDecimal} bytes");
        }
    }

    /// <summary>
    /// A value as a table's text has it; nothing for NaN, which is how pandas writes a missing number.
    /// </summary>
    /// <remarks>
    /// The text lies in the buffer, which has <see cref="BufferBytes"/>, or in the list, or in a new array.
    /// </remarks>
    public ReadOnlySpan<byte> Spell(long value, ValueList owner, Span<byte> buffer) =>
        _meaning switch
        {
            Meaning.Text => owner.BytesOf(value),
            Meaning.Binary => SpellBinary(owner.BytesOf(value)),
            Meaning.Signed => Format(value, buffer),
            Meaning.Unsigned => Format(Unsigned(value), buffer),
            Meaning.Boolean => value != 0 ? "true"u8 : "false"u8,
            Meaning.Half or Meaning.Single or Meaning.Double => SpellReal(Real(value, owner), buffer),
            Meaning.Decimal => SpellDecimal(value, owner),
            Meaning.Date => TimestampText.Of(days: value, nanoseconds: 0, buffer),
            Meaning.Timestamp => TimestampText.OfEpochTime(value, _unitsPerSecond, buffer),
            Meaning.JulianTimestamp => TimestampText.OfInt96(owner.BytesOf(value), buffer),
            _ => Format(new Guid(owner.BytesOf(value), bigEndian: true), buffer),
        };

    /// <summary>The value of a type that <see cref="IsNumber"/>: the double that its text reads as.</summary>
    public double Real(long value, ValueList owner) =>
        _meaning switch
        {
            Meaning.Signed => value,
            Meaning.Unsigned => Unsigned(value),
            Meaning.Double => BitConverter.Int64BitsToDouble(value),
            Meaning.Single => DecimalNumbers.AsPrinted(BitConverter.Int32BitsToSingle((int)value)),
            Meaning.Half => (double)BinaryPrimitives.ReadHalfLittleEndian(owner.BytesOf(value)),
            _ when !HasBytes && DecimalNumbers.TryScale(value, _scale, out double scaled) => scaled,
            _ => double.Parse(SpellDecimal(value, owner), CultureInfo.InvariantCulture),
        };

    private static ColumnType Unchecked(SchemaElement element) =>
        new(element.Type!.Value, element.Annotation, element.Length, element.Scale);

    /// <summary>An annotation that does not suit its physical type is ignored, as the specification asks.</summary>
    private static Meaning MeaningOf(PhysicalType physical, Annotation annotation, int length) =>
        (physical, annotation) switch
        {
            (PhysicalType.Boolean, _) => Meaning.Boolean,
            (PhysicalType.Float, _) => Meaning.Single,
            (PhysicalType.Double, _) => Meaning.Double,
            (PhysicalType.Int96, _) => Meaning.JulianTimestamp,
            (_, Annotation.Decimal) => Meaning.Decimal,
            (PhysicalType.Int32 or PhysicalType.Int64, Annotation.Unsigned) => Meaning.Unsigned,
            (PhysicalType.Int32, Annotation.Date) => Meaning.Date,
            (PhysicalType.Int64, >= Annotation.Milliseconds and <= Annotation.Nanoseconds) => Meaning.Timestamp,
            (PhysicalType.Int32 or PhysicalType.Int64, _) => Meaning.Signed,
            (PhysicalType.FixedLengthByteArray, Annotation.Uuid) when length == 16 => Meaning.Uuid,
            (PhysicalType.FixedLengthByteArray, Annotation.Float16) when length == 2 => Meaning.Half,
            (_, Annotation.Text) => Meaning.Text,
            _ => Meaning.Binary,
        };

    private static ReadOnlySpan<byte> Format<T>(T value, Span<byte> buffer)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(buffer, out int length, format: default, CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    private static ReadOnlySpan<byte> SpellReal(double number, Span<byte> buffer)
    {
        if (double.IsNaN(number))
            return [];
        bool isWhole = double.IsInteger(number) && Math.Abs(number) < long.MaxValue;
        return isWhole ? Format((long)number, buffer) : Format(number, buffer);
    }

    /// <summary>Bytes that are no text, such as hashes, are named in hexadecimal.</summary>
    private static ReadOnlySpan<byte> SpellBinary(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? bytes
            : Encoding.UTF8.GetBytes(Convert.ToHexStringLower(bytes));

    private ulong Unsigned(long value) => Physical == PhysicalType.Int32 ? (uint)value : (ulong)value;

    private byte[] SpellDecimal(long value, ValueList owner) =>
        DecimalNumbers.Spell(HasBytes ? new BigInteger(owner.BytesOf(value), isBigEndian: true) : value, _scale);
}
