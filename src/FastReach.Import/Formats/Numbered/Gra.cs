using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>
/// The <c>gra</c> format of the reachability benchmarks: a title, the number of nodes, then lines such as
/// <c>0: 4 7 #</c>.
/// </summary>
internal static class Gra
{
    public const string Name = "gra";

    private static ReadOnlySpan<byte> CommentMarks => "#%"u8;

    public static void Read(ReadContext context)
    {
        using var lines = new NumberedNodes(context);
        long declared = ReadNodeCount(lines);
        lines.Declare(first: 0, declared);
        long rows = 0;
        while (lines.TryReadLine(CommentMarks, out var line))
        {
            ReadSuccessors(context, lines, line);
            rows++;
        }

        context.Note($"{MessageText.Count(declared, "node")} declared, {MessageText.Number(rows)} listed");
    }

    private static long ReadNodeCount(NumberedNodes lines)
    {
        bool hasLine = lines.TryReadLine(CommentMarks, out var line);
        if (hasLine && line.SequenceEqual("graph_for_greach"u8))
            hasLine = lines.TryReadLine(CommentMarks, out line);
        if (!hasLine)
            throw lines.Error("the number of nodes is missing. The file may be empty or cut off.");
        return lines.NodeCount(line);
    }

    private static void ReadSuccessors(ReadContext context, NumberedNodes lines, ReadOnlySpan<byte> line)
    {
        int colon = line.IndexOf((byte)':');
        if (colon < 0 || line[^1] != '#')
        {
            throw lines.Error(
                "a line is a node, a colon, its successors and a #, such as `0: 4 7 #`. "
                    + "This one is cut off or in another --format."
            );
        }

        int from = lines.Node(line[..colon].TrimEnd((byte)' '));
        var successors = line[(colon + 1)..^1];
        while (NumberedNodes.Word(ref successors) is { IsEmpty: false } word)
            context.Draft.Edges.Add(from, lines.Node(word));
    }
}
