using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>The <c>gra</c> format of the reachability benchmarks: a title, the number of nodes, then lines such as <c>0: 4 7 #</c>.</summary>
internal static class Gra
{
    public static void Read(Reading reading)
    {
        using var lines = new NumberedNodes(reading);
        if (
            !lines.TryReadLine("#%"u8, out var line)
            || (line.SequenceEqual("graph_for_greach"u8) && !lines.TryReadLine("#%"u8, out line))
        )
            throw lines.Error("the number of nodes is missing. The file may be empty or cut off.");
        long declared = lines.NodeCount(line),
            rows = 0;
        lines.Declare(0, declared);
        for (; lines.TryReadLine("#%"u8, out line); rows++)
        {
            int colon = line.IndexOf((byte)':');
            if (colon < 0 || line[^1] != '#')
                throw lines.Error(
                    "a line is a node, a colon, its successors and a #, such as `0: 4 7 #`. This one is cut off or in another --format."
                );
            int from = lines.Node(line[..colon].TrimEnd((byte)' '));
            line = line[(colon + 1)..^1];
            while (NumberedNodes.Word(ref line) is { IsEmpty: false } word)
                reading.Draft.Edges.Add(from, lines.Node(word));
        }

        reading.Note($"{Wording.Count(declared, "node")} declared, {Wording.Number(rows)} listed");
    }
}
