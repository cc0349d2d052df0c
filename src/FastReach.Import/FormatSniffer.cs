using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Formats.Rdf;
using FastReach.Import.Formats.Transit;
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
            return Gtfs.Name;
        var encoding = head switch
        {
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        string text = encoding.GetString(head).TrimStart('\ufeff', ' ', '\t', '\r', '\n');
        return text switch
        {
            _ when text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) => MatrixMarket.Name,
            _ when text.StartsWith("graph_for_greach", StringComparison.Ordinal) => Gra.Name,
            _ when XmlStart().IsMatch(text) => GraphMl.Name,
            _ when DotStart().IsMatch(text) => Dot.Name,
            _ when TripleStart().IsMatch(text) => NTriples.Name,
            _ when DimacsStart().IsMatch(text) => Dimacs.Name,
            _ when JsonStart().IsMatch(text) => throw input.Error(
                "this is JSON, which is not read. "
                    + "Turn it into a table, with `jq -r '... | @tsv'` for one, or give --format if it is a table."
            ),
            _ => null,
        };
    }

    [GeneratedRegex(@"^<(\?xml|graphml|!--|!DOCTYPE)", RegexOptions.IgnoreCase)]
    private static partial Regex XmlStart();

    [GeneratedRegex(
        """^(?>(?>\s+|(#|//)[^\r\n]*|/\*.*?\*/)*)(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex DotStart();

    [GeneratedRegex(
        """^(?>(?>\s+|#[^\r\n]*)*)(<[^<>\s]+>|_:\S+)[ \t]*<[^<>\s]+>[ \t]*("|(<[^<>\s]+>|_:\S+)[ \t]*\.)"""
    )]
    private static partial Regex TripleStart();

    [GeneratedRegex(@"^(?>(?>\s+|c(?=\s)[^\r\n]*)*)p (sp|edge) +[0-9]+ +[0-9]+")]
    private static partial Regex DimacsStart();

    [GeneratedRegex("""^(\[\s*)?\{\s*"[^"]*"\s*:|^\[\s*\[\s*["0-9]""")]
    private static partial Regex JsonStart();
}
