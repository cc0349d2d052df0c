using System.Text.RegularExpressions;

namespace FastReach.Import.Detection;

/// <summary>How the text of each format that is read starts.</summary>
internal static partial class Marks
{
    [GeneratedRegex("^%%MatrixMarket", RegexOptions.IgnoreCase)]
    public static partial Regex MatrixMarket();

    [GeneratedRegex("^graph_for_greach")]
    public static partial Regex Gra();

    [GeneratedRegex(@"^(?>(?>\s+|<!--.*?-->|<[?!][^>]*>|\]>)*)<(\w+:)?graphml\b", RegexOptions.Singleline)]
    public static partial Regex GraphMl();

    [GeneratedRegex(
        """^(?>(?>\s+|(#|//)[^\r\n]*|/\*.*?\*/)*)(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{""",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    public static partial Regex Dot();

    [GeneratedRegex(
        """^(?>(?>\s+|#[^\r\n]*)*)(<[^<>\s]+>|_:\S+)[ \t]*<[^<>\s]+>[ \t]*("|(<[^<>\s]+>|_:\S+)[ \t]*\.)"""
    )]
    public static partial Regex NTriples();

    [GeneratedRegex(@"^(?>(?>\s+|c(?=\s)[^\r\n]*)*)p (sp|edge|tw) +[0-9]+ +[0-9]+")]
    public static partial Regex Dimacs();
}
