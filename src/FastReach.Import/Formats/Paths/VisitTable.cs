using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>The <c>visits</c> format, for event logs: a table with a visit a row. With no header the columns are path, node, order and label.</summary>
internal static class VisitTable
{
    public static readonly Role[] Roles =
    [
        new(
            "path",
            true,
            "path",
            "pathid trip tripid session sessionid case caseid caseconceptname trace traceid journey",
            "user userid"
        ),
        new("node", true, "node", "nodeid stop stopid station page item activity conceptname url location", "event"),
        new(
            "order",
            false,
            "order",
            "seq sequence stopsequence step position",
            "timestamp timetimestamp datetime ts createdat eventtime starttime visitedat occurredat",
            "time date"
        ),
        Role.Label,
    ];

    public static void Read(Reading reading)
    {
        var columns = new Columns(Roles, reading.Options.Columns);
        Read(reading, columns, TableLayout.Detect(reading.Window, reading.Options, columns.IsHeader));
    }

    public static void Read(Reading reading, Columns columns, TableLayout layout)
    {
        using var arena = new Arena();
        using var table = new TableReader(reading.Window, layout);
        int[] found = columns.Resolve(layout.Header, reading.Input.Error);
        int width = layout.HasHeader ? layout.Width : int.MaxValue;
        if (found[0] == Columns.Absent || found[1] == Columns.Absent)
        {
            width = Math.Max(2, layout.Rows.FirstOrDefault()?.Width ?? 0);
            if (columns.HasPicks || width > Roles.Length)
                throw reading.Input.Error(
                    "no header names the path and the node. Pick them with --columns path=1,node=2."
                );
            found = [.. Enumerable.Range(0, Roles.Length).Select(column => column < width ? column : Columns.Absent)];
        }

        layout.RequireColumns(found, reading.Input);
        var (draft, log, orders) = (
            reading.Draft,
            new VisitLog(arena),
            new OrderParser(commaIsUsual: layout.Separator == ';')
        );
        while (table.Next())
        {
            table.RequireAtMost(width);
            ReadOnlySpan<byte> path = table.Name(found[0]),
                node = table.Name(found[1]);
            if (path.IsEmpty || node.IsEmpty)
                throw table.Error($"the row has no {(path.IsEmpty ? "path" : "node")}. Fill it in, or remove the row.");
            Int128 order = table.RowsRead;
            if (found[2] != Columns.Absent && orders.Read(table[found[2]], out order) is { } problem)
                throw table.Error(problem);
            log.Add(log.PathOf(path), draft.Nodes.Intern(node), draft.Label(table.Name(found[3])), order);
        }

        long repeats = log.Finish(draft);
        reading.Note(layout.Describe());
        reading.Note(columns.Describe(found, layout.Header));
        reading.Note(
            $"{Wording.Count(table.RowsRead, "visit")} on {Wording.Count(log.Paths.Count, "path")}, ordered by {orders.Kind ?? "their rows"}"
        );
        reading.Note("kept", repeats, "visit", " with a repeated order value in the order of the rows");
    }
}
