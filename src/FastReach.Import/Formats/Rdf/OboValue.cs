using System.Text;
using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// What follows a tag in OBO: <c>value {modifier=x, ...} ! comment</c>. A backslash makes the next character plain,
/// except that <c>\n</c>, <c>\t</c> and <c>\W</c> are a line break, a tab and a space.
/// </summary>
internal static partial class OboValue
{
    /// <summary>A value that is free text. Braces that are not its trailing modifiers belong to it.</summary>
    public static string Text(string value) => Unescape(value.AsSpan(0, LengthOf(value, isText: true)).Trim());

    /// <summary>A value that is made of ids.</summary>
    public static string[] Words(string value)
    {
        var words = new List<string>();
        foreach (var word in Word().EnumerateMatches(value.AsSpan(0, LengthOf(value, isText: false))))
            words.Add(Unescape(value.AsSpan(word.Index, word.Length)));
        return [.. words];
    }

    /// <summary>Where the modifiers or the comment start, or else the end.</summary>
    private static int LengthOf(string value, bool isText)
    {
        int lastClose = value.LastIndexOf('}');
        for (int at = 0; at < value.Length; at++)
        {
            if (value[at] == '\\')
                at++;
            else if (value[at] == '!' || (value[at] == '{' && at < lastClose && StartsModifiers(value, at, isText)))
                return at;
        }

        return value.Length;
    }

    /// <summary>Chemical names have braces and equals signs of their own, as in <c>poly{C=O}</c>.</summary>
    private static bool StartsModifiers(string value, int at, bool isText)
    {
        bool startsWord = at == 0 || char.IsWhiteSpace(value[at - 1]);
        if (startsWord && !isText)
            return true;
        var modifiers = TrailingModifiers().Match(value, at);
        return modifiers.Success && (startsWord || !isText || modifiers.ValueSpan.Contains('"'));
    }

    private static string Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] != '\\' || at + 1 == text.Length)
            {
                plain.Append(text[at]);
                continue;
            }

            at++;
            plain.Append(
                text[at] switch
                {
                    'n' => '\n',
                    't' => '\t',
                    'W' => ' ',
                    var other => other,
                }
            );
        }

        return plain.ToString();
    }

    [GeneratedRegex(@"(?>\\.?|[^ \t\\]+)+")]
    private static partial Regex Word();

    /// <summary>Braces around a name, an equals sign and more, with nothing but a comment after them.</summary>
    [GeneratedRegex("""\G\{\s*[^\s={}"]+\s*=(?>(?:"(?>(?:\\.|[^"\\]+)*)"|\\.|[^{}"\\]+)*)\}\s*(?=!|$)""")]
    private static partial Regex TrailingModifiers();
}
