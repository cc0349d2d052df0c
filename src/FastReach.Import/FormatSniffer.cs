using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import.Text;

namespace FastReach.Import;

/// <summary>Tells a format from the first bytes of a file whose name does not.</summary>
internal static partial class FormatSniffer
{
    /// <summary>The format's name, or null for what can only be a table.</summary>
    public static string? Sniff(InputFile input)
    {
        var head = input.Bytes.Head;
        if (Directory.Exists(input.Name) || BinaryFiles.IsZip(head))
            return "gtfs";
        var encoding =
            head is [0xff, 0xfe, ..] ? Encoding.Unicode
            : head is [0xfe, 0xff, ..] ? Encoding.BigEndianUnicode
            : Encoding.UTF8;
        string text = encoding.GetString(head).TrimStart('\ufeff', ' ', '\t', '\r', '\n');
        return text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) ? "mtx"
            : text.StartsWith("graph_for_greach", StringComparison.Ordinal) ? "gra"
            : Xml().IsMatch(text) ? "graphml"
            : Dot().IsMatch(text) ? "dot"
            : Triple().IsMatch(text) ? "ntriples"
            : Dimacs().IsMatch(text) ? "dimacs"
            : Json().IsMatch(text)
                ? throw input.Error(
                    "this is JSON, which is not read. Turn it into a table, with `jq -r '... | @tsv'` for one, or give --format if it is a table."
                )
            : null;
    }

    [GeneratedRegex(@"^<(\?xml|graphml|!--|!DOCTYPE)", RegexOptions.IgnoreCase)]
    private static partial Regex Xml();

    [GeneratedRegex(
        """^(?>(?>\s+|(#|//)[^\r\n]*|/\*.*?\*/)*)(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex Dot();

    [GeneratedRegex(
        """^(?>(?>\s+|#[^\r\n]*)*)(<[^<>\s]+>|_:\S+)[ \t]*<[^<>\s]+>[ \t]*("|(<[^<>\s]+>|_:\S+)[ \t]*\.)"""
    )]
    private static partial Regex Triple();

    [GeneratedRegex(@"^(?>(?>\s+|c(?=\s)[^\r\n]*)*)p (sp|edge) +[0-9]+ +[0-9]+")]
    private static partial Regex Dimacs();

    [GeneratedRegex("""^(\[\s*)?\{\s*"[^"]*"\s*:|^\[\s*\[\s*["0-9]""")]
    private static partial Regex Json();
}
