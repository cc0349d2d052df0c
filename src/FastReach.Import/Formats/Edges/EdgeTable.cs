using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>The <c>edges</c> format: a table with an edge a row. A row with no target declares a node.</summary>
internal static class EdgeTable
{
    public static readonly Role[] Roles = [Role.Source, Role.Target, Role.Weight, Role.Label, Role.ReverseCost];

    private const int Absent = Columns.Absent;

    public static void Read(Reading reading)
    {
        var columns = new Columns(Roles, reading.Options.Columns);
        Read(reading, columns, TableLayout.Detect(reading.Window, reading.Options, columns.IsHeader));
    }

    public static void Read(Reading reading, Columns columns, TableLayout layout)
    {
        using var table = new TableReader(reading.Window, layout);
        reading.Note(layout.Describe());
        int[] found = columns.Resolve(layout.Header, reading.Input.Error);
        int width = layout.HasHeader ? layout.Width : int.MaxValue;
        if (found[0] == Absent || found[1] == Absent)
        {
            if (columns.HasPicks)
                throw reading.Input.Error("--columns must give the source and the target, since no header names them.");
            width = WidthByPosition(reading, layout);
            found =
                width == 3 && !IsPlainlyWeighted(layout.Rows) ? [] : [0, 1, width == 3 ? 2 : Absent, Absent, Absent];
        }
        else
        {
            layout.RequireColumns(found, reading.Input);
            if (layout.HasHeader)
                RequireClearDirection(reading, layout, found, columns.HasPicks);
        }

        long declared =
            found.Length == 0 ? ThreeColumns.Read(reading, table, out found) : ReadRows(reading, table, found, width);
        reading.Note(
            columns.Describe(found, layout.Header) + (table.Weights.SawDecimalComma ? ", decimal commas" : "")
        );
        reading.Note(
            Wording.Count(table.RowsRead, "row")
                + (declared > 0 ? $", {Wording.Number(declared)} of them with no target" : "")
        );
    }

    public static FastReachException NoSource(TableReader table) =>
        table.Error("the row has no source. Fill it in, or remove the row.");

    /// <summary>Refuses a row with no target that looks like an edge that was written with other white space.</summary>
    public static void CheckDeclaration(Reading reading, TableReader table)
    {
        var layout = table.Layout;
        if (
            layout is { HasHeader: false, Separator: (byte)'\t' }
            && reading.Options is { Separator: null, Columns: null }
            && (
                table.Count > 1
                    ? table[1].IsEmpty && !Numbers.TryReal(table[2], out _)
                    : table.Width == 1
                        && table[0].Contains((byte)' ')
                        && !layout.Rows.Exists(row => row.Width > 1 && row.Cells.Any(cell => cell.Contains(' ')))
            )
        )
        {
            throw table.Error(
                "the row could be a node with no target, or an edge with other white space than a single tab. Give --separator tab or --separator space."
            );
        }
    }

    private static void RequireClearDirection(Reading reading, TableLayout layout, int[] found, bool hasPicks)
    {
        // A triple runs from head to tail, and an arc from tail to head; child and parent are used both ways too.
        if (
            !hasPicks
            && found[0] > found[1]
            && Role.Source.RankOf(layout.Header[found[0]]) == Role.Source.Ranks.Length - 1
        )
            throw reading.Input.Error(
                $"the edges could run either way between {Wording.Quote(layout.Header[found[1]])} and {Wording.Quote(layout.Header[found[0]])}. Say which with --columns source=...,target=..."
            );
        int type = Array.FindIndex(
            layout.Header,
            heading => heading.Equals("type", StringComparison.OrdinalIgnoreCase)
        );
        if (
            !hasPicks
            && !reading.Draft.Undirected
            && type >= 0
            && layout.Rows.Find(row => row.Cells.ElementAtOrDefault(type) == "Undirected") is { } undirected
        )
            throw reading.Input.Error(
                undirected.Line,
                "the type \"Undirected\" could be a direction, as Gephi writes it, or a label. Give --undirected or --columns label=type."
            );
    }

    /// <summary>Returns the number of rows that only declare a node.</summary>
    private static long ReadRows(Reading reading, TableReader table, int[] found, int width)
    {
        var (draft, source, target, weight, label, reverse) = (
            reading.Draft,
            found[0],
            found[1],
            found[2],
            found[3],
            found[4]
        );
        long declared = 0,
            closed = 0;
        while (table.Next())
        {
            table.RequireAtMost(width);
            ReadOnlySpan<byte> from = table.Name(source),
                to = table.Name(target);
            if (from.IsEmpty)
                throw NoSource(table);
            if (to.IsEmpty)
            {
                CheckDeclaration(reading, table);
                draft.Nodes.Intern(from);
                declared++;
                continue;
            }

            double cost = weight == Absent ? 1 : table.Weight(weight, mayBeNegative: reverse != Absent);
            int kind = label == Absent ? 0 : draft.Label(table.Name(label));
            if (cost >= 0)
                draft.AddEdge(from, to, cost, kind);
            if (reverse == Absent)
                continue;

            // pgRouting's rule: a negative cost means that there is no edge that way.
            double back = table[reverse].IsEmpty ? -1 : table.Weight(reverse, mayBeNegative: true);
            if (back >= 0)
                draft.AddEdge(to, from, back, kind);
            closed += (cost < 0 ? 1 : 0) + (back < 0 ? 1 : 0);
            if (cost < 0 && back < 0)
            {
                draft.Nodes.Intern(from);
                draft.Nodes.Intern(to);
            }
        }

        reading.Note("skipped", closed, "direction", " with a negative or missing cost");
        return declared;
    }

    /// <summary>The number of columns, 2 or 3, of a table whose columns are known only by position.</summary>
    private static int WidthByPosition(Reading reading, TableLayout layout)
    {
        if (layout.Rows.Find(row => row.Cells.Length > 1) is not { } first)
            return 2;
        if (first.Cells.Length > 3)
        {
            throw reading.Input.Error(
                first.Line,
                $"the row has {first.Cells.Length} cells, and no header names a source and a target. "
                    + "Pick them with --columns source=1,target=2, or use --format paths if each line is a path."
            );
        }

        var thirds = layout.Rows.Where(row => row.Cells.Length == 3).ToList();
        if (
            !layout.HasHeader
            && reading.Options.Header == null
            && thirds.Count > 1
            && thirds[0] == layout.Rows[0]
            && !Numbers.IsNumber(thirds[0].Cells[2])
            && thirds.Skip(1).All(row => Numbers.IsNumber(row.Cells[2]))
        )
        {
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(first.Cells[2])} stands above numbers, so this could be a header with unknown names or a bad weight. Give --header or --no-header."
            );
        }

        return Math.Max(first.Width, layout.Width) >= 3 ? 3 : 2;
    }

    /// <summary>Whether the first rows already show a numeric third column, and a second that cannot be the label of a triple.</summary>
    private static bool IsPlainlyWeighted(List<SampleRow> rows)
    {
        var sources = rows.Select(row => row.Cells[0]).ToHashSet();
        var edges = rows.Where(row => row.Cells.Length > 1).ToList();
        return edges.Exists(row => row.Cells.Length > 2)
            && edges.All(row => row.Cells.Length < 3 || Numbers.IsNumber(row.Cells[2]))
            && (edges.All(row => Numbers.IsNumber(row.Cells[1])) || edges.Any(row => sources.Contains(row.Cells[1])));
    }
}
