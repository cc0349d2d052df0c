using System.Buffers;
using System.Text.RegularExpressions;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>A format that is not read.</summary>
/// <param name="Name">What it is, as a sentence would call it.</param>
/// <param name="Start">Matches its text from the first line that is no comment; lines end in \n.</param>
internal sealed record ForeignFormat(string Name, string? Start)
{
    /// <summary>An extension that tells it, for a format whose text looks like a table.</summary>
    public string? Extension { get; init; }

    public string Cure { get; init; } = "Write its edges as a table, as GraphML or as DOT";

    public string Refusal =>
        $"this is {Name}, which is not read. {Cure}. If it is an edge list after all, give --format edges.";

    public bool Matches(string text) => Start != null && Regex.IsMatch(text, $"^(?:{Start})", RegexOptions.Singleline);
}

/// <summary>
/// Knows the text formats that people bring and that are not read, so that none is taken for a table.
/// </summary>
internal static class ForeignFormats
{
    public const string WithJq = "Turn it into a table, with `jq -r '... | @tsv'` for one";

    /// <summary>Every mark shows within this many characters, which also bounds the time to look for them.</summary>
    private const int MostCharacters = 2048;

    /// <summary>A line of more words than this is a sentence, whatever headings are among them.</summary>
    private const int MostWordsOfHeader = 4;

    private const string XmlProlog = @"(?>(?>\s+|<!--.*?-->|<[?!][^>]*>)*)";

    /// <summary>An object with a key, an array of records, or a line that is one array of texts.</summary>
    private const string JsonStart = """((\[\s*)?\{\s*"[^"]*"\s*:|\[\s*\[\s*["0-9-]|\[ *"[^\]\n]*\] *(\n|$))""";
    private const string GoDirective = @"(go \d|toolchain |require |replace )";
    private const string WithSbom = "Make a CycloneDX or SPDX bill of materials from it";
    private const string WithGo = "It has no resolved graph: give the output of `go mod graph`";
    private const string WithDotNet =
        "It has no resolved graph: run `dotnet restore`, and give a project's obj/project.assets.json";

    private static readonly SearchValues<char> s_ofNumbers = SearchValues.Create("0123456789.,;-e \t\n");
    private static readonly ForeignFormat s_metis = new("a METIS graph", Start: null);

    /// <summary>Those whose marks outweigh a header, since they may quote one. The more specific come first.</summary>
    private static readonly ForeignFormat[] s_nested =
    [
        new("an HTML page", $"(?i:<!doctype html|{XmlProlog}<(html|table)\\b)") { Cure = "Download the raw file" },
        new("a .NET project or solution", $@"{XmlProlog}<(Project|Solution)\b") { Cure = WithDotNet },
        new("a Maven POM", $@"{XmlProlog}<project\b.*(maven\.apache\.org|<modelVersion>)")
        {
            Cure = "It has no resolved graph: give the output of `mvn dependency:tree -Dverbose`",
        },
        new("RDF/XML", $@"{XmlProlog}<rdf:RDF\b") { Cure = "Convert it to N-Triples" },
        new(
            "XML other than GraphML, GEXF and XES",
            @"<(\?xml|!--|!DOCTYPE)|<[\w:]+(\s+[\w:]+=""[^""]*"")*>\s*<[\w:]+[\s>].*(</|/>)"
        ),
        new("JSON under a comment", JsonStart) { Cure = "Remove the comments" },
    ];

    private static readonly ForeignFormat[] s_flat =
    [
        new("JSON under a comment", $@"(?>(?>//[^\n]*\n|/\*.*?\*/)\s*)+{JsonStart}") { Cure = "Remove the comments" },
        new("JSON in a Markdown fence", $@"([^\n]*\n)*?```\w*\n\s*{JsonStart}") { Cure = "Keep only the JSON" },
        new("a Git LFS pointer", @"version https://git-lfs\.") { Cure = "Fetch the file itself with `git lfs pull`" },
        new("a part of a Pajek network", @"(?i:\*(vertices|network|arcs|edges|matrix|arcslist|edgeslist)\b)")
        {
            Cure = "Start it with *Vertices and their number",
        },
        new("NetDraw's VNA", @"(?i:\*(node|tie) (data|properties))"),
        new("UCINET's DL", @"(?i:dl[\s,]+(n|nr|nc|nm|format)\s*=|dl[\s,]+n \d+[\s,]+(format|data|labels))"),
        new("GUESS's GDF", "(?i:(node|edge)def>)"),
        new("a LEDA graph", @"LEDA\.GRAPH"),
        new("Tulip's TLP", @"\(tlp\b"),
        new("a SteinLib file", "33D32945"),
        new("a TSPLIB file", @"NAME ?:.*\nTYPE ?: ?(A?TSP|HCP|CVRP)"),
        new("a PACE problem other than tw", @"(c\b[^\n]*\n)*p (td|tdp|cep|ocr|ds) +\d+ +\d+"),
        new("a DIMACS problem other than sp and edge", @"(c\b[^\n]*\n)*p (max|min|asn|cnf|col|aux) +\w+ +\w+"),
        new("Trivial Graph Format", @"[01] [^\d\n][^\n]*\n.*\n#\n\d+ \d+") { Extension = ".tgf" },
        new("LGL", Start: null) { Extension = ".lgl" },
        new("graph6", ">>(graph|sparse|digraph)6<<") { Extension = ".g6" },
        new("a Mermaid diagram", @"(```mermaid|(---\n.*\n---\n)?\s*(graph|flowchart) +(TD|TB|BT|LR|RL)\b)"),
        new("a Mermaid diagram", @"(sequence|state|class|er)Diagram\b|(graph|flowchart)\n[^\n]*--[->]"),
        new("a PlantUML diagram", "@start[a-z]+"),
        new("a Newick tree", @"\([^\n]*,[^\n]*\)[^\n(),]*;\s*$"),
        new("a file with the marks of a merge conflict", @"(.*\n)?<<<<<<< ") { Cure = "Resolve the conflict" },
        new("a TOML lock file other than Cargo's, Poetry's and uv's", @".*\[\[packages?\]\]\n") { Cure = WithSbom },
        new("a go.sum", @"\S+ v\S+ h1:") { Cure = WithGo },
        new("a go.mod", $@"module (\(\n|[\w.-]+/\S+\n*$|\S+( //[^\n]*)?\n+(//[^\n]*\n+)*{GoDirective})")
        {
            Cure = WithGo,
        },
        new("a gradle.lockfile", @"([\w.-]+:[\w.-]+:[\w.+-]+=[\w,.-]*\n)+(empty=|[\w.:+=,-]*$)|empty=[\w,]*\n*$")
        {
            Extension = ".lockfile",
            Cure = "It has no edges: give the output of `gradle dependencies`",
        },
        new("a Visual Studio solution", "Microsoft Visual Studio Solution File") { Cure = WithDotNet },
        new("TOML or an INI file", @"([\w-]+ ?= ?[^\n]*\n+)*\[\[?[\w. ""-]+\]\]?\n+[\w.""-]+ ?="),
        new("SQL or Cypher", @"(--[^\n]*\n+)*(?i:create (table|database) \S+[^\n]*[(;]|insert into \S+ ?(\(|values))"),
        new("SQL or Cypher", @"(CREATE|MERGE|MATCH) \(|PRAGMA |BEGIN( TRANSACTION)?;"),
        new("NetworkX's multiline adjacency list", @"(\S+ 0\n)*\S+ \d+\n\S+ \{['}]"),
        new("a drawing of a tree", @"([^\n]*\n){1,3}(\[INFO\] )?[ │|]*([├└]─|[+\\`|]--? \w)"),
        new("YAML", @"---\n|[^\s,][^\n,\t]*:\n+ *(- |[^\n]*:[ \n])|- +[\w-]+: |- \[[^\n]*\]\n"),
        new("YAML, or a Makefile's rules", @"(?!.*\n\d+[ \t,]\d)[^\s,]+:( [^\n]*)?\n+([^\s,]+:[ \n]|\t)")
        {
            Cure = "Give --format adjacency if each line is a node, a colon and its targets",
        },
    ];

    /// <summary>The format that a text is of, if it is one of these.</summary>
    public static ForeignFormat? Recognise(string text, string extension, TextWindow window)
    {
        string body = Body(text);
        if (body is ['<' or '[' or '{', ..] && Array.Find(s_nested, format => format.Matches(body)) is { } nested)
            return nested;
        if (HasKnownHeader(body))
            return null;
        if (Array.Find(s_flat, format => format.Extension == extension) is { } named)
            return named;

        // No mark is made of numbers alone, so the usual edge list is spared the patterns.
        if (!body.AsSpan().ContainsAnyExcept(s_ofNumbers))
            return NumericFormatShapes.IsMetis(window, extension) ? s_metis : null;
        return Array.Find(s_flat, format => format.Matches(body));
    }

    /// <summary>The start of a text, from its first line that is neither empty nor a comment.</summary>
    private static string Body(string text)
    {
        var rest = text.AsSpan();
        while (rest is ['#' or '%', ..] or ['/', '/', ' ', ..])
        {
            int end = rest.IndexOfAny('\n', '\r');
            rest = end < 0 ? [] : rest[end..].TrimStart();
        }

        return rest[..Math.Min(rest.Length, MostCharacters)].ToString().ReplaceLineEndings("\n");
    }

    private static bool HasKnownHeader(string body)
    {
        var edges = new ColumnResolver(EdgeTable.Roles, option: null);
        var lines = body.Split('\n', StringSplitOptions.RemoveEmptyEntries).Take(TableLayout.MostTitleRows + 1);
        foreach (string line in lines.Where(line => line.Any(char.IsLetter)))
        {
            string[] cells = line.Replace("\"", "").Split('\t', ',', ';', '|');
            if (cells.Length == 1)
                cells = cells[0].Split(' ', MostWordsOfHeader, StringSplitOptions.RemoveEmptyEntries);
            if (edges.IsHeader(cells) || VisitTable.IsSureHeader(cells))
                return true;
        }

        return false;
    }
}
