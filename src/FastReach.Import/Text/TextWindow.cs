using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// The part of a file's text that has been read and not yet used. Readable padding follows it, for vector loads.
/// </summary>
internal sealed unsafe class TextWindow : IDisposable
{
    public const int Padding = 64;
    public const int LongestLine = 64 << 20;

    private const int FirstSize = 1 << 19;

    private readonly Arena _arena = new();
    private readonly TextDecoder _decoder;
    private Block<byte> _buffer;
    private int _start;
    private int _end;

    /// <summary>An error that reading ahead has met. It waits until the text before it is used up.</summary>
    private FastReachException? _errorAhead;

    public TextWindow(InputFile input, string? encoding)
    {
        Input = input;
        _decoder = new(input, encoding);
        _buffer = _arena.New<byte>(FirstSize + Padding);
    }

    public InputFile Input { get; }

    public Block<byte> Text => _buffer.Slice(_start, _end - _start);

    /// <summary>Whether <see cref="Text"/> runs to the end of the file.</summary>
    public bool IsFinal { get; private set; }

    /// <summary>The line on which <see cref="Text"/> starts.</summary>
    public long Line { get; private set; } = 1;

    public string EncodingName => _decoder.EncodingName;

    /// <summary>
    /// Once the text is read: why it does not look like the Windows-1252 that was guessed for it, or null.
    /// </summary>
    public FastReachException? EncodingDoubt => _decoder.Doubt;

    public void Consume(long bytes, long nextLine)
    {
        _start += (int)bytes;
        Line = nextLine;
    }

    /// <summary>Reads more, which moves the text. Returns false if the end had been reached.</summary>
    public bool Extend()
    {
        if (IsFinal)
            return false;
        if (_errorAhead != null)
            throw _errorAhead;
        bool afterReturn = _start == _end && _end > 0 && _buffer[_end - 1] == '\r';
        Text.CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end > LongestLine)
        {
            throw Input.Error(
                Line,
                $"the line is longer than the limit of {MessageText.Size(LongestLine)}. "
                    + "Check the file's line endings and its --format."
            );
        }

        Fill();

        // The two halves of one line ending arrived apart.
        if (afterReturn && _end > 0 && _buffer[0] == '\n')
            _start = 1;
        return true;
    }

    /// <summary>
    /// Moves the text to the front of a buffer in which <see cref="ReadAhead"/> can bring it to some length.
    /// </summary>
    public void MakeRoom(int length)
    {
        long needed = length + TextDecoder.LeastRoom + Padding;
        if (IsFinal || Text.Length >= length || _start + needed <= _buffer.Length)
            return;
        Text.CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (needed <= _buffer.Length)
            return;
        var larger = _arena.NewPinned<byte>(needed);
        Text.CopyTo(larger);
        _arena.Free(_buffer);
        _buffer = larger;
    }

    /// <summary>
    /// Reads until the text has some length. It moves nothing, so other threads may be reading the text.
    /// </summary>
    public void ReadAhead(int length)
    {
        bool HasRoom() => _end + TextDecoder.LeastRoom + Padding <= _buffer.Length;
        try
        {
            while (!IsFinal && _errorAhead == null && Text.Length < length && HasRoom())
            {
                int read = _decoder.Read(_buffer.Slice(_end, TextDecoder.LeastRoom).Span);
                _end += read;
                IsFinal = read == 0;
            }
        }
        catch (FastReachException error)
        {
            _errorAhead = error;
        }
    }

    /// <summary>
    /// The next line without its ending, which lasts until the next call. <see cref="Line"/> is then one past its
    /// number.
    /// </summary>
    public bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        int end = LineEndings.FirstEnding(Text.Span);
        while (end < 0 && Extend())
            end = LineEndings.FirstEnding(Text.Span);

        var text = Text.Span;
        line = end < 0 ? text : text[..end];
        if (text.IsEmpty)
            return false;
        Consume(end < 0 ? text.Length : LineEndings.PastEnding(text, end), Line + 1);
        return true;
    }

    /// <summary>Makes sure that there is some text to look at, unless the input has ended.</summary>
    public void ExtendIfEmpty()
    {
        if (Text.IsEmpty)
            Extend();
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>Reads until the text has at least doubled or, when streaming, until a line ends.</summary>
    private void Fill()
    {
        int goal = Math.Clamp(2 * _end, FirstSize / 2, LongestLine + 1);
        while (Input.IsStreaming || _end < goal)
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
    }
}
