using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>
/// The <c>dimacs</c> format: <c>a FROM TO WEIGHT</c> for an arc and <c>e A B</c> for an edge both ways. A line <c>p sp NODES ARCS</c>
/// declares the nodes from 1, or from 0 in a file that uses 0.
/// </summary>
internal static class Dimacs
{
    public static void Read(Reading reading)
    {
        using var lines = new NumberedNodes(reading);
        (long Nodes, long Arcs)? declared = null;
        long arcs = 0,
            least = long.MaxValue,
            greatest = 0;
        ReadOnlySpan<byte> Node(ReadOnlySpan<byte> word)
        {
            long number = lines.Whole(word, "a node's number");
            (least, greatest) = (Math.Min(least, number), Math.Max(greatest, number));
            if (greatest > declared?.Nodes - (least == 0 ? 1 : 0))
                throw lines.Error(
                    $"node {greatest} is outside the {Wording.Count(declared!.Value.Nodes, "node")} that the p line declares. Mend it, or that count."
                );
            return number == 0 ? "0"u8 : word.TrimStart((byte)'0');
        }

        while (lines.TryReadLine("c#%"u8, out var line))
        {
            var kind = NumberedNodes.Word(ref line);
            if (kind is [(byte)'p'] && declared == null && arcs == 0)
            {
                NumberedNodes.Word(ref line);
                declared = (
                    lines.NodeCount(NumberedNodes.Word(ref line)),
                    lines.Whole(NumberedNodes.Word(ref line), "the number of arcs")
                );
                if (declared.Value.Arcs > Capacity.Edges)
                    throw lines.Error(
                        $"it declares more arcs than the limit of {Wording.Number(Capacity.Edges)}. Mend the count, or split the graph."
                    );
                continue;
            }

            if (kind is not [(byte)'a' or (byte)'e'])
                throw lines.Error(
                    $"{Wording.Quote(kind)} cannot start this line: a graph has comments (c), one first line p, then arcs (a) or edges (e). Check the file's --format."
                );
            ReadOnlySpan<byte> from = Node(NumberedNodes.Word(ref line)),
                to = Node(NumberedNodes.Word(ref line));
            double weight = kind[0] == 'e' && line.IsEmpty ? 1 : lines.Weight(NumberedNodes.Word(ref line));
            lines.RequireEnd(line);
            reading.Draft.AddEdge(from, to, weight);
            if (kind[0] == 'e')
                reading.Draft.AddEdge(to, from, weight);
            arcs++;
        }

        if (arcs < declared?.Arcs)
            throw lines.Error(
                $"the file ends after {Wording.Number(arcs)} of the {Wording.Count(declared.Value.Arcs, "arc")} that it declares. It is cut off, or its p line needs mending."
            );
        if (declared != null)
            lines.Declare(least == 0 ? 0 : 1, declared.Value.Nodes);
        reading.Note(
            Wording.Count(arcs, "arc")
                + (
                    declared is var (nodes, count)
                        ? $"; {Wording.Count(nodes, "node")} and {Wording.Count(count, "arc")} declared"
                        : "; no p line"
                )
        );
    }
}
