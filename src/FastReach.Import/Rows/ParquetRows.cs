using System.Text;
using System.Text.Unicode;
using FastReach.Import.Text;
using FastReach.Reporting;
using Parquet;
using Parquet.Schema;

namespace FastReach.Import.Rows;

/// <summary>
/// The <c>parquet</c> format. A field of a struct is a column named <c>outer.inner</c>. Lists, maps and intervals are
/// left out.
/// </summary>
internal sealed class ParquetRows(InputFile input, RowWriter rows)
{
    public const string Name = "parquet";

    /// <summary>About what a cell takes once it is decoded.</summary>
    private const int BytesPerCell = 8;

    private long _fileBytes;
    private long _unpackedBytes;

    public static RowSource Open(ReadContext context)
    {
        var rows = new RowWriter(context.Input, isTyped: true);
        return new(rows, ReadAhead.Of(new ParquetRows(context.Input, rows).Read()));
    }

    private static ParquetReader OpenReader(ParquetStream file)
    {
        file.CheckFooter();
        return ParquetReader.CreateAsync(file).GetAwaiter().GetResult();
    }

    private static void AddReal(RowWriter rows, double number)
    {
        // pandas writes NaN for a missing number.
        if (double.IsNaN(number))
            rows.Add([]);
        else if (number == (long)number && Math.Abs(number) < long.MaxValue)
            rows.Add((long)number);
        else
            rows.Add(number);
    }

    /// <summary>Bytes that are no text, such as hashes, are named in hexadecimal.</summary>
    private static void AddBinary(RowWriter rows, ReadOnlyMemory<byte> bytes)
    {
        bool isText = Utf8.IsValid(bytes.Span) && !bytes.Span.Contains((byte)0);
        rows.Add(isText ? bytes.Span : Encoding.UTF8.GetBytes(Convert.ToHexStringLower(bytes.Span)));
    }

    private static Column? ColumnOf(DataField field)
    {
        Column<T> Plain<T>()
            where T : struct, IUtf8SpanFormattable => new(field, static (rows, value) => rows.Add(value));

        return field.ClrType switch
        {
            _ when field.MaxRepetitionLevel > 0 => null,
            var type when type == typeof(ReadOnlyMemory<char>) => TextColumn(field),
            var type when type == typeof(ReadOnlyMemory<byte>) => new Column<ReadOnlyMemory<byte>>(field, AddBinary),
            var type when type == typeof(double) => new Column<double>(field, AddReal),
            var type when type == typeof(float) => new Column<float>(
                field,
                static (rows, number) => AddReal(rows, Widen(number))
            ),
            var type when type == typeof(decimal) => new Column<decimal>(
                field,
                static (rows, number) => rows.Add(number, "0.############################")
            ),
            var type when type == typeof(DateTime) => new Column<DateTime>(
                field,
                static (rows, time) => rows.Add(time, "yyyy-MM-ddTHH:mm:ss.fffffff")
            ),
            var type when type == typeof(bool) => new Column<bool>(
                field,
                static (rows, flag) => rows.Add(flag ? "true"u8 : "false"u8)
            ),
            var type when type == typeof(long) => Plain<long>(),
            var type when type == typeof(int) => Plain<int>(),
            var type when type == typeof(ulong) => Plain<ulong>(),
            var type when type == typeof(uint) => Plain<uint>(),
            var type when type == typeof(short) => Plain<short>(),
            var type when type == typeof(ushort) => Plain<ushort>(),
            var type when type == typeof(sbyte) => Plain<sbyte>(),
            var type when type == typeof(byte) => Plain<byte>(),
            var type when type == typeof(Guid) => Plain<Guid>(),
            _ => null,
        };
    }

    /// <summary>The number that a float prints as, so that 0.1 stays 0.1.</summary>
    private static double Widen(float number) => float.IsInteger(number) ? number : double.Parse(number.ToString());

    /// <summary>It reads bytes where it can, which spares turning UTF-8 into UTF-16 and back.</summary>
    private static Column TextColumn(DataField text)
    {
        // A field gets its path and levels from a schema. Only their number of nullable levels matters.
        var bytes = new DataField(text.Name, typeof(byte[]), isNullable: text.IsNullable);
        Field outermost = bytes;
        for (int level = text.Path.Length - 2; level >= 0; level--)
            outermost = new StructField(text.Path[level], outermost);
        _ = new ParquetSchema(outermost);
        if (bytes.MaxDefinitionLevel == text.MaxDefinitionLevel)
            return new Column<ReadOnlyMemory<byte>>(bytes, static (rows, cell) => rows.Add(cell.Span));
        return new Column<ReadOnlyMemory<char>>(
            text,
            static (rows, cell) => rows.Add(Encoding.UTF8.GetBytes(cell.ToString()))
        );
    }

    private IEnumerable<Chunk> Read()
    {
        using var file = new ParquetStream(input.OpenSeekable());
        _fileBytes = file.Length;
        var reader = Guard(() => OpenReader(file));
        Column[] columns = Guard(() => reader.Schema.GetDataFields().Select(ColumnOf).OfType<Column>().ToArray());
        yield return new(rows.HeaderOf(columns.Select(column => column.Heading)), Fraction: 0);
        for (int group = 0; group < reader.RowGroupCount; group++)
        {
            long count = Guard(() => Load(reader.OpenRowGroupReader(group), columns));
            for (int row = 0; row < count; row++)
            {
                foreach (var column in columns)
                    column.AddNext(rows);
                rows.EndRow();
                if (rows.IsFull)
                    yield return Take((group + ((double)row / count)) / reader.RowGroupCount);
            }
        }

        if (rows.Count != reader.Metadata?.NumRows)
            throw Damaged(cause: null);
        yield return Take(fraction: 1);
    }

    /// <summary>
    /// A dictionary can make far more text of a file than its pages hold, so the text is held to the limit too.
    /// </summary>
    private Chunk Take(double fraction)
    {
        byte[] text = rows.Take();
        _unpackedBytes += text.Length;
        CompressionFormat.CheckRatio(input.Name, _unpackedBytes, _fileBytes);
        return new(text, fraction);
    }

    /// <summary>Decodes a group of rows, and returns their number.</summary>
    private long Load(ParquetRowGroupReader group, Column[] columns)
    {
        long pageBytes = group.RowGroup.Columns.Sum(chunk => chunk.MetaData!.TotalUncompressedSize);
        long cellBytes = checked(group.RowCount * Math.Max(1, columns.Length) * BytesPerCell);
        CompressionFormat.CheckRatio(input.Name, Math.Max(pageBytes, cellBytes), _fileBytes);
        foreach (var column in columns)
            column.Load(group);
        return group.RowCount;
    }

    /// <summary>The library meets damage with exceptions of every kind.</summary>
    private T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not FastReachException)
        {
            throw Damaged(error);
        }
    }

    private FastReachException Damaged(Exception? cause)
    {
        string place = rows.HasHeader ? $"from row {rows.Count + 1}" : "in its footer";
        string why = MessageText.Quote(cause?.Message ?? "rows are missing");
        string message =
            $"{input.Name}, {place}: the Parquet file is cut off or damaged, or uses what is not read ({why}). "
            + "Copy it again, or export it as CSV.";
        return new(ErrorKind.BadInput, message, cause);
    }

    private abstract class Column(DataField source)
    {
        public string Heading => string.Join('.', Field.Path.ToList());

        protected DataField Field => source;

        public abstract void Load(ParquetRowGroupReader group);

        public abstract void AddNext(RowWriter rows);
    }

    /// <summary>The values leave out the nulls, which are the rows with a lower definition level.</summary>
    private sealed class Column<T>(DataField field, Action<RowWriter, T> add) : Column(field)
        where T : struct
    {
        private readonly int _definedLevel = field.MaxDefinitionLevel;
        private T[] _values = [];
        private int[] _levels = [];
        private int _row;
        private int _value;

        public override void Load(ParquetRowGroupReader group)
        {
            int count = checked((int)group.RowCount);
            if (group.GetMetadata(Field)?.MetaData?.NumValues != count)
                throw new InvalidDataException($"the column {Heading} has too few or too many values");
            if (_values.Length < count)
            {
                _values = new T[count];
                _levels = new int[_definedLevel > 0 ? count : 0];
            }

            _row = 0;
            _value = 0;
            var levels = _definedLevel > 0 ? _levels.AsMemory(0, count) : (Memory<int>?)null;
            if (count > 0)
                group.ReadRawAsync(Field, _values.AsMemory(0, count), levels, null).AsTask().GetAwaiter().GetResult();
        }

        public override void AddNext(RowWriter rows)
        {
            if (_definedLevel > 0 && _levels[_row++] < _definedLevel)
                rows.Add([]);
            else
                add(rows, _values[_value++]);
        }
    }
}
