using System.Text.Json;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// The <c>adjacency</c> format: a node and its targets on each line, or a JSON object of each name and its targets.
/// </summary>
internal static class AdjacencyLists
{
    public const string Name = "adjacency";

    public static void Read(ReadContext context)
    {
        if (IsJson(context))
            ReadJson(context);
        else
            ReadLines(context);
    }

    /// <summary>Whether the text starts as an object with a list in it.</summary>
    public static bool IsJson(ReadContext context)
    {
        var window = context.Window;
        window.ExtendIfEmpty();
        if (context.Options.Separator != null || window.Text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
            return false;
        try
        {
            var json = new JsonCursor(window, consumes: false);
            return json.Document().Select(_ => json.IsArray || json.Kind == JsonTokenType.Null).FirstOrDefault(true);
        }
        catch (FastReachException)
        {
            return false;
        }
    }

    private static void ReadJson(ReadContext context)
    {
        var json = new JsonCursor(context.Window);
        long lists = 0;
        foreach (string key in json.Document())
        {
            int node = context.Draft.Nodes.Intern(context.Name(key, json.Line));
            foreach (var target in json.Items())
            {
                if (!target.IsScalar && context.Options.Format == null)
                    throw JsonShapes.Refusal(context);
                context.Draft.Edges.Add(node, context.Draft.Nodes.Intern(context.Name(target.Bytes, json.Line)));
            }
            lists++;
        }

        context.Note($"JSON with {MessageText.Count(lists, "list")}");
    }

    private static void ReadLines(ReadContext context)
    {
        SkipCommandLine(context.Window);
        var edges = new ColumnResolver(EdgeTable.Roles, option: null);
        bool IsHeader(string[] cells) => cells.Length == 2 && edges.IsHeader(cells);
        var layout = TableLayout.Detect(context.Window, context.Options, IsHeader);
        using var table = new TableReader(context.Window, layout);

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
            context.Draft.Nodes.Intern(node);
            bool skipsSecond = hasArrows && (table[1].SequenceEqual("->"u8) || table[1].SequenceEqual(":"u8));
            for (int column = skipsSecond ? 2 : 1; column < table.Count; column++)
            {
                if (!table[column].IsEmpty)
                    context.Draft.AddEdge(node, table.Name(column));
            }
        }

        context.Note(layout.Describe());
        context.Note(MessageText.Count(table.RowsRead, "list"));
        ListDoubts.Check(context, table);
    }

    /// <summary>
    /// NetworkX starts a file with # and, with no space, the command that wrote it; then comes the time.
    /// </summary>
    private static void SkipCommandLine(TextWindow window)
    {
        window.ExtendIfEmpty();
        var text = window.Text.Span;
        int end = LineEndings.FirstEnding(text);
        if (end > 0 && text[0] == '#' && text[LineEndings.PastEnding(text, end)..].StartsWith("# GMT "u8))
            window.TryReadLine(out _);
    }
}
