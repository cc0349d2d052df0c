using FastReach.Arrays;
using FastReach.Builders;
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

    public static readonly Role Path = new(
        "path",
        Required: true,
        "path",
        "pathid trip tripid session sessionid case caseid caseconceptname trace traceid journey",
        "user userid"
    );

    public static readonly Role Node = new(
        "node",
        Required: true,
        "node",
        "nodeid stop stopid station page item activity conceptname url location",
        "event"
    );

    public static readonly Role Order = new(
        "order",
        Required: false,
        "order",
        "seq sequence stopsequence step position",
        "timestamp timetimestamp datetime ts createdat eventtime starttime visitedat occurredat",
        "time date"
    );

    public static readonly Role[] Roles = [Path, Node, Order, Role.Label];

    /// <summary>Whether <c>--columns</c> names a role that an edge table lacks.</summary>
    public static bool IsMeantBy(string picks)
    {
        var names = picks.Split(',').Select(pick => pick.Split('=')[0].Trim());
        return names.Any(name => name == Path.Name || name == Node.Name || name == Order.Name);
    }

    /// <summary>Whether a row has the very headings <c>path</c> and <c>node</c>.</summary>
    public static bool IsSureHeader(string[] cells) => cells.Any(Path.RanksFirst) && cells.Any(Node.RanksFirst);

    public static void Read(Reading reading)
    {
        var columns = new Columns(Roles, reading.Options.Columns);
        Read(reading, columns, TableLayout.Detect(reading.Window, reading.Options, columns.IsHeader));
    }

    public static void Read(Reading reading, Columns columns, TableLayout layout)
    {
        using var arena = new Arena();
        using var table = new TableReader(reading.Window, layout);
        var map = columns.Map(layout.Header, reading.Input.Error);
        int width = layout.HasHeader ? layout.Width : int.MaxValue;
        if (map.MissingRole != null)
        {
            width = Math.Max(2, layout.Rows.FirstOrDefault()?.Width ?? 0);
            if (columns.HasPicks || width > Roles.Length)
            {
                throw reading.Input.Error(
                    "no header names the path and the node. Pick them with --columns path=1,node=2."
                );
            }

            map = ColumnMap.ByPosition(Roles, leftToRight: Roles[..width]);
        }

        layout.RequireColumns(map, reading.Input);
        var log = new VisitLog(arena);
        string orderKind = ReadRows(reading.Draft, table, map, width, log) ?? "their rows";
        long repeats = log.Finish(reading.Draft);

        reading.Note(layout.Describe());
        reading.Note(map.Describe(layout.Header));
        string visits = Wording.Count(table.RowsRead, "visit");
        reading.Note($"{visits} on {Wording.Count(log.Paths.Count, "path")}, ordered by {orderKind}");
        reading.Note("kept", repeats, "visit", " with a repeated order value in the order of the rows");
    }

    /// <summary>Returns the kind of the order values, if there are any.</summary>
    private static string? ReadRows(Draft draft, TableReader table, ColumnMap map, int width, VisitLog log)
    {
        int pathColumn = map[Path];
        int nodeColumn = map[Node];
        int orderColumn = map[Order];
        int labelColumn = map[Role.Label];
        var orders = new OrderParser(table.Layout.CommaIsDecimal);
        while (table.Next())
        {
            table.RequireAtMost(width);
            var path = table.Name(pathColumn);
            var node = table.Name(nodeColumn);
            if (path.IsEmpty || node.IsEmpty)
                throw table.Error($"the row has no {(path.IsEmpty ? "path" : "node")}. Fill it in, or remove the row.");

            Int128 order = table.RowsRead;
            if (orderColumn != Columns.Absent)
            {
                string? problem = orders.Read(table[orderColumn], out order);
                if (problem != null)
                    throw table.Error(problem);
            }

            log.Add(log.PathOf(path), draft.Nodes.Intern(node), draft.Label(table.Name(labelColumn)), order);
        }

        return orders.Kind;
    }
}
