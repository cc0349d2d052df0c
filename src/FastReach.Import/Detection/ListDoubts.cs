using FastReach.Import.Tables;

namespace FastReach.Import.Detection;

/// <summary>
/// The doubts about a file whose every cell was read as a node. Such a format is nearly always named by an option, so
/// it is naming the separator as well that confirms the reading.
/// </summary>
internal static class ListDoubts
{
    public static void Check(ReadContext context, TableReader table)
    {
        if (context.Options.Separator != null)
            return;
        var layout = table.Layout;
        string confirm = $"--separator {Separators.NameOf(layout.Separator)}";
        var names = new NameDoubts(context);
        if (names.AboutSyntax() is { } syntax)
            context.Warn($"{syntax} Write only names and separators on each line, or give {confirm} if they are.");
        else if (layout.Rows.Count > 0 && layout.Rows.All(row => row.Cells.Length == 1 && row[0].Any(IsMark)))
            context.Warn($"no line has a second cell. Name the --separator, or give {confirm} if each holds one node.");
        else if (HasListsInSecondCell(layout))
            context.Warn(
                $"the second cell of each line could list several nodes. Use one separator, or give {confirm}."
            );
        else if (layout.Rows.Count > 0 && layout.Rows.All(row => row.Cells is [.., "-1", "-2"]))
            context.Warn(
                $"-1 and -2 are read as nodes, but end the items and lines of SPMF. Remove them, or give {confirm}."
            );

        if (table.Comments.Doubt(context.Input, $"give {confirm} to skip them") is { } comments)
            context.Warn(comments);
        bool OnlyEnds(string name) =>
            layout.Rows.All(row => row.Cells.SkipWhile(cell => cell != name).All(cell => cell == name));
        if (names.AboutIdentity(OnlyEnds) is { } identity)
            context.Warn($"{identity}, or give {confirm} to keep the names as they are.");
    }

    private static bool HasListsInSecondCell(TableLayout layout)
    {
        bool IsList(string cell) => cell.AsSpan().ContainsAny(" ,;|");
        return layout.Rows.Count > 1
            && layout.Widest == 2
            && !layout.Column(0).Exists(IsList)
            && 2 * layout.Column(1).Count(IsList) > layout.Rows.Count;
    }

    private static bool IsMark(char c) => c != '_' && (char.IsPunctuation(c) || char.IsSymbol(c));
}
