using System.Buffers;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// The <c>ntriples</c> and <c>nquads</c> formats (RDF 1.1): the predicate is the label, triples with a literal object
/// are skipped, and the graphs of quads are merged.
/// </summary>
internal sealed class NTriples(ReadContext context, bool takesGraphs)
{
    public const string Name = "ntriples";
    public const string QuadsName = "nquads";

    private static readonly SearchValues<byte> s_endsIri = SearchValues.Create("<> \t\""u8);
    private static readonly SearchValues<byte> s_endsWord = SearchValues.Create(" \t<\"#"u8);

    private readonly RdfTerms _terms = new(context);

    /// <summary>The number of the line that was read last.</summary>
    private long Line => context.Window.Line - 1;

    public static void Read(ReadContext context) => new NTriples(context, takesGraphs: false).Read();

    public static void ReadQuads(ReadContext context) => new NTriples(context, takesGraphs: true).Read();

    private static ReadOnlySpan<byte> SkipBlanks(ReadOnlySpan<byte> text) => text.TrimStart(" \t"u8);

    private static bool IsEmptyOrComment(ReadOnlySpan<byte> text) => text is [] or [(byte)'#', ..];

    private void Read()
    {
        while (context.Window.TryReadLine(out var line))
        {
            line = SkipBlanks(line);
            if (IsEmptyOrComment(line))
                continue;
            var subject = Node(ref line);
            var predicate = Iri(ref line);
            ReadOnlySpan<byte> target = default;
            if (line is [(byte)'"', ..])
                SkipLiteral(ref line);
            else
                target = Node(ref line);
            if (takesGraphs && line is [(byte)'<' or (byte)'_', ..])
                Node(ref line);
            if (line is not [(byte)'.', .. var rest] || !IsEmptyOrComment(SkipBlanks(rest)))
                throw Error("a triple ends with a dot after its third term");
            _terms.AddTriple(subject, predicate, target);
        }

        _terms.Report();
    }

    private ReadOnlySpan<byte> Node(scoped ref ReadOnlySpan<byte> line)
    {
        if (!line.StartsWith("_:"u8))
            return Iri(ref line);
        var name = Word(ref line);
        if (name.Length == "_:"u8.Length)
            throw Error("a blank node has no name");
        return _terms.Blank(name);
    }

    /// <summary>Cuts off a blank node or a language tag, neither of which ends with a dot.</summary>
    private ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> line)
    {
        int end = line.IndexOfAny(s_endsWord);
        var word = (end < 0 ? line : line[..end]).TrimEnd((byte)'.');
        line = SkipBlanks(line[word.Length..]);
        return Limited(word);
    }

    private ReadOnlySpan<byte> Iri(scoped ref ReadOnlySpan<byte> line)
    {
        int end = line is [(byte)'<', ..] ? line[1..].IndexOfAny(s_endsIri) + 1 : 0;
        if (end < 2 || line[end] != '>')
            throw Error($"an IRI in angle brackets belongs at {MessageText.Quote(line)}");
        var iri = Limited(line[1..end]);
        line = SkipBlanks(line[(end + 1)..]);
        return _terms.Unescape(iri, Line);
    }

    private void SkipLiteral(scoped ref ReadOnlySpan<byte> line)
    {
        int end = 1;
        while (end < line.Length && line[end] != '"')
            end += line[end] == '\\' ? 2 : 1;
        if (end >= line.Length)
            throw Error("a literal has no closing quote");
        line = SkipBlanks(line[(end + 1)..]);
        if (line.StartsWith("^^"u8))
        {
            line = SkipBlanks(line[2..]);
            Iri(ref line);
        }
        else if (line.StartsWith("@"u8))
        {
            Word(ref line);
        }
    }

    private ReadOnlySpan<byte> Limited(ReadOnlySpan<byte> name) =>
        name.Length <= GraphLimits.NameBytes ? name : throw context.Input.Error(Line, ReadContext.NameTooLong);

    private FastReachException Error(string problem) =>
        context.Input.Error(
            Line,
            $"{problem}. Mend the line, or give --format turtle or nquads if the file is Turtle or N-Quads."
        );
}
