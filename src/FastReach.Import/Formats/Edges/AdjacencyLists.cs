using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>The <c>adjacency</c> format: a node and its targets on each line.</summary>
internal static class AdjacencyLists
{
    public const string Name = "adjacency";

    public static void Read(Reading reading)
    {
        SkipCommandLine(reading.Window);
        var edges = new Columns(EdgeTable.Roles, option: null);
        bool IsHeader(string[] cells) => cells.Length == 2 && edges.IsHeader(cells);
        var layout = TableLayout.Detect(reading.Window, reading.Options, IsHeader);
        using var table = new TableReader(reading.Window, layout);

        // "a: b c" and "a -> b c" set the node apart from its targets.
        bool hasColons = layout.Rows.All(row => row[0] is [_, .., ':']);
        bool hasArrows = layout.Rows.Exists(row => row[1] != "") && layout.Rows.All(row => row[1] is "" or "->" or ":");
        while (table.Next())
        {
            var node = table.Name(0);
            if (hasColons && node is [.. var bare, (byte)':'])
                node = bare;
            if (node.IsEmpty)
                throw EdgeRowReader.NoSource(table);
            reading.Draft.Nodes.Intern(node);
            bool skipsSecond = hasArrows && (table[1].SequenceEqual("->"u8) || table[1].SequenceEqual(":"u8));
            for (int column = skipsSecond ? 2 : 1; column < table.Count; column++)
            {
                if (!table[column].IsEmpty)
                    reading.Draft.AddEdge(node, table.Name(column));
            }
        }

        reading.Note(layout.Describe());
        reading.Note(Wording.Count(table.RowsRead, "list"));
        ListDoubts.Check(reading, table);
    }

    /// <summary>
    /// NetworkX starts a file with # and, with no space, the command that wrote it; then comes the time.
    /// </summary>
    private static void SkipCommandLine(TextWindow window)
    {
        if (window.Text.IsEmpty)
            window.Extend();
        var text = window.Text.Span;
        int end = Lines.FirstEnding(text);
        if (end > 0 && text[0] == '#' && text[Lines.PastEnding(text, end)..].StartsWith("# GMT "u8))
            window.TryReadLine(out _);
    }
}
