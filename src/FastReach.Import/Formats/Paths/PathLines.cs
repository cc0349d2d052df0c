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

    public static void Read(ReadContext reading)
    {
        var layout = TableLayout.Detect(reading.Window, reading.Options, isHeader: _ => false);
        using var table = new TableReader(reading.Window, layout);
        long firstVisit = reading.Draft.Paths.Nodes.Length;
        byte[]? arrow = reading.Options.Separator == null ? ArrowOf(layout) : null;
        while (table.Next())
            ReadPath(reading, table, arrow);

        reading.Note(layout.Describe());
        reading.Note(MessageText.Count(table.RowsRead, "path"));
        ListDoubts.Check(reading, table);
        CheckFirstRow(reading, layout, firstVisit);
    }

    /// <summary>The arrow that stands between every two nodes of the first rows, if one does.</summary>
    private static byte[]? ArrowOf(TableLayout layout)
    {
        var between = layout.Rows.SelectMany(row => row.Cells.Where((_, place) => int.IsOddInteger(place))).Distinct();
        if (between.ToList() is not [var only] || !s_arrows.Contains(only))
            return null;
        return Encoding.UTF8.GetBytes(only);
    }

    private static void ReadPath(ReadContext reading, TableReader table, byte[]? arrow)
    {
        for (int i = 0; i < table.Count; i++)
        {
            var node = table.Name(i);
            if (node.IsEmpty)
                throw table.Error($"cell {i + 1} of the path is empty. Fill it in, or remove it.");
            if (arrow == null || int.IsEvenInteger(i))
                reading.Draft.AddVisit(node);
            else if (!node.SequenceEqual(arrow))
                throw table.Error(
                    $"an arrow belongs at {MessageText.Quote(node)}. Put a name that holds a space in quotes."
                );
        }

        reading.Draft.Paths.End();
    }

    /// <summary>A path of heading words that no other path visits could be a header.</summary>
    private static void CheckFirstRow(ReadContext reading, TableLayout layout, long firstVisit)
    {
        if (reading.Options.Header != null || layout.HasHeader || layout.Rows is not [var first, _, ..])
            return;
        bool countsColumns = HeadingWords.AreDefaults(first.Cells) && !layout.HoldsNumbers(column: 0);
        bool areWords = HeaderGuess.AreHeadingWords(first.Cells, layout.Rows[1..]) && first[0] != "u";
        if (first.Cells.Length < 2 || !(countsColumns || areWords))
            return;
        reading.Draft.Nodes.Flush();
        var visits = reading.Draft.Paths.Nodes.Items.Span[(int)firstVisit..];
        if (visits[first.Cells.Length..].ContainsAny(visits[..first.Cells.Length]))
            return;
        string row = MessageText.Quote(string.Join(", ", first.Cells));
        reading.Warn(first.Line, $"{row} is read as a path, but could be a header. Give --header or --no-header.");
    }
}
