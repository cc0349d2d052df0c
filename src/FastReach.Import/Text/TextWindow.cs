using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>The part of a file's text that has been read and not yet used. Readable padding follows it, for vector loads.</summary>
internal sealed unsafe class TextWindow : IDisposable
{
    public const int Padding = 64;
    public const int LongestLine = 64 << 20;

    private const int FirstSize = 1 << 19;

    private readonly Arena _arena = new();
    private readonly TextDecoder _decoder;
    private Block<byte> _buffer;
    private int _start,
        _end;

    public TextWindow(InputFile input, string? encoding)
    {
        (Input, _decoder) = (input, new(input, encoding));
        _buffer = _arena.New<byte>(FirstSize + Padding);
    }

    public InputFile Input { get; }

    public Block<byte> Text => _buffer.Slice(_start, _end - _start);

    /// <summary>Whether <see cref="Text"/> runs to the end of the file.</summary>
    public bool IsFinal { get; private set; }

    /// <summary>The line on which <see cref="Text"/> starts.</summary>
    public long Line { get; private set; } = 1;

    public string EncodingName => _decoder.EncodingName;

    public void Consume(long bytes, long nextLine) => (_start, Line) = (_start + (int)bytes, nextLine);

    /// <summary>Reads more, which moves the text. Returns false if the end had been reached.</summary>
    public bool Extend()
    {
        if (IsFinal)
            return false;
        bool afterReturn = _start == _end && _end > 0 && _buffer[_end - 1] == '\r';
        Text.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end > LongestLine)
            throw Input.Error(
                Line,
                $"the line is longer than the limit of {Wording.Size(LongestLine)}. Check the file's line endings and its --format."
            );
        for (
            int goal = Math.Min(Math.Max(FirstSize / 2, 2 * _end), LongestLine + 1);
            Input.IsStreaming || _end < goal;

        )
        {
            if (_end + TextDecoder.LeastRoom + Padding > _buffer.Length)
                _buffer = _arena.Resize(_buffer, 2 * _buffer.Length);
            var room = _buffer.Slice(_end, TextDecoder.LeastRoom).Span;
            int read = _decoder.Read(room);
            _end += read;
            IsFinal = read == 0;
            if (IsFinal || _end > LongestLine || (Input.IsStreaming && room[..read].ContainsAny("\r\n"u8)))
                break;
        }

        // The two halves of one line ending arrived apart.
        if (afterReturn && _end > 0 && _buffer[0] == '\n')
            _start = 1;
        return true;
    }

    /// <summary>The next line without its ending, which lasts until the next call. <see cref="Line"/> is then one past its number.</summary>
    public bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        int end;
        while ((end = Text.Span.IndexOfAny((byte)'\n', (byte)'\r')) < 0 && Extend()) { }

        var text = Text.Span;
        line = end < 0 ? text : text[..end];
        if (!text.IsEmpty)
            Consume(end < 0 ? text.Length : end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1), Line + 1);
        return !text.IsEmpty;
    }

    public void Dispose() => _arena.Dispose();
}
