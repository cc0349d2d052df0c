using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// A table of which no format was named: edges, unless its header has the columns <c>path</c> and <c>node</c>.
/// </summary>
internal static class AnyTable
{
    public static void Read(Reading reading)
    {
        var edges = new Columns(EdgeTable.Roles, option: null);
        bool IsOfVisits(string[] cells) => !edges.IsHeader(cells) && VisitTable.IsSureHeader(cells);
        bool TakeVisits(TableLayout layout)
        {
            if (IsOfVisits(layout.Header))
            {
                reading.FormatName = VisitTable.Name;
                VisitTable.Read(reading, layout);
                return true;
            }

            RefuseEventLog(reading, layout, edges);
            return false;
        }

        EdgeTable.Read(reading, IsOfVisits, TakeVisits);
    }

    private static void RefuseEventLog(Reading reading, TableLayout layout, Columns edges)
    {
        var first = layout.HeaderRow ?? layout.Rows.FirstOrDefault();
        if (first == null || reading.Options.Header != null || edges.IsHeader(first.Cells))
            return;
        if (new Columns(VisitTable.Roles, option: null).IsHeader(first.Cells))
        {
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(string.Join(", ", first.Cells))} could start an edge list or an event log. "
                    + "Give --format visits or --format edges."
            );
        }
    }
}
