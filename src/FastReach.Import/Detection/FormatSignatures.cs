using System.Text.RegularExpressions;

namespace FastReach.Import.Detection;

/// <summary>How the text of each format that is read starts.</summary>
internal static partial class FormatSignatures
{
    public const string XmlRoot = @"^(?>(?>\s+|<!--.*?-->|<[?!][^>]*>|\]>)*)<(\w+:)?";
    public const string Comments = @"^(?>(?>\s+|#[^\r\n]*)*)";
    private const string PajekComments = @"(?>(?>\s+|%[^\r\n]*)*)";

    [GeneratedRegex("^%%MatrixMarket", RegexOptions.IgnoreCase)]
    public static partial Regex MatrixMarket();

    [GeneratedRegex("^graph_for_greach")]
    public static partial Regex Gra();

    [GeneratedRegex(XmlRoot + @"graphml\b", RegexOptions.Singleline)]
    public static partial Regex GraphMl();

    [GeneratedRegex(XmlRoot + @"gexf\b", RegexOptions.Singleline)]
    public static partial Regex Gexf();

    [GeneratedRegex(XmlRoot + @"log\b(?=.*(xes|<trace\b))", RegexOptions.Singleline)]
    public static partial Regex Xes();

    [GeneratedRegex(
        Comments + @"((creator|version|comment)\s[^\r\n]*\s*)*graph\s*\[\s*[a-z#\]]",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Gml();

    /// <summary>Up to ten lines of a title may come first, with comments among them.</summary>
    [GeneratedRegex(
        "^"
            + PajekComments
            + @"((?>[^*\r\n][^\r\n]*)"
            + PajekComments
            + "){0,10}"
            + @"\*(vertices[ \t]+[0-9]|network\b[^*]*\*vertices)",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Pajek();

    [GeneratedRegex(Comments + @"(@(prefix|base)\s|(?i:prefix)\s+[\w.-]*:\s*<|(?i:base)\s*<[^<>\s]*:)")]
    public static partial Regex Turtle();

    [GeneratedRegex(
        Comments
            + """(<[^<>\s]+>|_:\S+)[ \t]*<[^<>\s]+>[ \t]*"""
            + """(<[^<>\s]+>|_:\S+|"(\\.|[^"\\\r\n])*"\S*)[ \t]+(<[^<>\s]+>|_:\S+)[ \t]*\."""
    )]
    public static partial Regex NQuads();

    [GeneratedRegex(@"^(?>(?>\s+|![^\r\n]*)*)(format-version:|\[Term\]\s+id:)")]
    public static partial Regex Obo();

    [GeneratedRegex(Comments + @"(H\t[A-Z]{2}:[A-Za-z]:|S\t[^\t\r\n]+\t([ACGTNacgtn]+|\*)(\t[^\r\n]*)?\s+[SLPW]\t)")]
    public static partial Regex Gfa();

    [GeneratedRegex(
        """^(?>(?>\s+|(#|//)[^\r\n]*|/\*.*?\*/)*)(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    public static partial Regex Dot();

    [GeneratedRegex(Comments + """(<[^<>\s]+>|_:\S+)[ \t]*<[^<>\s]+>[ \t]*("|(<[^<>\s]+>|_:\S+)[ \t]*\.)""")]
    public static partial Regex NTriples();

    [GeneratedRegex(@"^(?>(?>\s+|c(?=\s)[^\r\n]*)*)p (sp|edge|tw) +[0-9]+ +[0-9]+")]
    public static partial Regex Dimacs();
}
