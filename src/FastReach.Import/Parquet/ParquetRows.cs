using System.Text.Unicode;
using FastReach.Import.Parquet.Pages;
using FastReach.Import.Rows;
using FastReach.Import.Text;

namespace FastReach.Import.Parquet;

/// <summary>
/// The <c>parquet</c> format, as the text of a table in which the columns that are not in use are empty. A plain edge
/// table needs no text: <see cref="Edges.ParquetEdgeReader"/> reads it straight into ids.
/// </summary>
internal sealed class ParquetRows(InputFile input, ParquetTable table, RowWriter rows)
{
    public const string Name = "parquet";

    public const string NotUtf8 = "a text is not UTF-8, as Parquet demands. Write the file again.";

    /// <summary>Enough that the calls of a reader cost nothing beside its cells.</summary>
    private const int RowsAtOnce = 4096;

    private readonly byte[] _buffer = new byte[ColumnType.BufferBytes];
    private ColumnReader[] _readers = [];

    /// <summary>For each reader, the cell that it is at.</summary>
    private long[] _cells = [];

    public static RowSource Open(ReadContext context)
    {
        var table = new ParquetTable(context);
        var rows = new RowWriter(context.Input, isTyped: true) { PlaceOfRow = table.PlaceOf };
        return new(rows, new ParquetRows(context.Input, table, rows).Read()) { Columns = table };
    }

    private IEnumerable<Chunk> Read()
    {
        using (table)
        {
            // A blank line stands for a header that the layout has. No row is decoded until the text after it is read.
            byte[] header = rows.HeaderOf(table.Layout == null ? table.Selection.Header : []);
            yield return new(header, Fraction: 0);
            foreach (var chunk in ReadAhead.Of(ReadRows()))
                yield return chunk;
        }
    }

    private IEnumerable<Chunk> ReadRows()
    {
        _readers = [.. table.InUse.Select(_ => new ColumnReader())];
        _cells = new long[_readers.Length];
        long storedBytes = table.StoredBytes;
        try
        {
            foreach (var _ in table.Groups.SelectMany(WriteLines).Where(_ => rows.IsFull))
                yield return Take(storedBytes);
            yield return Take(storedBytes);
        }
        finally
        {
            Array.ForEach(_readers, reader => reader.Dispose());
        }
    }

    /// <summary>Writes the lines of a row group, and gives the number of its row after each.</summary>
    private IEnumerable<long> WriteLines(TablePart.Group group)
    {
        foreach (var (reader, column) in _readers.Zip(table.InUse))
            reader.Start(group, table.Selection.Columns[column].In(group.Part));
        for (long row = 0; row < group.RowCount; row++)
        {
            int batch = (int)Math.Min(RowsAtOnce, group.RowCount - row);
            for (int i = 0; row % RowsAtOnce == 0 && i < _readers.Length; i++)
                _cells[i] = _readers[i].Take(batch);
            while (WriteLine())
                yield return row;
            yield return row;
        }
    }

    /// <summary>Returns true if the row has more targets, each of which gets a line like this one.</summary>
    private bool WriteLine()
    {
        int column = 0;
        for (int i = 0; i < _readers.Length; i++, column++)
        {
            for (; column < table.InUse[i]; column++)
                rows.Add([]);
            WriteCell(i);
        }

        int last = _readers.Length - 1;
        while (last >= 0 && _readers[last].Cells.ContinuesRow(_cells[last] + 1))
        {
            _cells[last]++;
            if (table.Selection.HasTargetList)
            {
                rows.EndLineOfRow();
                return true;
            }

            WriteCell(last);
        }

        foreach (ref long cell in _cells.AsSpan())
            cell++;
        rows.EndRow();
        return false;
    }

    private void WriteCell(int reader)
    {
        var text = _readers[reader].Cells.Text(_cells[reader], _buffer);
        if (text.Length > Builders.GraphLimits.NameBytes)
            throw rows.Error(ReadContext.NameTooLong);
        rows.Add(Utf8.IsValid(text) ? text : throw rows.Error(NotUtf8));
    }

    /// <summary>
    /// A dictionary can make far more text of a file than its pages hold, so the text has the limit too.
    /// </summary>
    private Chunk Take(long storedBytes)
    {
        CompressionFormat.CheckRatio(input.Name, rows.BytesWritten, storedBytes, ParquetFile.CureForRatio);
        return new(rows.Take(), table.RowCount == 0 ? 1 : (double)rows.Count / table.RowCount);
    }
}
