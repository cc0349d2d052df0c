using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Transit;

/// <summary>Reads the tables of a feed, and the kinds of cell that several of them have.</summary>
internal sealed class GtfsTables(ReadContext context, GtfsFeed feed)
{
    public const int EmptyCode = -1;
    public const int BadCode = -2;

    public static ColumnRole Column(string name, bool required = true) =>
        new(name, required, name.Replace("_", "", StringComparison.Ordinal));

    /// <summary>Moves to the next row, which must fit under the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NextRow(TableReader table)
    {
        if (!table.Next())
            return false;
        table.RequireAtMost(table.Layout.Width);
        return true;
    }

    /// <summary>The digit in a cell such as <c>pickup_type</c>. pandas writes 1.0 in a column with gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Code(ReadOnlySpan<byte> cell) =>
        cell.Trim((byte)' ') switch
        {
            [] => EmptyCode,
            [var digit] when char.IsAsciiDigit((char)digit) => digit - '0',
            [var digit, (byte)'.', (byte)'0'] when char.IsAsciiDigit((char)digit) => digit - '0',
            _ => BadCode,
        };

    public static string Decode(ReadOnlySpan<byte> cell) => Encoding.UTF8.GetString(cell);

    /// <summary>
    /// Defines an id with the value that matters of it. Returns false for a row that only repeats an earlier one.
    /// </summary>
    public static bool Define(TableReader table, NameBuilder ids, int idColumn, TextListBuilder values, int valueColumn)
    {
        if (table[idColumn].IsEmpty)
            throw table.Error("the row has no id. Fill it in, or remove the row.");
        int id = ids.Intern(table.Name(idColumn));
        if (id >= values.Count)
        {
            values.Add(table.Name(valueColumn));
            return true;
        }

        if (!values.View[id].SequenceEqual(table[valueColumn]))
            throw table.Error(
                $"{MessageText.Quote(table[idColumn])} is defined twice, in different ways. Remove one row."
            );
        return false;
    }

    public void Read(string name, ColumnRole[] roles, Action<TableReader, ColumnMap> readRows)
    {
        using var input = feed.Open(name);
        Read(input, roles, readRows, mayBeEmpty: false);
    }

    /// <summary>Reads a table that may be missing or have no rows.</summary>
    public void ReadOptional(string name, ColumnRole[] roles, Action<TableReader, ColumnMap> readRows)
    {
        using var input = feed.OpenOptional(name);
        if (input != null)
            Read(input, roles, readRows, mayBeEmpty: true);
    }

    private void Read(InputFile input, ColumnRole[] roles, Action<TableReader, ColumnMap> readRows, bool mayBeEmpty)
    {
        using var window = new TextWindow(input, context.Options.Encoding);
        var columns = new ColumnResolver(roles, option: null);

        // Where no column is required, any row would pass as a header, under any separator.
        bool IsHeader(string[] cells) => columns.IsHeader(cells) && roles.Any(role => cells.Any(role.IsKnownAs));

        var layout = TableLayout.Detect(window, new() { Header = true }, IsHeader, takesOptions: false);
        using var table = new TableReader(window, layout);
        if (mayBeEmpty && !layout.HasHeader)
            return;
        var map = columns.Map(layout.Header, input.Error);
        if (map.MissingRole is not { } missing)
        {
            readRows(table, map);
            if (window.EncodingDoubt is { } garbled)
                context.Warn(garbled);
        }
        else if (!mayBeEmpty || table.Next())
        {
            string problem = $"the header has no column {missing.Name}, which GTFS requires. Export the feed again.";
            throw input.Error(line: 1, problem);
        }
    }
}
