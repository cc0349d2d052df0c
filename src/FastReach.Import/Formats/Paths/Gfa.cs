using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Numbered;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// The <c>gfa</c> format, version 1: a node is a segment in one orientation, such as <c>12+</c>. A link or a jump is an
/// edge, and so is its reverse complement. <c>P</c> and <c>W</c> lines are paths. Containments are skipped.
/// </summary>
internal sealed class Gfa(ReadContext context, NumberedNodes lines, Arena arena)
{
    public const string Name = "gfa";

    private const byte Forward = (byte)'+';
    private const byte Reverse = (byte)'-';

    /// <summary>Only to count those that are not defined.</summary>
    private readonly DisplayNames _segments = new(context, arena);
    private readonly GraphDraft _draft = context.Draft;
    private long _containments;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var lines = new NumberedNodes(context);
        new Gfa(context, lines, arena).Read();
    }

    private static byte Opposite(byte orientation) => orientation == Forward ? Reverse : Forward;

    private void Read()
    {
        while (lines.TryReadLine("#"u8, out var line))
        {
            switch (Field(ref line))
            {
                case [(byte)'S']:
                    ReadSegment(line);
                    break;
                case [(byte)'L' or (byte)'J']:
                    ReadLink(line);
                    break;
                case [(byte)'P']:
                    ReadPath(line);
                    break;
                case [(byte)'W']:
                    ReadWalk(line);
                    break;
                case [(byte)'C']:
                    _containments++;
                    break;
                case [(byte)'H'] when line.IndexOf("VN:Z:2"u8) >= 0:
                case [(byte)'E' or (byte)'O' or (byte)'U' or (byte)'G' or (byte)'F']:
                    throw lines.Error("this is GFA 2, which is not read. Convert it to GFA 1, with gfapy for one.");
                case [_]:
                    break;
                default:
                    throw lines.Error(
                        "a line of GFA starts with one letter and a tab. Mend it, or check the file's --format."
                    );
            }
        }

        _segments.CountDefined("segment");
        context.Note("skipped", _containments, "containment");
    }

    private void ReadSegment(ReadOnlySpan<byte> line)
    {
        var name = Field(ref line);
        Field(ref line);
        _segments.Define(_segments.Refer(name, lines.Line), display: [], lines.Line);
        NodeOf(name, Forward);
        NodeOf(name, Reverse);
    }

    private void ReadLink(ReadOnlySpan<byte> line)
    {
        var from = Field(ref line);
        byte fromWay = Orientation(Field(ref line));
        var to = Field(ref line);
        byte toWay = Orientation(Field(ref line));
        _draft.Edges.Add(NodeOf(from, fromWay), NodeOf(to, toWay));
        _draft.Edges.Add(NodeOf(to, Opposite(toWay)), NodeOf(from, Opposite(fromWay)));
    }

    /// <summary>
    /// Steps are joined by commas, or by semicolons where they jump. A name may hold either, unless it follows a sign.
    /// </summary>
    private void ReadPath(ReadOnlySpan<byte> line)
    {
        var name = context.Name(Field(ref line), lines.Line);
        var steps = Field(ref line);
        int start = 0;
        for (int end = 1; end <= steps.Length; end++)
        {
            if (end < steps.Length && steps.Slice(end - 1, 2) is not [Forward or Reverse, (byte)',' or (byte)';'])
                continue;
            byte way = Orientation(steps[Math.Max(start, end - 1)..end]);
            _draft.Paths.Nodes.Add(NodeOf(steps[start..(end - 1)], way));
            start = end + 1;
        }

        _draft.Paths.End(name);
    }

    /// <summary>A walk is named as pangenome tools name it: <c>SAMPLE#HAPLOTYPE#SEQUENCE:START-END</c>.</summary>
    private void ReadWalk(ReadOnlySpan<byte> line)
    {
        string[] about = new string[5];
        for (int i = 0; i < about.Length; i++)
            about[i] = Encoding.UTF8.GetString(Field(ref line));
        var steps = Field(ref line);
        if (steps[0] is not ((byte)'>' or (byte)'<'))
            throw lines.Error("a walk starts with > or <. Mend it.");
        while (!steps.IsEmpty)
        {
            int length = steps[1..].IndexOfAny("<>"u8);
            var segment = length < 0 ? steps[1..] : steps.Slice(1, length);
            _draft.Paths.Nodes.Add(NodeOf(segment, steps[0] == '>' ? Forward : Reverse));
            steps = steps[(1 + segment.Length)..];
        }

        string range = about[3] == "*" ? "" : $":{about[3]}-{about[4]}";
        _draft.Paths.End(context.Name($"{about[0]}#{about[1]}#{about[2]}{range}", lines.Line));
    }

    private int NodeOf(ReadOnlySpan<byte> segment, byte orientation)
    {
        _segments.Refer(segment, lines.Line);
        return _draft.Nodes.Intern(context.Name([.. segment, orientation], lines.Line));
    }

    private byte Orientation(ReadOnlySpan<byte> text) =>
        text is [var sign and (Forward or Reverse)]
            ? sign
            : throw lines.Error($"+ or - belongs at {MessageText.Quote(text)}. The line may be cut off.");

    private ReadOnlySpan<byte> Field(scoped ref ReadOnlySpan<byte> line)
    {
        int end = line.IndexOf((byte)'\t');
        var field = end < 0 ? line : line[..end];
        line = end < 0 ? default : line[(end + 1)..];
        return field.IsEmpty ? throw lines.Error("a field is missing. The line may be cut off.") : field;
    }
}
