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
        var visits = new Columns(VisitTable.Roles, option: null);

        bool IsOfVisits(string[] cells) => !edges.IsHeader(cells) && VisitTable.IsSureHeader(cells);
        bool IsHeader(string[] cells) => edges.IsHeader(cells) || IsOfVisits(cells);

        var layout = TableLayout.Detect(reading.Window, reading.Options, IsHeader);
        if (IsOfVisits(layout.Header))
        {
            reading.FormatName = VisitTable.Name;
            VisitTable.Read(reading, visits, layout);
            return;
        }

        bool mayHideHeader = !layout.HasHeader && reading.Options.Header == null;
        if (mayHideHeader && layout.Rows is [var first, ..] && visits.IsHeader(first.Cells))
        {
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(string.Join(", ", first.Cells))} could be an edge, or the header of an event log. "
                    + "Give --format visits or --format edges."
            );
        }

        EdgeTable.Read(reading, edges, layout);
    }
}
