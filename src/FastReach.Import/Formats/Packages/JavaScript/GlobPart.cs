using System.Text;
using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>The part of a glob between two slashes, as minimatch reads it.</summary>
internal sealed class GlobPart(string text)
{
    /// <summary>Nested repeats can make a match take for ever, where a usual one takes microseconds.</summary>
    private static readonly TimeSpan s_longestMatch = TimeSpan.FromSeconds(2);

    private static readonly (string Posix, string Members)[] s_namedClasses =
    [
        ("[:alnum:]", @"\p{L}\p{Nd}"),
        ("[:alpha:]", @"\p{L}"),
        ("[:digit:]", @"\p{Nd}"),
        ("[:lower:]", @"\p{Ll}"),
        ("[:upper:]", @"\p{Lu}"),
        ("[:word:]", @"\w"),
        ("[:xdigit:]", "0-9A-Fa-f"),
    ];

    private Regex? _pattern;

    public string Text => text;

    public bool IsLiteral { get; } = text.AsSpan().IndexOfAny("*?[(") < 0;

    /// <summary>Whether it is <c>**</c>, which stands for any number of folders.</summary>
    public bool IsGlobstar => text == "**";

    /// <summary>Only a dot fits the dot that starts a name.</summary>
    public bool Fits(string name)
    {
        if (IsLiteral)
            return name == text;
        if (name.StartsWith('.') && !text.StartsWith('.'))
            return false;
        _pattern ??= new($@"^{Translate(text)}\z", RegexOptions.Singleline, s_longestMatch);
        return _pattern.IsMatch(name);
    }

    private static string Translate(string glob)
    {
        var pattern = new StringBuilder();
        var groups = new Stack<char>();

        // What follows !(...) belongs to its lookahead too, which is closed at the end.
        int negation = -1;
        for (int at = 0; at < glob.Length; at++)
        {
            char next = glob[at];
            if ("@?*+!".Contains(next) && glob.AsSpan(at + 1).StartsWith('(') && glob.IndexOf(')', at) > 0)
            {
                groups.Push(next);
                pattern.Append(next == '!' ? "(?!(?:" : "(?:");
                at++;
            }
            else if (next == ')' && groups.TryPop(out char kind))
            {
                pattern.Append(kind is '@' or '!' ? ")" : $"){kind}");
                if (kind == '!' && (groups.Count > 0 || negation >= 0))
                    pattern.Append(").*");
                else if (kind == '!')
                    negation = pattern.Length;
            }
            else if (next == '[' && EndOfClass(glob, at) is > 0 and int end)
            {
                pattern.Append(TranslateClass(glob[(at + 1)..end]));
                at = end;
            }
            else
            {
                pattern.Append(TranslateCharacter(next, isInGroup: groups.Count > 0));
            }
        }

        string whole = pattern.ToString();
        return negation < 0 ? whole : $@"{whole}\z).*{whole[negation..]}";
    }

    private static string TranslateCharacter(char character, bool isInGroup) =>
        character switch
        {
            '*' => ".*",
            '?' => ".",
            '|' when isInGroup => "|",
            _ => Regex.Escape($"{character}"),
        };

    /// <summary>The place of the bracket that closes a class, or -1. One that comes first is a member.</summary>
    private static int EndOfClass(string glob, int start)
    {
        int first = glob.AsSpan(start + 1) is ['!' or '^', ..] ? start + 2 : start + 1;
        for (int at = first; at < glob.Length; at++)
        {
            if (glob.AsSpan(at).StartsWith("[:") && glob.IndexOf(":]", at, StringComparison.Ordinal) is > 0 and int end)
                at = end + 1;
            else if (glob[at] == ']' && at > first)
                return at;
        }

        return -1;
    }

    private static string TranslateClass(string members)
    {
        string escaped = (members[0] == '!' ? $"^{members[1..]}" : members).Replace("[", @"\[");
        foreach (var (posix, named) in s_namedClasses)
            escaped = escaped.Replace($@"\{posix}", named);
        return $"[{escaped.Replace("]", @"\]")}]";
    }
}
