using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>Recognises the formats that have no mark but the shape of their numbers.</summary>
internal static class NumericFormatShapes
{
    /// <summary>An edge list will not list this many neighbours of each other by chance.</summary>
    private const int ConvincingMutualPairs = 3;

    /// <summary>
    /// Whether a text is a METIS graph: a line of counts, and then a line of neighbours for each node, in which every
    /// edge stands at both of its ends.
    /// </summary>
    public static bool IsMetis(TextWindow window, string extension)
    {
        var rows = TableSample.Take(window, (byte)' ').Rows;
        if (rows is not [{ Cells.Length: >= 2 and <= 4 } counts, _, ..] || !counts.Cells.All(NumberParser.IsWhole))
            return false;
        if (NeighboursOf(counts, rows[1..]) is not { } arcs)
            return false;

        long lastNode = rows[^1].Line - counts.Line;
        var visible = arcs.Where(arc => arc.To <= lastNode).ToList();
        if (!visible.All(arc => arcs.Contains((arc.To, arc.From))))
            return false;
        bool isNamed = extension is ".graph" or ".metis";
        bool isEdgeListToo = rows.All(row => row.Cells.Length == 2);
        if (isEdgeListToo && !isNamed)
            return false;
        if (window.IsFinal && rows.Count < TableSample.MostRows)
            return arcs.Count == 2 * long.Parse(counts[1]);
        return (isNamed && !isEdgeListToo) || visible.Count >= 2 * ConvincingMutualPairs;
    }

    /// <summary>Whether the rows of a table with no header could be those of an adjacency matrix.</summary>
    public static bool IsSquare(List<SampleRow> rows)
    {
        int size = rows.Count == 0 ? 0 : rows[0].Width;
        bool mayBeCut =
            size > rows.Count && (rows.Count == TableSample.MostRows || rows.Count * size >= TableSample.MostCells);
        if (size < 3 || (rows.Count != size && !mayBeCut))
            return false;
        if (!rows.All(row => row.Width == size && row.Cells.All(cell => cell == "" || NumberParser.IsNumber(cell))))
            return false;

        // Any three weighted edges are a square of numbers, so that takes more.
        bool isBinary = rows.All(row => row.Cells.All(cell => IsZero(cell) || cell is "1" or "1.0"));
        return size > 3 || isBinary || rows.Index().All(row => IsZero(row.Item[row.Index]));
    }

    /// <summary>Whether a table's rows are named as its columns are, and hold numbers.</summary>
    public static bool IsNamedSquare(List<SampleRow> rows)
    {
        if (rows is not [{ Cells.Length: > 2 } header, _, _, ..] || rows.Count > header.Cells.Length + 1)
            return false;

        // R leaves out the heading above the names.
        string[] names = rows[1].Width > header.Width ? header.Cells : header.Cells[1..];
        var body = rows[1..];
        if (!body.Select(row => row[0]).SequenceEqual(names.Take(body.Count)))
            return false;
        var values = body.ConvertAll(row => row with { Cells = row.Cells[1..], Width = row.Width - 1 });
        if (names.All(NumberParser.IsWhole))
            return IsSquare(values);
        return values.All(row => row.Cells.All(cell => cell == "" || NumberParser.IsNumber(cell)));
    }

    private static bool IsZero(string cell) => !cell.AsSpan().ContainsAnyExcept("0.e+");

    /// <summary>The arcs that rows list under a METIS line of counts; null if they cannot be such rows.</summary>
    private static HashSet<(long From, long To)>? NeighboursOf(SampleRow counts, List<SampleRow> rows)
    {
        // The digits of the third count say whether there are node sizes, node weights and edge weights.
        string flags = counts[2].PadLeft(3, '0');
        int weightsOfNode = counts.Cells.Length == 4 ? (int)Math.Min(long.Parse(counts[3]), short.MaxValue) : 1;
        int first = (flags[^3] == '1' ? 1 : 0) + (flags[^2] == '1' ? weightsOfNode : 0);
        int step = flags[^1] == '1' ? 2 : 1;
        long nodes = long.Parse(counts[0]);
        var arcs = new HashSet<(long, long)>();
        foreach (var row in rows)
        {
            long node = row.Line - counts.Line;
            for (int i = first; i < row.Cells.Length; i += step)
            {
                if (!NumberParser.TryWhole(row[i], out long other) || other < 1 || other == node)
                    return null;
                if (Math.Max(node, other) > nodes)
                    return null;
                arcs.Add((node, other));
            }
        }

        return arcs;
    }
}
