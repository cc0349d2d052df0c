using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>
/// Splits UTF-8 text into rows of cells without copying it, and passes over comments and empty rows. Quoting follows
/// RFC 4180; a quote inside an unquoted cell is an ordinary character. With a space as the separator, any run of spaces
/// and tabs separates.
/// </summary>
internal sealed unsafe class RowScanner(InputFile input, byte separator) : IDisposable
{
    private const int LongestQuotedCell = 16 << 20;
    private const int FirstCells = 16;
    private const int MostCells = 1 << 23;

    private readonly Arena _arena = new();
    private readonly byte _otherSeparator = separator == ' ' ? (byte)'\t' : separator;
    private Block<Cell> _cells;
    private Block<byte> _unescaped;
    private byte* _begin;
    private byte* _rowStart;
    private byte* _at;
    private byte* _end;
    private long _unescapedLength;
    private bool _final;

    /// <summary>The cells of the row, without the empty ones at its end.</summary>
    public int Count { get; private set; }

    /// <summary>The cells of the row as written.</summary>
    public int Width { get; private set; }

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    /// <summary>The line on which the unread text starts.</summary>
    public long NextLine { get; private set; }

    public long Consumed => _at - _begin;

    public bool StartsWithQuote => *_rowStart == '"';

    /// <summary>Hears of each comment that is passed over, with its line.</summary>
    public Action<ReadOnlySpan<byte>, long>? OnComment { get; set; }

    /// <summary>A cell, or nothing for a column that the row lacks. It lasts until the next reset.</summary>
    public ReadOnlySpan<byte> this[int column] => (uint)column < (uint)Count ? _cells[column].Text : default;

    public Cell CellAt(int column) => (uint)column < (uint)Count ? _cells[column] : default;

    /// <summary>Starts on some text, which <see cref="TextWindow.Padding"/> readable bytes must follow.</summary>
    public void Reset(Block<byte> text, long line, bool final)
    {
        _begin = text.Start;
        _at = text.Start;
        _end = text.Start + text.Length;
        _final = final;
        _unescapedLength = 0;
        NextLine = line;
    }

    /// <summary>Moves to the next row. False means that no whole row is left.</summary>
    public bool Next()
    {
        while (_at < _end)
        {
            Line = NextLine;
            Width = 0;
            _rowStart = _at;
            bool isComment = *_at is (byte)'#' or (byte)'%' && IsComment();
            byte* stop = isComment ? LineEnd(_at) : ScanPlain();
            if (stop == null || (stop == _end && !_final))
            {
                NextLine = Line;
                return false;
            }

            if (isComment)
                OnComment?.Invoke(new(_at, (int)(stop - _at)), Line);
            _at = PastEnding(stop);
            NextLine++;
            int count = Width;
            while (count > 0 && _cells[count - 1].Text.IsEmpty)
                count--;
            Count = count;
            if (count > 0)
                return true;
        }

        return false;
    }

    public FastReachException Error(string problem) => input.Error(Line, problem);

    public void Dispose() => _arena.Dispose();

    private bool IsComment() => _at + 1 == _end || _at[1] == *_at || _at[1] is (byte)' ' or (byte)'\n' or (byte)'\r';

    private byte* LineEnd(byte* from)
    {
        int length = LineEndings.FirstEnding(Rest(from));
        return length < 0 ? _end : from + length;
    }

    /// <summary>Where the next line starts, for a row that stops at a line ending or at the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* PastEnding(byte* stop)
    {
        if (stop == _end)
            return stop;
        return stop + (*stop == '\r' && stop + 1 < _end && stop[1] == '\n' ? 2 : 1);
    }

    private ReadOnlySpan<byte> Rest(byte* from) => new(from, (int)(_end - from));

    /// <summary>
    /// Splits a row and returns where it stops. Rows without quotes, nearly all, take 16 bytes at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ScanPlain()
    {
        byte* cell = _at;
        byte* end = _end;
        for (byte* block = cell; block < end; block += Vector128<byte>.Count)
        {
            var bytes = Vector128.Load(block);
            var stops =
                Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create(separator))
                | Vector128.Equals(bytes, Vector128.Create(_otherSeparator));

            // A bit for each byte that stops a cell; lanes &= lanes - 1 clears the lowest.
            for (uint lanes = stops.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                byte* stop = block + BitOperations.TrailingZeroCount(lanes);
                if (stop >= end)
                    break;
                if (*stop == '"')
                    return ScanQuoted(cell);
                AddPlain(cell, stop);
                if (*stop is (byte)'\n' or (byte)'\r')
                    return stop;
                cell = stop + 1;
            }
        }

        AddPlain(cell, end);
        return end;
    }

    /// <summary>Splits the rest of a row that holds a quote. Null means that more text is needed.</summary>
    private byte* ScanQuoted(byte* at)
    {
        while (true)
        {
            while (at < _end && IsPadding(*at))
                at++;
            byte* stop = at < _end && *at == '"' ? AddQuoted(at) : at;
            if (stop == null)
                return null;
            if (stop == at)
            {
                while (stop < _end && !EndsCell(*stop))
                    stop++;
                AddPlain(at, stop);
            }

            if (stop == _end || *stop is (byte)'\n' or (byte)'\r')
                return stop;
            at = stop + 1;
        }
    }

    /// <summary>
    /// Adds a quoted cell and returns where it stops; its start if the quotes only open a longer cell; null if it is
    /// not all here.
    /// </summary>
    private byte* AddQuoted(byte* open)
    {
        byte* close = ClosingQuote(open);
        if (close == null)
            return null;

        var inside = new Span<byte>(open + 1, (int)(close - open - 1));
        byte* stop = close + 1;
        while (stop < _end && !EndsCell(*stop) && IsPadding(*stop))
            stop++;
        if (stop < _end && !EndsCell(*stop))
        {
            if (!inside.ContainsAny([separator, _otherSeparator, (byte)'\n', (byte)'\r']))
                return open;
            throw Error(
                "text follows the closing quote of a cell. "
                    + "Double each quote inside a quoted cell, or check the --separator."
            );
        }

        NextLine += LineEndings.Count(inside);
        Add(inside.Contains((byte)'"') ? Unescape(inside) : new(open + 1, inside.Length));
        return stop;
    }

    /// <summary>
    /// The first quote after the opening one that is not doubled. Null means that more text is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ClosingQuote(byte* open)
    {
        byte* from = open + 1;
        while (true)
        {
            int next = Rest(from).IndexOf((byte)'"');
            byte* quote = next < 0 ? _end : from + next;
            if (quote - open > LongestQuotedCell || (quote == _end && _final))
                throw UnclosedQuote();
            if (quote + 1 >= _end && !_final)
                return null;
            if (quote + 1 == _end || quote[1] != '"')
                return quote;
            from = quote + 2;
        }
    }

    private FastReachException UnclosedQuote() =>
        Error(
            $"a quote opens a cell and does not close (the limit is {MessageText.Size(LongestQuotedCell)}). "
                + "Close it, or quote the cell and double the quote."
        );

    private Cell Unescape(ReadOnlySpan<byte> inside)
    {
        // Room for the whole text means that cells already handed out never move.
        if (_unescaped.Length < _end - _begin)
            _unescaped = _arena.Resize(_unescaped, _end - _begin);
        long start = _unescapedLength;
        for (int i = 0; i < inside.Length; i += inside[i] == '"' ? 2 : 1)
            _unescaped[_unescapedLength++] = inside[i];
        return new(_unescaped.Start + start, (int)(_unescapedLength - start));
    }

    private bool EndsCell(byte c) => c == separator || c == _otherSeparator || c is (byte)'\n' or (byte)'\r';

    private bool IsPadding(byte c) => c == ' ' || (c == '\t' && separator != '\t');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPlain(byte* start, byte* stop)
    {
        if (start == stop || *start <= ' ' || stop[-1] <= ' ')
        {
            while (start < stop && IsPadding(*start))
                start++;
            while (start < stop && IsPadding(stop[-1]))
                stop--;
            if (start == stop && separator == ' ')
                return;
        }

        Add(new(start, (int)(stop - start)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Cell cell)
    {
        if (Width == _cells.Length)
            Grow();
        _cells[Width++] = cell;
    }

    private void Grow()
    {
        if (_cells.Length >= MostCells)
        {
            string limit = MessageText.Number(_cells.Length);
            throw Error($"the row has more cells than the limit of {limit}. Check the file's line endings.");
        }

        _cells = _arena.Resize(_cells, Math.Max(FirstCells, 2 * _cells.Length));
    }
}
