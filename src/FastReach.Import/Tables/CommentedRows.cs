using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>Counts the comments among a table's rows that could be rows, such as <c>% change,revenue</c>.</summary>
internal sealed class CommentedRows(TableLayout layout)
{
    /// <summary>The comments above a table with no header are its preamble.</summary>
    private readonly long _firstLine = (layout.HeaderRow ?? layout.Rows.FirstOrDefault())?.Line ?? 0;
    private readonly int _width = layout.HasHeader ? layout.Width : layout.Rows.FirstOrDefault()?.Width ?? 0;
    private long _count;
    private long _line;
    private string _example = "";

    public void See(ReadOnlySpan<byte> comment, long line)
    {
        // Any sentence splits at spaces, so its shape tells nothing.
        if (line < _firstLine || layout.Separator == ' ' || _width < 2 || comment.Count(layout.Separator) != _width - 1)
            return;
        if (_count == 0)
        {
            _line = line;
            _example = MessageText.Quote(comment);
        }

        _count++;
    }

    /// <summary>The doubt, if there were any.</summary>
    /// <param name="input">The file.</param>
    /// <param name="otherwise">What to do if they are comments indeed.</param>
    public FastReachException? Doubt(InputFile input, string otherwise)
    {
        if (_count == 0)
            return null;
        string skipped = $"skipped {MessageText.Count(_count, "comment")} with the shape of a row, such as {_example}.";
        return input.Error(_line, $"{skipped} Put a name that starts with # or % in quotes, or {otherwise}.");
    }
}
