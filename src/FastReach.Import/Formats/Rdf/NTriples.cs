using System.Buffers;
using System.Globalization;
using System.Text;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>The <c>ntriples</c> format (RDF 1.1): the predicate is the label, and triples with a literal object are skipped.</summary>
internal sealed class NTriples(Reading reading)
{
    private static readonly SearchValues<byte> s_endsIri = SearchValues.Create("<> \t\""u8),
        s_endsWord = SearchValues.Create(" \t<\"#"u8);

    private readonly int _earlierNodes = reading.Draft.Nodes.Count;

    public static void Read(Reading reading) => new NTriples(reading).Read();

    private void Read()
    {
        long triples = 0,
            literals = 0;
        while (reading.Window.TryReadLine(out var line))
        {
            if ((line = line.TrimStart(" \t"u8)) is [] or [(byte)'#', ..])
                continue;
            ReadOnlySpan<byte> subject = Node(ref line),
                predicate = Iri(ref line),
                target = default;
            if (line is [(byte)'"', ..])
                SkipLiteral(ref line);
            else
                target = Node(ref line);
            if (line is not [(byte)'.', .. var rest] || rest.TrimStart(" \t"u8) is not ([] or [(byte)'#', ..]))
                throw Error("a triple ends with a dot after its third term");
            triples++;
            if (target.IsEmpty)
                literals++;
            else
                reading.Draft.AddEdge(subject, target, 1, reading.Draft.Label(predicate));
        }

        reading.Note(Wording.Count(triples, "triple"));
        reading.Note("skipped", literals, "triple", " with a literal object");
    }

    private ReadOnlySpan<byte> Node(scoped ref ReadOnlySpan<byte> line)
    {
        if (!line.StartsWith("_:"u8))
            return Iri(ref line);
        var name = Word(ref line);
        if (name.Length == 2)
            throw Error("a blank node has no name");

        // A blank node belongs to its file, so it must not meet one of the same name from an earlier input.
        return _earlierNodes > 0 && (uint)reading.Draft.Nodes.Find(name) < (uint)_earlierNodes
            ? (byte[])[.. name, .. Encoding.UTF8.GetBytes($" ({reading.Input.Name})")]
            : name;
    }

    /// <summary>Cuts off a blank node or a language tag, neither of which ends with a dot.</summary>
    private ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> line)
    {
        var word = line[..(line.IndexOfAny(s_endsWord) is >= 0 and var end ? end : line.Length)].TrimEnd((byte)'.');
        line = line[word.Length..].TrimStart(" \t"u8);
        return Limited(word);
    }

    private ReadOnlySpan<byte> Iri(scoped ref ReadOnlySpan<byte> line)
    {
        int end = line is [(byte)'<', ..] ? line[1..].IndexOfAny(s_endsIri) + 1 : 0;
        if (end < 2 || line[end] != '>')
            throw Error($"an IRI in angle brackets belongs at {Wording.Quote(line)}");
        var iri = Limited(line[1..end]);
        line = line[(end + 1)..].TrimStart(" \t"u8);
        return iri.Contains((byte)'\\') ? Unescape(iri) : iri;
    }

    private ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> iri)
    {
        byte[] plain = new byte[iri.Length];
        int length = 0;
        for (int i = 0; i < iri.Length; i++)
        {
            if ((plain[length] = iri[i]) != '\\')
            {
                length++;
                continue;
            }

            int digits = iri[(i + 1)..] switch
            {
                [(byte)'u', ..] => 4,
                [(byte)'U', ..] => 8,
                _ => 0,
            };
            if (
                i + 2 + digits > iri.Length
                || !uint.TryParse(iri.Slice(i + 2, digits), NumberStyles.AllowHexSpecifier, null, out uint code)
                || code == 0
                || !Rune.TryCreate(code, out var rune)
            )
                throw Error($"{Wording.Quote(iri)} has a backslash that starts no \\uXXXX or \\UXXXXXXXX character");
            length += rune.EncodeToUtf8(plain.AsSpan(length));
            i += 1 + digits;
        }

        return plain.AsSpan(0, length);
    }

    private void SkipLiteral(scoped ref ReadOnlySpan<byte> line)
    {
        int end = 1;
        while (end < line.Length && line[end] != '"')
            end += line[end] == '\\' ? 2 : 1;
        line = end < line.Length ? line[(end + 1)..].TrimStart(" \t"u8) : throw Error("a literal has no closing quote");
        if (line.StartsWith("^^"u8))
        {
            line = line[2..].TrimStart(" \t"u8);
            Iri(ref line);
        }
        else if (line.StartsWith("@"u8))
        {
            Word(ref line);
        }
    }

    private ReadOnlySpan<byte> Limited(ReadOnlySpan<byte> name) =>
        name.Length <= Capacity.NameBytes
            ? name
            : throw reading.Input.Error(reading.Window.Line - 1, Reading.NameTooLong);

    private FastReachException Error(string problem) =>
        reading.Input.Error(
            reading.Window.Line - 1,
            $"{problem}. Mend the line; Turtle and N-Quads need converting to N-Triples first."
        );
}
