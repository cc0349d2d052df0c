using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Import.Detection;

/// <summary>Looks among the nodes that a table brought for names that are not what they seem.</summary>
internal sealed partial class NameDoubts(ReadContext context)
{
    /// <summary>The first nodes stand for all, where a doubt is about the file as a whole.</summary>
    private const int MostSampled = 400;

    /// <summary>One name in this many that looks like syntax is more than chance gives.</summary>
    private const int NamesPerSyntax = 20;

    /// <summary>More names than this that start with # are tags, and not rows that were meant as comments.</summary>
    private const int MostCommentedOut = 20;

    /// <summary>No one would name a node so.</summary>
    private static readonly string[] s_missing = ["NULL", "\\N", "#N/A", "<NA>", "(null)"];

    /// <summary>These are also words, and Namibia, so they count only among numbers, or as dead ends.</summary>
    private static readonly string[] s_missingAmongNumbers = ["NA", "N/A", "NaN", "nan", "null", "None", "-"];

    private readonly NameTable _names = context.Draft.Nodes.Table;

    /// <summary>Says that brackets, arrows and the like were read as names, if many were.</summary>
    public string? AboutSyntax()
    {
        var sample = Sample();
        var syntax = sample.FindAll(IsSyntax);
        if (syntax.Count == 0 || syntax.Count * NamesPerSyntax < sample.Count)
            return null;
        return $"{MessageText.Quote(syntax[0])} is read as a node, but looks like the syntax of another format.";
    }

    /// <summary>Says that one node seems to be two, or several to be one, and how to mend that.</summary>
    /// <param name="onlyEnds">Whether the first rows have a name only where a missing value would stand.</param>
    public string? AboutIdentity(Func<string, bool> onlyEnds) => AboutTwins() ?? AboutMissingValues(onlyEnds);

    private static bool IsSyntax(string name)
    {
        bool IsUnbalanced(char open, char close) => name.Count(c => c == open) != name.Count(c => c == close);
        return Syntax().IsMatch(name) || IsUnbalanced('(', ')') || IsUnbalanced('[', ']') || IsUnbalanced('{', '}');
    }

    /// <summary>
    /// Punctuation alone, or at the end; an arrow, an assignment or a remark inside; or a drawn line.
    /// </summary>
    [GeneratedRegex(
        @"^[-=<>:;|*/\\{}\[\]()]+$|[:;,{]$|.[-=]+>.|.<-.| = | # |^\*[A-Za-z]|^[<\[][/A-Za-z]+[>\]]$|[│├└→]"
    )]
    private static partial Regex Syntax();

    /// <summary>What a name would be without a zero fraction, or without blanks that do not show.</summary>
    private static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> name)
    {
        if (name[^1] == '0')
        {
            var beforeZeros = name.TrimEnd((byte)'0');
            if (beforeZeros is [.. var whole, (byte)'.' or (byte)','] && NumberParser.TryWhole(whole, out _))
                return whole;
        }

        if (name[0] is > (byte)' ' and < 0x80 && name[^1] is > (byte)' ' and < 0x80)
            return name;
        return Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(name).Trim(' ', '\t', '\u00a0', '\u200b', '\ufeff'));
    }

    private static bool IsRounded(ReadOnlySpan<byte> name) =>
        name is [>= (byte)'1' and <= (byte)'9', (byte)'.' or (byte)',', .., (byte)'E', (byte)'+', _, _];

    private List<string> Sample()
    {
        int count = Math.Min(MostSampled, _names.Count - context.FirstNode);
        return [.. Enumerable.Range(context.FirstNode, count).Select(_names.Text)];
    }

    private string? AboutTwins()
    {
        var marked = new List<int>();
        for (int node = context.FirstNode; node < _names.Count; node++)
        {
            var name = _names[node];
            if (name[0] == '#' && marked.Count <= MostCommentedOut)
                marked.Add(node);
            if (IsRounded(name))
                return $"{MessageText.Quote(name)} looks like a long id that a spreadsheet has rounded. "
                    + "Export ids as text";
            var plain = Plain(name);
            if (plain.Length < name.Length && !plain.IsEmpty && _names.Find(plain) != NameTable.Missing)
            {
                return $"{MessageText.Quote(name)} and {MessageText.Quote(plain)} are two nodes, since "
                    + "names are compared exactly. Write them in one way if they are one";
            }
        }

        bool HasTwin(int node) => _names[node].Length > 1 && _names.Find(_names[node][1..]) != NameTable.Missing;
        if (marked.Count is 0 or > MostCommentedOut || !marked.All(HasTwin))
            return null;
        return $"{MessageText.Quote(_names[marked[0]])} is read as a node. Start a comment with \"# \"";
    }

    private string? AboutMissingValues(Func<string, bool> onlyEnds)
    {
        bool IsNew(string name) => _names.Find(name) >= context.FirstNode;
        string? mark = Array.Find(s_missing, IsNew);
        if (mark == null && Array.Find(s_missingAmongNumbers, IsNew) is { } word)
            mark = onlyEnds(word) || Sample().Except(s_missingAmongNumbers).All(NumberParser.IsNumber) ? word : null;
        if (mark == null)
            return null;
        return $"{MessageText.Quote(mark)} is read as one node, but could mean a missing value. Leave such cells empty";
    }
}
