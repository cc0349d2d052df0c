using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Text;

namespace FastReach.Import.Tables;

/// <summary>
/// A table of queries, handed out in chunks of whole rows so that threads can split and answer them apart.
/// </summary>
internal sealed unsafe class PairFile : IDisposable
{
    private readonly GraphDraft _noGraph = new();
    private readonly ReadContext _context;
    private readonly TextWindow _window;
    private readonly RowScanner _boundaries;
    private readonly TableLayout _layout;
    private readonly bool[] _isLabel;
    private readonly NonDataRows? _drawnLines;
    private readonly CommentedRows _comments;

    /// <param name="input">The file.</param>
    /// <param name="isNode">
    /// Whether the graph has a node. Only with that can a header of unknown headings be told.
    /// </param>
    public PairFile(InputFile input, Func<string, bool>? isNode = null)
    {
        _context = OpenRows(input, _noGraph);
        _window = _context.Window;
        ColumnRole[] ends = [ColumnRole.Source, ColumnRole.Target];
        var columns = new ColumnResolver(ends, option: null);
        _layout = TableLayout.Detect(_window, _context.Options, columns.IsHeader, takesOptions: false);
        if (!_layout.HasHeader && isNode != null && GuessHeader(isNode) is { } at)
            _layout = _layout.WithHeader(at, _window);
        _drawnLines = _layout.IsDrawn ? new(_layout) : null;
        _comments = new(_layout);
        _boundaries = new(Input, _layout.Separator);

        ColumnMap map;
        if (_layout.HasHeader)
        {
            const string Ambiguous = "the header has two columns for one end of a query. Rename one.";
            map = columns.Map(_layout.Header, _ => Input.Error(Ambiguous));
            if (map.MissingRole != null)
                map = UnnamedEnds(ends);
            _isLabel = [.. _layout.Header.Select(IsHeadingOfLabels)];
        }
        else
        {
            map = ColumnMap.ByPosition(ends, leftToRight: ends);
            _isLabel = new bool[ends.Length];
        }

        From = map[ColumnRole.Source];
        To = map[ColumnRole.Target];
        FirstLabel = _isLabel.TakeWhile(isLabel => !isLabel).Count();
        Input.Columns?.Use([From, To, .. Enumerable.Range(0, _isLabel.Length).Where(HoldsLabels)]);
    }

    /// <summary>The text of the rows. Disposing it closes the file.</summary>
    public InputFile Input => _window.Input;

    public int From { get; }

    public int To { get; }

    /// <summary>No column before this one holds labels.</summary>
    public int FirstLabel { get; }

    public static bool IsHeadingOfLabels(string heading) => heading.ToUpperInvariant() is "LABEL" or "LABELS";

    public bool HoldsLabels(int column) => column >= _isLabel.Length || _isLabel[column];

    public RowScanner NewScanner() => new(Input, _layout.Separator) { OnComment = SeeComment };

    /// <summary>Whether a line is a rule or the footer of a table that was drawn as text.</summary>
    public bool Drops(RowScanner row) => _drawnLines != null && _drawnLines.Drops(row);

    /// <summary>Once every row has been scanned, says if comments that could be rows got no answer.</summary>
    public string? Doubt() => _comments.Doubt(Input, "remove the lines")?.Message;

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
        _window.Consume(length, line + LineEndings.Count(text));
        return length > 0;
    }

    public void Dispose()
    {
        _boundaries.Dispose();
        _context.Dispose();
        _noGraph.Dispose();
    }

    /// <summary>The file as it is, or its rows as text if it holds them in Parquet, xlsx or JSON.</summary>
    private static ReadContext OpenRows(InputFile input, GraphDraft noGraph)
    {
        var file = new ReadContext(input, new(), noGraph) { HoldsPairs = true };
        if (FormatDetector.FindRows(file, table: null)?.OpenRows?.Invoke(file) is not { } rows)
            return file;
        var text = rows.AsText(input, file, input);
        return new(text, rows.Settle(new()), noGraph);
    }

    private void SeeComment(ReadOnlySpan<byte> comment, long line)
    {
        lock (_comments)
            _comments.See(comment, line);
    }

    /// <summary>A row that could be answered is never a header.</summary>
    private int? GuessHeader(Func<string, bool> isNode)
    {
        if (HeaderGuess.Find(_layout.Rows) is not { } at)
            return null;
        var header = _layout.Rows[at];
        bool isNumbered = Headings.IsOfRowNumbers(header[0]);
        bool isAsked = _layout.Rows.Take(at + 1).Any(row => row.Cells.Take(2).Any(isNode));
        return isNumbered || !isAsked ? at : null;
    }

    /// <summary>
    /// The ends under headings that speak of them, or else the first two columns after any row numbers.
    /// </summary>
    private ColumnMap UnnamedEnds(ColumnRole[] ends)
    {
        string[] header = _layout.Header;
        int source = Array.FindIndex(header, HeadingWords.SpeaksOfSource);
        int target = Array.FindIndex(header, HeadingWords.SpeaksOfTarget);
        if (source >= 0 && target >= 0 && source != target)
            return new(ends, [source, target]);
        int first = Headings.IsOfRowNumbers(header[0]) ? 1 : 0;
        if (header.Length > first + 2 && Headings.IsOfRowKey(header[first]))
            throw Input.Error("the header does not tell which columns are the two ends. Head them from and to.");
        return new(ends, [first, first + 1]);
    }

    private int WholeRows(int bytes)
    {
        var text = _window.Text.Span;
        int end = text[..Math.Min(bytes, text.Length)].LastIndexOfAny("\r\n"u8);
        if (end >= 0 && !text[..end].Contains((byte)'"'))
            return LineEndings.PastEnding(text, end);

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
