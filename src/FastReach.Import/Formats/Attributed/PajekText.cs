using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import.Formats.Numbered;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The words and quoted texts of a Pajek line. Writers differ over a quote inside a text: Pajek and igraph write
/// <c>&amp;#34;</c>, older igraph writes <c>\"</c>, and NetworkX leaves it bare.
/// </summary>
internal static partial class PajekText
{
    private const byte Quote = (byte)'"';
    private const int NotFound = -1;

    private static ReadOnlySpan<byte> Blanks => " \t"u8;

    /// <summary>Cuts a word, or a text in quotes, off a line.</summary>
    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> line, NumberedNodes lines)
    {
        line = line.TrimStart(Blanks);
        int close = line switch
        {
            [Quote, ..] => ClosingQuote(line),
            [(byte)'\'', ..] => ClosingApostrophe(line),
            _ => NotFound,
        };
        if (close == NotFound && line is [Quote, ..])
            throw lines.Error("a quote does not close. The line may be cut off.");
        if (close == NotFound)
            return NumberedNodes.Word(ref line);
        var text = line[1..close];
        line = line[(close + 1)..];
        return text.ContainsAny("\\&"u8) ? Unescape(text) : text;
    }

    public static bool StartsAsNumber(ReadOnlySpan<byte> text) =>
        text is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.', ..];

    /// <summary>The first quote that ends a word, and leaves no part of the text in the rest of the line.</summary>
    private static int ClosingQuote(ReadOnlySpan<byte> line)
    {
        bool isInInnerQuotes = false;
        int next;
        for (int at = NextQuote(line, after: 0); at != NotFound; at = next)
        {
            next = NextQuote(line, after: at);
            if (next == NotFound)
                return at;
            bool startsField = Blanks.Contains(line[next - 1]) || StartsAsNumber(line[(at + 1)..].TrimStart(Blanks));
            if (EndsWord(line, at) && !isInInnerQuotes && startsField)
                return at;
            isInInnerQuotes = !EndsWord(line, at) && (at == 1 || line[at - 1] is (byte)' ' or (byte)'\\');
        }

        return NotFound;
    }

    private static int NextQuote(ReadOnlySpan<byte> line, int after)
    {
        int distance = line[(after + 1)..].IndexOf(Quote);
        return distance < 0 ? NotFound : after + 1 + distance;
    }

    /// <summary>An apostrophe that nothing closes belongs to its word, as in <c>'s-Hertogenbosch</c>.</summary>
    private static int ClosingApostrophe(ReadOnlySpan<byte> line)
    {
        for (int at = 1; at < line.Length; at++)
        {
            if (line[at] != '\'')
                continue;
            if (EndsWord(line, at))
                return at;
            if (Blanks.Contains(line[at - 1]))
                break;
        }

        return NotFound;
    }

    private static bool EndsWord(ReadOnlySpan<byte> line, int at) =>
        at + 1 == line.Length || Blanks.Contains(line[at + 1]);

    private static byte[] Unescape(ReadOnlySpan<byte> utf8)
    {
        string text = Encoding.UTF8.GetString(utf8);

        // A writer that escapes leaves no other backslash, so a path such as \\host\share stays as it is.
        if (!Escape().Replace(text, "").Contains('\\'))
            text = Escape().Replace(text, "$1");
        text = CharacterReference().Replace(text, reference => WebUtility.HtmlDecode(reference.Value));
        return Encoding.UTF8.GetBytes(text);
    }

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape();

    [GeneratedRegex("&#([0-9]{1,7}|x[0-9A-Fa-f]{1,6});")]
    private static partial Regex CharacterReference();
}
