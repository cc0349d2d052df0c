using System.Text;
using FastReach.Import.Parquet.Pages;
using FastReach.Import.Tables;

namespace FastReach.Import.Parquet;

/// <summary>
/// Takes the first rows of a Parquet table, one column after another. Where the headings name both ends, it decodes
/// only the columns that could have a role. Elsewhere the values of any column may be evidence.
/// </summary>
internal static class ParquetSample
{
    /// <summary>The header is the first line of the table's text.</summary>
    private const int FirstLine = 2;

    /// <summary>Evidence needs no more of a cell, and a sample has many.</summary>
    private const int LongestCell = 1024;

    public static TableLayout LayoutOf(ColumnSelection selection, IEnumerable<TablePart.Group> groups)
    {
        string[] header = selection.Header;
        int mostRows = Math.Clamp(TableSample.MostCells / header.Length, 1, TableSample.MostRows);
        var columns = new List<string>[header.Length];
        var unread = new Dictionary<int, bool>();
        bool namesEnds = selection.NamesEnds;
        using var reader = new ColumnReader();
        foreach (var (index, column) in selection.Columns.Index())
        {
            columns[index] = [];
            bool mayServe = selection.MayServe(index);
            try
            {
                if (mayServe || !namesEnds)
                    columns[index] = FirstCells(reader, column, groups, mostRows);
            }
            catch (FastReachException error) when (error.Kind == ErrorKind.BadInput && !TellsDirection(column))
            {
                // If the column is used, reading it meets the error again.
            }

            if (columns[index].Count == 0)
                unread[index] = column.HoldsNumbers;
        }

        var rows = Enumerable.Range(0, columns.Max(cells => cells.Count)).Select(row => RowOf(columns, row));
        return new((byte)'\t', header, header.Length, TitleRows: 0, [.. rows.Where(row => row.Cells.Length > 0)])
        {
            HeaderRow = new(header, header.Length, Line: 1, FirstLine, End: 0),
            IsDeclared = true,
            UnsampledHoldNumbers = unread,
        };
    }

    /// <summary>Only its first cells show whether such a column is used, so they must be sound.</summary>
    private static bool TellsDirection(TableColumn column) =>
        Formats.Edges.DirectionColumn.WordsUnder(column.Heading) != null;

    private static SampleRow RowOf(List<string>[] columns, int row)
    {
        string[] cells = [.. columns.Select(column => column.ElementAtOrDefault(row) ?? "")];
        int count = Array.FindLastIndex(cells, cell => cell != "") + 1;
        return new(cells[..count], cells.Length, FirstLine + row, FirstLine + row + 1, End: 0);
    }

    /// <summary>The first item of a list stands for it.</summary>
    private static List<string> FirstCells(
        ColumnReader reader,
        TableColumn column,
        IEnumerable<TablePart.Group> groups,
        int mostRows
    )
    {
        var cells = new List<string>();
        Span<byte> buffer = stackalloc byte[ColumnType.BufferBytes];
        foreach (var group in groups.TakeWhile(_ => cells.Count < mostRows))
        {
            int rows = (int)Math.Min(mostRows - cells.Count, group.RowCount);
            reader.Start(group, column.In(group.Part));
            for (long cell = reader.Take(rows); rows > 0; rows--)
            {
                var text = reader.Cells.Text(cell, buffer);
                cells.Add(Encoding.UTF8.GetString(text[..Math.Min(text.Length, LongestCell)]));
                cell = reader.Cells.SkipRows(cell, rows: 1);
            }
        }

        return cells;
    }
}
