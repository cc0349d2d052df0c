using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// The <c>visits</c> format, for event logs: a table with a visit a row. With no header the columns are path, node,
/// order and label.
/// </summary>
internal static class VisitTable
{
    public const string Name = "visits";

    public static readonly ColumnRole Path = new(
        "path",
        Required: true,
        "path",
        "pathid trip tripid session sessionid case caseid caseconceptname trace traceid journey",
        "user userid"
    );

    public static readonly ColumnRole Node = new(
        "node",
        Required: true,
        "node",
        "nodeid stop stopid station page item activity conceptname url location",
        "event"
    );

    public static readonly ColumnRole Order = new(
        "order",
        Required: false,
        "order",
        "seq sequence stopsequence step position",
        "timestamp timetimestamp datetime ts createdat eventtime starttime visitedat occurredat",
        "time date"
    );

    public static readonly ColumnRole[] Roles = [Path, Node, Order, ColumnRole.Label];

    /// <summary>Whether <c>--columns</c> names a role that an edge table lacks.</summary>
    public static bool IsMeantBy(ColumnChoices picks) => picks.Has(Path) || picks.Has(Node) || picks.Has(Order);

    /// <summary>Whether a row has the very headings <c>path</c> and <c>node</c>.</summary>
    public static bool IsSureHeader(string[] cells) => cells.Any(Path.RanksFirst) && cells.Any(Node.RanksFirst);

    public static void Read(ReadContext context)
    {
        var columns = ColumnsOf(context);
        Read(context, HeaderGuess.Detect(context, cells => columns.IsHeader(cells) || columns.IsNamedBy(cells)));
    }

    public static void Read(ReadContext context, TableLayout layout)
    {
        using var arena = new Arena();
        using var table = new TableReader(context.Window, layout);
        var columns = ColumnsOf(context);
        var split = DateAndTimeColumns.Find(context, layout);
        string[] headings = [.. layout.Header];
        if (split != null)
        {
            headings[split.Day] = Order.Name;
            headings[split.Clock] = "";
        }

        var map = columns.Map(headings, context.Input.Error);
        int width = layout.HasHeader ? layout.Width : int.MaxValue;
        if (map.MissingRole != null)
        {
            width = Math.Max(2, layout.Rows.FirstOrDefault()?.Width ?? 0);
            map = ByPosition(context, layout, columns, map, width);
        }

        layout.RequireColumns(map, context.Input);
        var unnamed = map.Has(Order) || context.Picks.Has(Order) ? null : new OrderColumnGuess(context, layout, map);
        if (unnamed != null)
            map = map.With(Order, unnamed.Column);
        context.Input.Columns?.Use([
            .. map.Columns,
            .. unnamed?.WatchedColumns ?? [],
            split?.Clock ?? ColumnResolver.Absent,
        ]);
        var log = new VisitLog(arena);
        string orderKind = ReadRows(context.Draft, table, map, width, log, unnamed, split) ?? "their rows";
        unnamed?.Finish();
        long repeats = log.Finish(context.Draft);

        context.Note(layout.Describe());
        context.Note(map.Describe(layout.Header));
        string visits = MessageText.Count(table.RowsRead, "visit");
        context.Note($"{visits} on {MessageText.Count(log.Paths.Count, "path")}, ordered by {orderKind}");
        context.Note("kept", repeats, "visit", " with a repeated order value in the order of the rows");
        CheckDoubts(context, table, map);
    }

    private static void CheckDoubts(ReadContext context, TableReader table, ColumnMap map)
    {
        if (context.Options.Separator == null)
        {
            string confirm = $"--separator {Separators.NameOf(table.Layout.Separator)}";
            if (table.Comments.Doubt(context.Input, $"give {confirm} to skip them") is { } comments)
                context.Warn(comments);
            if (new NameDoubts(context).AboutIdentity(onlyEnds: _ => false) is { } identity)
                context.Warn($"{identity}, or give {confirm} to keep the names as they are.");
        }

        long Mentions(int node) => context.Draft.Paths.Nodes.Items.Span.Count(node);
        if (!table.Layout.HasHeader)
            new FirstRowDoubts(context, table.Layout, ends: [map[Node]], Mentions).CheckHeadingWords();
    }

    /// <summary>Visits have no weights, so <c>weight=</c> has nothing to say of them.</summary>
    private static ColumnResolver ColumnsOf(ReadContext context) => new(Roles, context.Picks.WithoutNoWeight);

    /// <summary>
    /// The columns of a table that does not name both the path and the node, if they are in their places.
    /// </summary>
    private static ColumnMap ByPosition(
        ReadContext context,
        TableLayout layout,
        ColumnResolver columns,
        ColumnMap known,
        int width
    )
    {
        var roles = Roles[..Math.Min(width, Roles.Length)];
        var map = ColumnMap.ByPosition(Roles, leftToRight: roles);
        bool agrees = Roles.All(role => !known.Has(role) || known[role] == map[role]);
        bool isNumbered = layout.HasHeader && Headings.IsOfRowNumbers(layout.Header[0]);
        if (context.Picks.Has(Path) || context.Picks.Has(Node) || width > Roles.Length || !agrees || isNumbered)
            throw context.Input.Error(
                "no header names the path and the node. Pick them with --columns path=...,node=..."
            );
        foreach (var role in Roles.Where(role => columns.PickOf(role) == ""))
            map = map.With(role, ColumnResolver.Absent);
        return map;
    }

    /// <summary>Returns the kind of the order values, if there are any.</summary>
    private static string? ReadRows(
        GraphDraft draft,
        TableReader table,
        ColumnMap map,
        int width,
        VisitLog log,
        OrderColumnGuess? unnamed,
        DateAndTimeColumns? split
    )
    {
        int pathColumn = map[Path];
        int nodeColumn = map[Node];
        int orderColumn = map[Order];
        int labelColumn = map[ColumnRole.Label];
        var orders = new OrderParser(table.Layout.CommaIsDecimal);
        while (table.Next())
        {
            table.RequireAtMost(width);
            var path = table.Name(pathColumn);
            var node = table.Name(nodeColumn);
            if (path.IsEmpty || node.IsEmpty)
                throw table.Error($"the row has no {(path.IsEmpty ? "path" : "node")}. Fill it in, or remove the row.");

            Int128 order = table.RowsRead;
            if (split != null)
            {
                order = split.Read(table);
            }
            else if (orderColumn != ColumnResolver.Absent)
            {
                string? problem = orders.Read(table[orderColumn], out order);
                if (problem != null)
                    throw table.Error(problem);
            }

            int pathId = log.PathOf(path);
            unnamed?.Watch(table, pathId);
            log.Add(pathId, draft.Nodes.Intern(node), draft.Label(table.Name(labelColumn)), order);
        }

        return split == null ? orders.Kind : "days and times of day";
    }
}
