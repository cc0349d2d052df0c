using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// Splits DOT into tokens. In a quoted id, only <c>\"</c> and a backslash that ends a line are escapes; any other
/// backslash stays.
/// </summary>
internal sealed class DotLexer(TextWindow window, Arena arena)
{
    private const int EndOfFile = (int)DotToken.End;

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
            '-' when Peek(1) is '>' or '-' => ReadEdgeMark(),
            '-' or '.' or (>= '0' and <= '9') => ReadNumeral(),
            _ when IsLetter(c) => ReadWord(),
            _ => (DotToken)Keep(),
        };
    }

    private static bool IsLetter(int c) => c is '_' or >= 0x80 or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    private static bool IsDigit(int c) => c is >= '0' and <= '9';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek(int ahead = 0)
    {
        if (ahead >= window.Text.Length)
            window.Extend();
        return ahead < window.Text.Length ? window.Text[ahead] : EndOfFile;
    }

    private int Take()
    {
        int c = Peek();
        if (c == '\n' || (c == '\r' && Peek(1) != '\n'))
            _line++;
        window.Consume(c == EndOfFile ? 0 : 1, _line);
        return c;
    }

    /// <summary>Takes a character into the token's text.</summary>
    private int Keep()
    {
        int c = Take();
        _text.Add((byte)c);
        return _text.Length <= GraphLimits.NameBytes ? c : throw Error(ReadContext.NameTooLong);
    }

    private void SkipBlanks()
    {
        while (true)
        {
            Line = _line;
            int c = Peek();
            if (c is ' ' or (>= '\t' and <= '\r'))
                Take();
            else if (c == '#' || (c == '/' && Peek(1) == '/'))
                SkipLine();
            else if (c == '/' && Peek(1) == '*')
                SkipBlockComment();
            else
                return;
        }
    }

    private void SkipLine()
    {
        int c = Take();
        while (c is not ('\n' or '\r' or EndOfFile))
            c = Take();
    }

    private void SkipBlockComment()
    {
        Take();
        Take();
        while (true)
        {
            int c = Take();
            if (c == EndOfFile)
                throw Error("a comment is never closed. The file may be cut off.");
            if (c == '*' && Peek() == '/')
                break;
        }

        Take();
    }

    private DotToken ReadEdgeMark()
    {
        Take();
        int second = Take();
        return second == '>' ? DotToken.Arrow : DotToken.Dashes;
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
        bool hasExponent = digits is [.., (byte)'e' or (byte)'E'] && Peek() is '+' or '-';
        if (hasExponent)
            digits = digits[..^1];
        int dots = digits.Count((byte)'.');
        if (dots > 1 || digits.Length == dots || digits.ContainsAnyExceptInRange((byte)'.', (byte)'9'))
            throw NoNumeral();
        if (hasExponent)
            ReadExponent();
        return DotToken.Id;
    }

    /// <summary>Reads the sign and digits of <c>1e-07</c>. DOT has no exponents, but igraph writes them.</summary>
    private void ReadExponent()
    {
        Keep();
        if (!IsDigit(Peek()))
            throw NoNumeral();
        while (IsDigit(Peek()))
            Keep();
    }

    private FastReachException NoNumeral() =>
        Error($"{MessageText.Quote(Text)} is neither a number nor a word. Put it in quotes.");

    /// <summary>Reads a quoted string, and any that are joined to it by plus signs.</summary>
    private DotToken ReadQuoted()
    {
        while (true)
        {
            Take();
            while (Peek() != '"')
            {
                if (Peek() == EndOfFile)
                    throw Error("a quote is never closed. The file may be cut off.");
                ReadQuotedCharacter();
            }

            Take();
            long line = Line;
            SkipBlanks();
            bool joins = Peek() == '+';
            if (joins)
                Take();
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
        int escaped = Peek() == '\\' ? Peek(1) : 0;
        switch (escaped)
        {
            case '"':
                Take();
                Keep();
                break;
            case '\\':
                Keep();
                Keep();
                break;
            case '\n' or '\r':
                Take();
                if (escaped == '\r' && Peek(1) == '\n')
                    Take();
                Take();
                break;
            default:
                Keep();
                break;
        }
    }

    private DotToken ReadHtml()
    {
        Take();
        int depth = 1;
        while (true)
        {
            int c = Peek();
            if (c == '<')
                depth++;
            else if (c == '>')
                depth--;
            if (depth == 0)
                break;
            Keep();
            if (c == EndOfFile)
                throw Error("an HTML string is never closed. The file may be cut off.");
        }

        Take();
        return DotToken.Id;
    }
}
