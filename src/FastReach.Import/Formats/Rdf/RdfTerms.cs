using System.Globalization;
using System.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>What the RDF formats share: the names of IRIs and blank nodes, and the count of triples.</summary>
internal sealed class RdfTerms(ReadContext context)
{
    private readonly int _earlierNodes = context.Draft.Nodes.Count;
    private long _triples;
    private long _literals;

    /// <summary>
    /// Adds an edge that is labelled with the predicate. An empty object stands for a literal, which is skipped.
    /// </summary>
    public void AddTriple(ReadOnlySpan<byte> subject, ReadOnlySpan<byte> predicate, ReadOnlySpan<byte> target)
    {
        _triples++;
        if (target.IsEmpty)
            _literals++;
        else
            context.Draft.AddEdge(subject, target, weight: 1, context.Draft.Label(predicate));
    }

    public void Report()
    {
        context.Note(MessageText.Count(_triples, "triple"));
        context.Note("skipped", _literals, "triple", " with a literal object");
    }

    /// <summary>
    /// A blank node belongs to its file, so it must not meet one of the same name from an earlier input.
    /// </summary>
    public ReadOnlySpan<byte> Blank(ReadOnlySpan<byte> name)
    {
        bool isTaken = _earlierNodes > 0 && (uint)context.Draft.Nodes.Find(name) < (uint)_earlierNodes;
        if (!isTaken)
            return name;
        return (byte[])[.. name, .. Encoding.UTF8.GetBytes($" ({context.Input.Name})")];
    }

    /// <summary>An IRI with the characters that its escapes stand for.</summary>
    public ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> iri, long line)
    {
        if (!iri.Contains((byte)'\\'))
            return iri;
        byte[] plain = new byte[iri.Length];
        int length = 0;
        int at = 0;
        while (at < iri.Length)
        {
            if (iri[at] != '\\')
            {
                plain[length++] = iri[at];
                at++;
                continue;
            }

            if (!TryReadEscape(iri[at..], out var rune, out int escapeLength))
                throw context.Input.Error(
                    line,
                    $"{MessageText.Quote(iri)} has a backslash that starts no \\uXXXX or \\UXXXXXXXX "
                        + "character. Mend it."
                );
            length += rune.EncodeToUtf8(plain.AsSpan(length));
            at += escapeLength;
        }

        return plain.AsSpan(0, length);
    }

    private static bool TryReadEscape(ReadOnlySpan<byte> text, out Rune rune, out int length)
    {
        const int Prefix = 2;
        int digits = text switch
        {
            [_, (byte)'u', ..] => 4,
            [_, (byte)'U', ..] => 8,
            _ => 0,
        };
        rune = default;
        length = Prefix + digits;
        if (length > text.Length)
            return false;
        if (!uint.TryParse(text[Prefix..length], NumberStyles.AllowHexSpecifier, provider: null, out uint code))
            return false;
        return code != 0 && Rune.TryCreate(code, out rune);
    }
}
