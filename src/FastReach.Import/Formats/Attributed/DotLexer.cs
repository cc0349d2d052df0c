using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>A token of DOT. A punctuation mark is its own character.</summary>
internal enum DotToken
{
    End = -1,
    Id = 256,
    Arrow,
    Dashes,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
}

/// <summary>Splits DOT into tokens. In a quoted id, only <c>\"</c> and a backslash that ends a line are escapes; any other backslash stays.</summary>
internal sealed class DotLexer(TextWindow window, Arena arena)
{
    private static readonly (byte[] Word, DotToken Token)[] s_keywords =
    [
        .. Enum.GetValues<DotToken>()
            .Where(token => token >= DotToken.Strict)
            .Select(token => (Encoding.ASCII.GetBytes(token.ToString()), token)),
    ];

    private readonly NativeList<byte> _text = new(arena);
    private long _line = 1;

    public DotToken Token { get; private set; }

    /// <summary>The text of an id, until the next token.</summary>
    public ReadOnlySpan<byte> Text => _text.Items.Span;

    /// <summary>The line on which the token starts.</summary>
    public long Line { get; private set; }

    public FastReachException Error(string problem) => window.Input.Error(Line, problem);

    public void Next()
    {
        SkipBlanks();
        _text.Clear();
        int c = Peek();
        Token = c switch
        {
            '"' => ReadQuoted(),
            '<' => ReadHtml(),
            '-' when Peek(1) is '>' or '-' => Take() > 0 && Take() == '>' ? DotToken.Arrow : DotToken.Dashes,
            '-' or '.' or (>= '0' and <= '9') => ReadNumeral(),
            _ when IsLetter(c) => ReadWord(),
            _ => (DotToken)Keep(),
        };
    }

    private static bool IsLetter(int c) => c is '_' or >= 0x80 or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    private static bool IsDigit(int c) => c is >= '0' and <= '9';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek(int ahead = 0) =>
        ahead < window.Text.Length || (window.Extend() && ahead < window.Text.Length) ? window.Text[ahead] : -1;

    private int Take()
    {
        int c = Peek();
        _line += c == '\n' || (c == '\r' && Peek(1) != '\n') ? 1 : 0;
        window.Consume(c < 0 ? 0 : 1, _line);
        return c;
    }

    /// <summary>Takes a character into the token's text.</summary>
    private int Keep()
    {
        int c = Take();
        _text.Add((byte)c);
        return _text.Length <= Capacity.NameBytes ? c : throw Error(Reading.NameTooLong);
    }

    private void SkipBlanks()
    {
        for (Line = _line; ; Line = _line)
        {
            int c = Peek();
            if (c is ' ' or (>= '\t' and <= '\r'))
            {
                Take();
            }
            else if (c == '#' || (c == '/' && Peek(1) == '/'))
            {
                while (Take() is not ('\n' or '\r' or -1)) { }
            }
            else if (c == '/' && Peek(1) == '*')
            {
                for (_ = (Take(), Take()); (c = Take()) != '*' || Peek() != '/'; )
                {
                    if (c < 0)
                        throw Error("a comment is never closed. The file may be cut off.");
                }

                Take();
            }
            else
            {
                return;
            }
        }
    }

    private DotToken ReadWord()
    {
        while (IsLetter(Peek()) || IsDigit(Peek()))
            Keep();
        foreach (var (word, token) in s_keywords)
        {
            if (Ascii.EqualsIgnoreCase(word, Text))
                return token;
        }

        return DotToken.Id;
    }

    private DotToken ReadNumeral()
    {
        Keep();
        while (IsLetter(Peek()) || IsDigit(Peek()) || Peek() == '.')
            Keep();
        var digits = Text[0] == '-' ? Text[1..] : Text;
        return
            digits.Count((byte)'.') is var dots and <= 1
            && digits.Length > dots
            && !digits.ContainsAnyExceptInRange((byte)'.', (byte)'9')
            ? DotToken.Id
            : throw Error($"{Wording.Quote(Text)} is neither a number nor a word. Put it in quotes.");
    }

    /// <summary>Reads a quoted string, and any that are joined to it by plus signs.</summary>
    private DotToken ReadQuoted()
    {
        while (true)
        {
            for (Take(); Peek() != '"'; )
            {
                if (Peek() < 0)
                    throw Error("a quote is never closed. The file may be cut off.");
                ReadQuotedCharacter();
            }

            Take();
            long line = Line;
            SkipBlanks();
            bool joins = Peek() == '+' && Take() > 0;
            SkipBlanks();
            Line = line;
            if (!joins)
                return DotToken.Id;
            if (Peek() != '"')
                throw Error("a quoted string belongs after the plus sign. Mend it.");
        }
    }

    private void ReadQuotedCharacter()
    {
        int next = Peek() == '\\' ? Peek(1) : 0;
        if (next is '"' or '\n' or '\r')
            Take();
        else if (next == '\\')
            Keep();
        if (next == '\r' && Peek(1) == '\n')
            Take();
        _ = next is '\n' or '\r' ? Take() : Keep();
    }

    private DotToken ReadHtml()
    {
        Take();
        for (
            int depth = 1;
            (
                depth +=
                    Peek() == '<' ? 1
                    : Peek() == '>' ? -1
                    : 0
            ) > 0;

        )
        {
            if (Keep() < 0)
                throw Error("an HTML string is never closed. The file may be cut off.");
        }

        Take();
        return DotToken.Id;
    }
}
