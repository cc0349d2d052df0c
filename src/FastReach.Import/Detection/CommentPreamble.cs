using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>The comments above a table, and what they declare.</summary>
internal sealed partial class CommentPreamble
{
    /// <summary>Only the first and the last comments tell anything, and no real preamble is longer.</summary>
    private const int MostLines = 1000;

    private readonly List<string> _lines = [];

    /// <summary>Looks at the start of a text, and does not move the window.</summary>
    public CommentPreamble(TextWindow window)
    {
        // A file with a schema has no comments, and its rows are not to be decoded yet.
        if (window.Input.Columns?.Layout != null)
            return;
        window.ExtendIfEmpty();
        var text = window.Text.Span.TrimStart("\r\n"u8);
        while (text is [(byte)'#' or (byte)'%', var next, ..] && _lines.Count < MostLines)
        {
            int end = LineEndings.FirstEnding(text);
            if (end < 0 || (next > ' ' && next != text[0]))
                break;
            _lines.Add(Encoding.UTF8.GetString(text[..end]));
            text = text[end..].TrimStart("\r\n"u8);
        }

        string[] first = _lines.FirstOrDefault()?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        if (first is ["%", "sym" or "asym" or "bip", ..] and { Length: <= 3 })
            KonectKind = first[1];
    }

    /// <summary>KONECT's <c>sym</c>, <c>asym</c> or <c>bip</c>, if the file is one of theirs.</summary>
    public string? KonectKind { get; }

    /// <summary>Whether KONECT's or SNAP's first line says that each edge runs both ways.</summary>
    public bool IsUndirected => KonectKind == "sym" || (_lines is [var first, ..] && SaysUndirected().IsMatch(first));

    /// <summary>
    /// The last comment as cells, if it has as many as the table's rows. NumPy writes a header there.
    /// </summary>
    public string[]? LastAsHeader(TableLayout layout)
    {
        if (_lines.Count == 0 || layout.Rows.Count == 0)
            return null;
        string[] cells = Split(_lines[^1].TrimStart('#', '%'), layout.Separator);
        return cells.Length == layout.Rows[0].Width ? cells : null;
    }

    /// <summary>The comments that have as many cells as the table's rows, each split as a row would be.</summary>
    public IEnumerable<string[]> AsRows(TableLayout layout)
    {
        if (layout.Separator == ' ' || layout.Rows.Count == 0)
            return [];
        var rows = _lines.Select(line => Split(line, layout.Separator));
        return rows.Where(cells => cells.Length > 1 && cells.Length == layout.Rows[0].Width);
    }

    [GeneratedRegex(@"^[#%]+ +undirected( graph| network)? *($|[:(,.])", RegexOptions.IgnoreCase)]
    private static partial Regex SaysUndirected();

    private static string[] Split(string line, byte separator) =>
        separator == ' '
            ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : line.Split((char)separator, StringSplitOptions.TrimEntries);
}
