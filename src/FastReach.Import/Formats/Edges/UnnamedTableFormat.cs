using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// A table of which no format was named: edges, unless its header has the columns <c>path</c> and <c>node</c>.
/// </summary>
internal static class UnnamedTableFormat
{
    public static void Read(ReadContext context)
    {
        var edges = new ColumnResolver(EdgeTable.Roles, option: null);
        bool IsOfVisits(string[] cells) => !edges.IsHeader(cells) && VisitTable.IsSureHeader(cells);
        bool TakeVisits(TableLayout layout)
        {
            if (IsOfVisits(layout.Header))
            {
                context.FormatName = VisitTable.Name;
                VisitTable.Read(context, layout);
                return true;
            }

            RefuseEventLog(context, layout, edges);
            return false;
        }

        EdgeTable.Read(context, IsOfVisits, TakeVisits);
    }

    private static void RefuseEventLog(ReadContext context, TableLayout layout, ColumnResolver edges)
    {
        var first = layout.HeaderRow ?? layout.Rows.FirstOrDefault();
        if (first == null || context.Options.Header != null || edges.IsHeader(first.Cells))
            return;
        if (new ColumnResolver(VisitTable.Roles, option: null).IsHeader(first.Cells))
        {
            throw context.Input.Error(
                first.Line,
                $"{MessageText.Quote(string.Join(", ", first.Cells))} could start an edge list or an event log. "
                    + "Give --format visits or --format edges."
            );
        }
    }
}
