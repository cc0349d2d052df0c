using System.Text;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>The <c>paths</c> format: a path a line.</summary>
internal static class PathLines
{
    public const string Name = "paths";

    private static readonly string[] s_arrows = ["->", "-->", "=>", ">", "→"];

    public static void Read(ReadContext context)
    {
        var layout = TableLayout.Detect(context.Window, context.Options, isHeader: _ => false);
        using var table = new TableReader(context.Window, layout);
        long firstVisit = context.Draft.Paths.Nodes.Length;
        byte[]? arrow = context.Options.Separator == null ? ArrowOf(layout) : null;
        while (table.Next())
            ReadPath(context, table, arrow);

        context.Note(layout.Describe());
        context.Note(MessageText.Count(table.RowsRead, "path"));
        ListDoubts.Check(context, table);
        CheckFirstRow(context, layout, firstVisit);
    }

    /// <summary>The arrow that stands between every two nodes of the first rows, if one does.</summary>
    private static byte[]? ArrowOf(TableLayout layout)
    {
        var between = layout.Rows.SelectMany(row => row.Cells.Where((_, place) => int.IsOddInteger(place))).Distinct();
        if (between.ToList() is not [var only] || !s_arrows.Contains(only))
            return null;
        return Encoding.UTF8.GetBytes(only);
    }

    private static void ReadPath(ReadContext context, TableReader table, byte[]? arrow)
    {
        for (int i = 0; i < table.Count; i++)
        {
            var node = table.Name(i);
            if (node.IsEmpty)
                throw table.Error($"cell {i + 1} of the path is empty. Fill it in, or remove it.");
            if (arrow == null || int.IsEvenInteger(i))
                context.Draft.AddVisit(node);
            else if (!node.SequenceEqual(arrow))
                throw table.Error(
                    $"an arrow belongs at {MessageText.Quote(node)}. Put a name that holds a space in quotes."
                );
        }

        context.Draft.Paths.End();
    }

    /// <summary>A path of heading words that no other path visits could be a header.</summary>
    private static void CheckFirstRow(ReadContext context, TableLayout layout, long firstVisit)
    {
        if (context.Options.Header != null || layout.HasHeader || layout.Rows is not [var first, _, ..])
            return;
        bool countsColumns = HeadingWords.AreDefaults(first.Cells) && !layout.HoldsNumbers(column: 0);
        bool areWords = HeaderGuess.AreHeadingWords(first.Cells, layout.Rows[1..]) && first[0] != "u";
        if (first.Cells.Length < 2 || !(countsColumns || areWords))
            return;
        context.Draft.Nodes.Flush();
        var visits = context.Draft.Paths.Nodes.Items.Span[(int)firstVisit..];
        if (visits[first.Cells.Length..].ContainsAny(visits[..first.Cells.Length]))
            return;
        string row = MessageText.Quote(string.Join(", ", first.Cells));
        context.Warn(first.Line, $"{row} is read as a path, but could be a header. Give --header or --no-header.");
    }
}
