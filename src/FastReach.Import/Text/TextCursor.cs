using System.Buffers;

namespace FastReach.Import.Text;

/// <summary>Walks a text whose tokens may run over several lines, and in which <c>#</c> starts a comment.</summary>
internal sealed class TextCursor(TextWindow window)
{
    /// <summary>What <see cref="Peek"/> gives past the end. No text holds a NUL.</summary>
    public const byte End = 0;

    private static readonly SearchValues<byte> s_endsLine = SearchValues.Create("\r\n"u8);

    public long Line => window.Line;

    /// <summary>A byte that is some places ahead.</summary>
    public byte Peek(int ahead = 0)
    {
        while (ahead >= window.Text.Length)
        {
            if (!window.Extend())
                return End;
        }

        return window.Text[ahead];
    }

    /// <summary>The place of the first of some bytes at or after another place, or else that of the end.</summary>
    public int Find(SearchValues<byte> stops, int from = 0)
    {
        while (Peek(from) != End)
        {
            int found = window.Text.Span[from..].IndexOfAny(stops);
            if (found >= 0)
                return from + found;
            from = window.Text.Count;
        }

        return Math.Min(from, window.Text.Count);
    }

    /// <summary>Passes some bytes that have been looked at. They last until the next look.</summary>
    public ReadOnlySpan<byte> Take(int length)
    {
        var text = window.Text.Span[..length];
        window.Consume(length, window.Line + LineEndings.Count(text));
        return text;
    }

    /// <summary>Passes white space and comments, and returns the next byte.</summary>
    public byte SkipBlanks()
    {
        while (true)
        {
            byte next = Peek();
            if (next == '#')
                Take(Find(s_endsLine));
            else if (next == '\r' && Peek(1) == '\n')
                Take(2);
            else if (next is > End and <= (byte)' ')
                Take(1);
            else
                return next;
        }
    }

    public FastReachException Error(string problem) => window.Input.Error(Line, problem);
}
