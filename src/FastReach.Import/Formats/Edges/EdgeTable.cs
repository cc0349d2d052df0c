using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>The <c>edges</c> format: a table with an edge a row. A row with no target declares a node.</summary>
internal static class EdgeTable
{
    public const string Name = "edges";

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
        var map = columns.Map(layout.Header, reading.Input.Error);
        long declared;
        if (map.MissingRole == null)
        {
            layout.RequireColumns(map, reading.Input);
            if (layout.HasHeader && !columns.HasPicks)
                RequireClearDirection(reading, layout, map);
            declared = ReadRows(reading, table, map, width: layout.HasHeader ? layout.Width : int.MaxValue);
        }
        else
        {
            if (columns.HasPicks)
                throw reading.Input.Error("--columns must give the source and the target, since no header names them.");
            declared = ReadByPosition(reading, table, out map);
        }

        string commas = table.Weights.SawDecimalComma ? ", decimal commas" : "";
        reading.Note(map.Describe(layout.Header) + commas);
        string declarations = declared > 0 ? $", {Wording.Number(declared)} of them with no target" : "";
        reading.Note(Wording.Count(table.RowsRead, "row") + declarations);
    }

    public static ColumnMap ByPosition(params Role[] leftToRight) => ColumnMap.ByPosition(Roles, leftToRight);

    public static FastReachException NoSource(TableReader table) =>
        table.Error("the row has no source. Fill it in, or remove the row.");

    /// <summary>Refuses a row with no target that looks like an edge that was written with other white space.</summary>
    public static void CheckDeclaration(Reading reading, TableReader table)
    {
        bool tabIsGuessed =
            table.Layout is { HasHeader: false, Separator: (byte)'\t' }
            && reading.Options is { Separator: null, Columns: null };
        if (tabIsGuessed && LooksLikeEdge(table))
        {
            throw table.Error(
                "the row could be a node with no target, or an edge with other white space than a single tab. "
                    + "Give --separator tab or --separator space."
            );
        }
    }

    /// <summary>Whether a row has two tabs before a name, or a space where no sampled edge has one.</summary>
    private static bool LooksLikeEdge(TableReader table)
    {
        if (table.Count > 1)
            return table[1].IsEmpty && !Numbers.TryReal(table[2], out _);
        if (table.Width != 1 || !table[0].Contains((byte)' '))
            return false;
        return !table.Layout.Rows.Exists(row => row.Width > 1 && row.Cells.Any(cell => cell.Contains(' ')));
    }

    private static void RequireClearDirection(Reading reading, TableLayout layout, ColumnMap map)
    {
        // A triple runs from head to tail, and an arc from tail to head; child and parent are used both ways too.
        string[] header = layout.Header;
        int source = map[Role.Source];
        int target = map[Role.Target];
        if (source > target && Role.Source.RanksLast(header[source]))
        {
            throw reading.Input.Error(
                $"the edges could run either way between {Wording.Quote(header[target])} "
                    + $"and {Wording.Quote(header[source])}. Say which with --columns source=...,target=..."
            );
        }

        int type = Array.FindIndex(header, heading => heading.Equals("type", StringComparison.OrdinalIgnoreCase));
        if (type < 0 || reading.Draft.Undirected)
            return;
        if (layout.Rows.Find(row => row.Cells.ElementAtOrDefault(type) == "Undirected") is { } undirected)
        {
            throw reading.Input.Error(
                undirected.Line,
                "the type \"Undirected\" could be a direction, as Gephi writes it, or a label. "
                    + "Give --undirected or --columns label=type."
            );
        }
    }

    /// <summary>
    /// Reads a table whose columns nothing names. Returns the number of rows that only declare a node.
    /// </summary>
    private static long ReadByPosition(Reading reading, TableReader table, out ColumnMap map)
    {
        int width = WidthByPosition(reading, table.Layout);
        if (width == 2)
            map = ByPosition(Role.Source, Role.Target);
        else if (IsPlainlyWeighted(table.Layout.Rows))
            map = ByPosition(Role.Source, Role.Target, Role.Weight);
        else
            return ThreeColumns.Read(reading, table, out map);
        return ReadRows(reading, table, map, width);
    }

    /// <summary>Returns the number of rows that only declare a node.</summary>
    private static long ReadRows(Reading reading, TableReader table, ColumnMap map, int width)
    {
        var draft = reading.Draft;
        int source = map[Role.Source];
        int target = map[Role.Target];
        int weight = map[Role.Weight];
        int label = map[Role.Label];
        int reverse = map[Role.ReverseCost];
        long declared = 0;
        long closed = 0;
        while (table.Next())
        {
            table.RequireAtMost(width);
            var from = table.Name(source);
            var to = table.Name(target);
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

        if (!layout.HasHeader && reading.Options.Header == null && HasWordAboveNumbers(layout.Rows))
        {
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(first.Cells[2])} stands above numbers, "
                    + "so this could be a header with unknown names or a bad weight. Give --header or --no-header."
            );
        }

        return Math.Max(first.Width, layout.Width) >= 3 ? 3 : 2;
    }

    /// <summary>Whether the third column holds a number in every row but the first.</summary>
    private static bool HasWordAboveNumbers(List<SampleRow> rows)
    {
        var full = rows.Where(row => row.Cells.Length == 3).ToList();
        if (full.Count < 2 || full[0] != rows[0])
            return false;
        return !Numbers.IsNumber(full[0].Cells[2]) && full.Skip(1).All(row => Numbers.IsNumber(row.Cells[2]));
    }

    /// <summary>
    /// Whether the first rows already show a numeric third column, and a second that cannot be the label of a triple.
    /// </summary>
    private static bool IsPlainlyWeighted(List<SampleRow> rows)
    {
        var sources = rows.Select(row => row.Cells[0]).ToHashSet();
        var edges = rows.Where(row => row.Cells.Length > 1).ToList();
        var thirds = edges.Where(row => row.Cells.Length > 2).Select(row => row.Cells[2]).ToList();
        if (thirds.Count == 0 || !thirds.All(Numbers.IsNumber))
            return false;
        var seconds = edges.ConvertAll(row => row.Cells[1]);
        return seconds.All(Numbers.IsNumber) || seconds.Any(sources.Contains);
    }
}
