using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

internal readonly unsafe struct Cell(byte* start, int length)
{
    public ReadOnlySpan<byte> Text =>
        System.Runtime.InteropServices.MemoryMarshal.CreateReadOnlySpan(ref *start, length);
}

/// <summary>
/// Splits UTF-8 text into rows of cells without copying it, and passes over comments and empty rows. Quoting follows RFC 4180;
/// a quote inside an unquoted cell is an ordinary character. With a space as the separator, any run of spaces and tabs separates.
/// </summary>
internal sealed unsafe class RowScanner(InputFile input, byte separator) : IDisposable
{
    private const int LongestQuotedCell = 16 << 20;

    private readonly Arena _arena = new();
    private readonly byte _otherSeparator = separator == ' ' ? (byte)'\t' : separator;
    private Block<Cell> _cells;
    private Block<byte> _unescaped;
    private byte* _begin,
        _at,
        _end;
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

    /// <summary>A cell, or nothing for a column that the row lacks. It lasts until the next reset.</summary>
    public ReadOnlySpan<byte> this[int column] => (uint)column < (uint)Count ? _cells[column].Text : default;

    public Cell CellAt(int column) => (uint)column < (uint)Count ? _cells[column] : default;

    /// <summary>Starts on some text, which <see cref="TextWindow.Padding"/> readable bytes must follow.</summary>
    public void Reset(Block<byte> text, long line, bool final)
    {
        _begin = _at = text.Start;
        _end = text.Start + text.Length;
        (NextLine, _final, _unescapedLength) = (line, final, 0);
    }

    /// <summary>Moves to the next row. False means that no whole row is left.</summary>
    public bool Next()
    {
        while (_at < _end)
        {
            (Line, Width) = (NextLine, 0);
            byte* stop = *_at is (byte)'#' or (byte)'%' && IsComment() ? LineEnd(_at) : ScanPlain();
            if (stop == null || (stop == _end && !_final))
            {
                NextLine = Line;
                return false;
            }

            _at = stop == _end ? stop : stop + (*stop == '\r' && stop + 1 < _end && stop[1] == '\n' ? 2 : 1);
            NextLine++;
            int count = Width;
            while (count > 0 && _cells[count - 1].Text.IsEmpty)
                count--;
            if ((Count = count) > 0)
                return true;
        }

        return false;
    }

    public FastReachException Error(string problem) => input.Error(Line, problem);

    public void Dispose() => _arena.Dispose();

    private bool IsComment() => _at + 1 == _end || _at[1] == *_at || _at[1] is (byte)' ' or (byte)'\n' or (byte)'\r';

    private byte* LineEnd(byte* from) =>
        Rest(from).IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var length ? from + length : _end;

    private ReadOnlySpan<byte> Rest(byte* from) => new(from, (int)(_end - from));

    /// <summary>Splits a row and returns where it stops. Rows without quotes, nearly all, take 16 bytes at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ScanPlain()
    {
        byte* cell = _at,
            end = _end;
        for (byte* block = cell; block < end; block += Vector128<byte>.Count)
        {
            var bytes = Vector128.Load(block);
            var stops =
                Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create(separator))
                | Vector128.Equals(bytes, Vector128.Create(_otherSeparator));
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
        for (; ; at++)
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

            if ((at = stop) == _end || *at is (byte)'\n' or (byte)'\r')
                return at;
        }
    }

    /// <summary>Adds a quoted cell and returns where it stops; its start if the quotes only open a longer cell; null if it is not all here.</summary>
    private byte* AddQuoted(byte* open)
    {
        byte* close = open + 1;
        for (; ; close += 2)
        {
            int next = Rest(close).IndexOf((byte)'"');
            close = next < 0 ? _end : close + next;
            if (close - open > LongestQuotedCell || (close == _end && _final))
                throw Error(
                    $"a quote opens a cell and does not close (the limit is {Wording.Size(LongestQuotedCell)}). Close it, or quote the cell and double the quote."
                );
            if (close + 1 >= _end && !_final)
                return null;
            if (close + 1 == _end || close[1] != '"')
                break;
        }

        var inside = new Span<byte>(open + 1, (int)(close - open - 1));
        byte* stop = close + 1;
        while (stop < _end && !EndsCell(*stop) && IsPadding(*stop))
            stop++;
        if (stop < _end && !EndsCell(*stop))
        {
            return inside.ContainsAny([separator, _otherSeparator, (byte)'\n', (byte)'\r'])
                ? throw Error(
                    "text follows the closing quote of a cell. Double each quote inside a quoted cell, or check the --separator."
                )
                : open;
        }

        NextLine += TextDecoder.CountLines(inside);
        Add(inside.Contains((byte)'"') ? Unescape(inside) : new(open + 1, inside.Length));
        return stop;
    }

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

    private void Grow() =>
        _cells =
            _cells.Length < 1 << 23
                ? _arena.Resize(_cells, Math.Max(16, 2 * _cells.Length))
                : throw Error(
                    $"the row has more cells than the limit of {Wording.Number(_cells.Length)}. Check the file's line endings."
                );
}
