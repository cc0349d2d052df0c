using FastReach.Arrays;
using FastReach.Import.Text;

namespace FastReach.Import.Tables;

/// <summary>
/// A table of queries, handed out in chunks of whole rows so that threads can split and answer them apart.
/// </summary>
internal sealed unsafe class PairFile : IDisposable
{
    private readonly TextWindow _window;
    private readonly RowScanner _boundaries;
    private readonly TableLayout _layout;
    private readonly bool[] _isLabel;

    public PairFile(InputFile input)
    {
        _window = new(input, encoding: null);
        Role[] ends = [Role.Source, Role.Target];
        var columns = new Columns(ends, option: null);
        _layout = TableLayout.Detect(_window, new(), columns.IsHeader, takesOptions: false);
        _boundaries = NewScanner();

        ColumnMap map;
        if (_layout.HasHeader)
        {
            const string Ambiguous = "the header has two columns for one end of a query. Rename one.";
            map = columns.Map(_layout.Header, _ => input.Error(Ambiguous));
            _isLabel = [.. _layout.Header.Select(heading => heading.ToUpperInvariant() is "LABEL" or "LABELS")];
        }
        else
        {
            map = ColumnMap.ByPosition(ends, leftToRight: ends);
            _isLabel = new bool[ends.Length];
        }

        From = map[Role.Source];
        To = map[Role.Target];
        FirstLabel = _isLabel.TakeWhile(isLabel => !isLabel).Count();
    }

    public InputFile Input => _window.Input;

    public int From { get; }

    public int To { get; }

    /// <summary>No column before this one holds labels.</summary>
    public int FirstLabel { get; }

    public bool HoldsLabels(int column) => column >= _isLabel.Length || _isLabel[column];

    public RowScanner NewScanner() => new(Input, _layout.Separator);

    /// <summary>
    /// Copies about this many bytes of whole rows, waiting only if there is none. Returns false at the end of the file.
    /// </summary>
    public bool TryTake(int bytes, NativeList<byte> chunk, out long line)
    {
        int length = WholeRows(bytes);
        while (length == 0 && _window.Extend())
            length = WholeRows(bytes);

        var text = _window.Text.Span[..length];
        line = _window.Line;
        chunk.Clear();
        text.CopyTo(chunk.Extend(length + TextWindow.Padding).Span);
        chunk.Truncate(length);
        _window.Consume(length, line + Lines.Count(text));
        return length > 0;
    }

    public void Dispose()
    {
        _boundaries.Dispose();
        _window.Dispose();
    }

    private int WholeRows(int bytes)
    {
        var text = _window.Text.Span;
        int end = text[..Math.Min(bytes, text.Length)].LastIndexOfAny("\r\n"u8);
        if (end >= 0 && !text[..end].Contains((byte)'"'))
            return Lines.PastEnding(text, end);

        // A line break may lie inside a quoted cell, so only the scanner can tell where a row ends.
        _boundaries.Reset(_window.Text, _window.Line, _window.IsFinal);
        try
        {
            while (_boundaries.Consumed < bytes && _boundaries.Next()) { }
        }
        catch (FastReachException) when (_boundaries.Consumed > 0)
        {
            // The rows before a bad one are answered first; the next call meets it again.
        }

        return (int)_boundaries.Consumed;
    }
}
