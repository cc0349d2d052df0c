using System.Text;
using FastReach.Import.Text;

namespace FastReach.Import.Documents;

/// <summary>Reads a lock file, or a file beside it, as one text.</summary>
internal static class WholeText
{
    public const string HasConflict =
        "the file has the marks of a merge conflict. Resolve the conflict, or make the file again with its tool.";

    /// <summary>Git starts a conflict with this, at the start of a line.</summary>
    public static ReadOnlySpan<byte> ConflictMark => "<<<<<<<"u8;

    /// <summary>
    /// The text, with \n as its line ending. No lock file comes near the window's limit, which is that of a line.
    /// </summary>
    public static string Of(TextWindow window)
    {
        while (window.Extend()) { }
        string text = Encoding.UTF8.GetString(window.Text.Span).Replace("\r\n", "\n").Replace('\r', '\n');
        int conflict = StartOfConflict(text);
        return conflict < 0 ? text : throw window.Input.Error(text.AsSpan(0, conflict).Count('\n') + 1, HasConflict);
    }

    /// <summary>The lines, each with its number.</summary>
    public static IEnumerable<(long Number, string Text)> LinesOf(TextWindow window) =>
        Of(window).Split('\n').Select((line, place) => (place + 1L, line));

    /// <summary>The place of the first mark that starts a line, or -1.</summary>
    private static int StartOfConflict(string text)
    {
        string mark = Encoding.UTF8.GetString(ConflictMark);
        if (text.StartsWith(mark, StringComparison.Ordinal))
            return 0;
        int lineBreak = text.IndexOf($"\n{mark}", StringComparison.Ordinal);
        return lineBreak < 0 ? -1 : lineBreak + 1;
    }
}
