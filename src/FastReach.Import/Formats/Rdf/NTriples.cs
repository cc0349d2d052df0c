using System.Buffers;
using System.Globalization;
using System.Text;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// The <c>ntriples</c> format (RDF 1.1): the predicate is the label, and triples with a literal object are skipped.
/// </summary>
internal sealed class NTriples(Reading reading)
{
    public const string Name = "ntriples";

    private static readonly SearchValues<byte> s_endsIri = SearchValues.Create("<> \t\""u8);
    private static readonly SearchValues<byte> s_endsWord = SearchValues.Create(" \t<\"#"u8);

    private readonly int _earlierNodes = reading.Draft.Nodes.Count;

    /// <summary>The number of the line that was read last.</summary>
    private long Line => reading.Window.Line - 1;

    public static void Read(Reading reading) => new NTriples(reading).Read();

    private static ReadOnlySpan<byte> SkipBlanks(ReadOnlySpan<byte> text) => text.TrimStart(" \t"u8);

    private static bool IsEmptyOrComment(ReadOnlySpan<byte> text) => text is [] or [(byte)'#', ..];

    private void Read()
    {
        long triples = 0;
        long literals = 0;
        while (reading.Window.TryReadLine(out var line))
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
            if (line is not [(byte)'.', .. var rest] || !IsEmptyOrComment(SkipBlanks(rest)))
                throw Error("a triple ends with a dot after its third term");
            triples++;
            if (target.IsEmpty)
                literals++;
            else
                reading.Draft.AddEdge(subject, target, weight: 1, reading.Draft.Label(predicate));
        }

        reading.Note(Wording.Count(triples, "triple"));
        reading.Note("skipped", literals, "triple", " with a literal object");
    }

    private ReadOnlySpan<byte> Node(scoped ref ReadOnlySpan<byte> line)
    {
        if (!line.StartsWith("_:"u8))
            return Iri(ref line);
        var name = Word(ref line);
        if (name.Length == "_:"u8.Length)
            throw Error("a blank node has no name");

        // A blank node belongs to its file, so it must not meet one of the same name from an earlier input.
        bool isTaken = _earlierNodes > 0 && (uint)reading.Draft.Nodes.Find(name) < (uint)_earlierNodes;
        if (!isTaken)
            return name;
        return (byte[])[.. name, .. Encoding.UTF8.GetBytes($" ({reading.Input.Name})")];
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
            throw Error($"an IRI in angle brackets belongs at {Wording.Quote(line)}");
        var iri = Limited(line[1..end]);
        line = SkipBlanks(line[(end + 1)..]);
        return iri.Contains((byte)'\\') ? Unescape(iri) : iri;
    }

    private ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> iri)
    {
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
                throw Error($"{Wording.Quote(iri)} has a backslash that starts no \\uXXXX or \\UXXXXXXXX character");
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
        name.Length <= Capacity.NameBytes ? name : throw reading.Input.Error(Line, Reading.NameTooLong);

    private FastReachException Error(string problem) =>
        reading.Input.Error(Line, $"{problem}. Mend the line; Turtle and N-Quads need converting to N-Triples first.");
}
