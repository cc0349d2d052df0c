using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>A table of which no format was named: edges, unless its header has the columns <c>path</c> and <c>node</c>.</summary>
internal static class AnyTable
{
    public static void Read(Reading reading)
    {
        Columns edges = new(EdgeTable.Roles, null),
            visits = new(VisitTable.Roles, null);
        bool IsOfVisits(string[] cells) =>
            !edges.IsHeader(cells) && VisitTable.Roles[..2].All(role => cells.Any(cell => role.RankOf(cell) == 0));
        var layout = TableLayout.Detect(
            reading.Window,
            reading.Options,
            cells => edges.IsHeader(cells) || IsOfVisits(cells)
        );
        if (IsOfVisits(layout.Header))
        {
            reading.FormatName = "visits";
            VisitTable.Read(reading, visits, layout);
            return;
        }

        if (
            !layout.HasHeader
            && reading.Options.Header == null
            && layout.Rows is [var first, ..]
            && visits.IsHeader(first.Cells)
        )
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(string.Join(", ", first.Cells))} could be an edge, or the header of an event log. Give --format visits or --format edges."
            );
        EdgeTable.Read(reading, edges, layout);
    }
}
