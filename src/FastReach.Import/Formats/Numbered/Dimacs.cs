using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>
/// The <c>dimacs</c> format: <c>a FROM TO WEIGHT</c> for an arc and <c>e A B</c> for an edge both ways. A line
/// <c>p sp NODES ARCS</c> declares the nodes from 1, or from 0 in a file that uses 0. After PACE's line
/// <c>p tw NODES EDGES</c>, an edge is just <c>A B</c>.
/// </summary>
internal sealed class Dimacs(ReadContext context, NumberedNodes lines)
{
    public const string Name = "dimacs";

    /// <summary>Null until a p line has been read.</summary>
    private DeclaredCount? _declaredArcs;
    private long _declaredNodes;
    private long _arcs;
    private long _firstNode = 1;
    private long _greatestNode;
    private bool _isPace;

    private static ReadOnlySpan<byte> CommentMarks => "c#%"u8;

    public static void Read(ReadContext context)
    {
        using var lines = new NumberedNodes(context);
        new Dimacs(context, lines).Read();
    }

    private void Read()
    {
        while (lines.TryReadLine(CommentMarks, out var line))
        {
            var wholeLine = line;
            var kind = NumberedNodes.Word(ref line);
            switch (kind)
            {
                case [>= (byte)'0' and <= (byte)'9', ..] when _isPace:
                    ReadArc(wholeLine, bothWays: true);
                    break;
                case [(byte)'a']:
                    ReadArc(line, bothWays: false);
                    break;
                case [(byte)'e']:
                    ReadArc(line, bothWays: true);
                    break;
                case [(byte)'p'] when _declaredArcs == null && _arcs == 0:
                    ReadDeclaration(line);
                    break;
                default:
                    throw lines.Error(
                        $"{MessageText.Quote(kind)} cannot start this line: a graph has comments (c), one "
                            + "first line p, then arcs (a) or edges (e). Check the file's --format."
                    );
            }
        }

        string declared = "no p line";
        if (_declaredArcs != null)
        {
            _declaredArcs.RequireReached(_arcs);
            lines.Declare(_firstNode, _declaredNodes);
            string nodes = MessageText.Count(_declaredNodes, "node");
            declared = $"{nodes} and {MessageText.Count(_declaredArcs.Value, "arc")} declared";
        }

        context.Note($"{MessageText.Count(_arcs, "arc")}; {declared}");
    }

    private void ReadDeclaration(ReadOnlySpan<byte> line)
    {
        // Any other kind of problem, such as sp or edge, has a letter before each arc.
        _isPace = NumberedNodes.Word(ref line).SequenceEqual("tw"u8);
        _declaredNodes = lines.NodeCount(NumberedNodes.Word(ref line));
        long arcs = lines.Whole(NumberedNodes.Word(ref line), "the number of arcs");
        _declaredArcs = new(lines, arcs, "arcs");
    }

    private void ReadArc(ReadOnlySpan<byte> line, bool bothWays)
    {
        var from = NodeName(NumberedNodes.Word(ref line));
        var to = NodeName(NumberedNodes.Word(ref line));
        double weight = _isPace || (bothWays && line.IsEmpty) ? 1 : lines.Weight(NumberedNodes.Word(ref line));
        lines.RequireEnd(line);
        context.Draft.AddEdge(from, to, weight);
        if (bothWays)
            context.Draft.AddEdge(to, from, weight);
        _arcs++;
    }

    /// <summary>A node's number without leading zeros. A first 0 can put an earlier node outside the count.</summary>
    private ReadOnlySpan<byte> NodeName(ReadOnlySpan<byte> word)
    {
        long number = lines.NodeNumber(word);
        _firstNode = Math.Min(_firstNode, number);
        _greatestNode = Math.Max(_greatestNode, number);
        if (_declaredArcs != null && _greatestNode >= _firstNode + _declaredNodes)
            throw lines.Undeclared(MessageText.Quote(_greatestNode.ToString()), _firstNode, _declaredNodes);
        return number == 0 ? "0"u8 : word.TrimStart((byte)'0');
    }
}
