using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Queries.Questions;
using FastReach.Views;

namespace FastReach.Cli.Output;

/// <summary>
/// Prints edges as an inverted tree: under each node, a line for each edge into it, in the order of the names. A node
/// is opened at its first line. A later one ends in <c>(*)</c>, or in <c>(cycle)</c> if it stands under the node
/// itself.
/// </summary>
internal sealed class InvertedTree : IDisposable
{
    /// <summary>Deeper lines give their level as a number, so that the output stays linear in the edges.</summary>
    private const int DeepestIndent = 50;

    private readonly Arena _arena = new(sparse: true);
    private readonly ListPrinter _listing;
    private readonly GraphData _graph;
    private readonly NameTable _names;
    private readonly bool _hasColour;
    private readonly NativeList<Edge> _edges;
    private readonly Block<NodeEntry> _nodes;

    /// <summary>The open nodes from the root down, each with its next edge.</summary>
    private readonly NativeList<(int Node, int NextEdge)> _stack;

    public InvertedTree(ListPrinter listing, GraphData graph, bool hasColour)
    {
        _listing = listing;
        _graph = graph;
        _names = graph.Nodes;
        _hasColour = hasColour;
        _edges = new(_arena);
        _nodes = _arena.New<NodeEntry>(graph.NodeCount);
        _stack = new(_arena);
    }

    private enum State : byte
    {
        Unopened,
        Open,
        Closed,
    }

    private OutputBuffer Output => _listing.Output;

    private ReadOnlySpan<byte> Bold => _hasColour ? "\e[1m"u8 : [];

    private ReadOnlySpan<byte> Faint => _hasColour ? "\e[2m"u8 : [];

    private ReadOnlySpan<byte> Yellow => _hasColour ? "\e[33m"u8 : [];

    private ReadOnlySpan<byte> Plain => _hasColour ? "\e[0m"u8 : [];

    /// <summary>The edges into a node must come together.</summary>
    public void Add(Edge edge)
    {
        ref var head = ref _nodes[edge.To];
        if (head.EndEdge == 0)
            head.FirstEdge = _edges.Count;
        _edges.Add(edge);
        head.EndEdge = _edges.Count;
    }

    /// <summary>Prints a tree for each root, with an empty line between them.</summary>
    public void Print(int[] roots)
    {
        foreach (var (place, root) in roots.Order(Comparer<int>.Create(CompareNames)).Index())
        {
            Output.Add(place > 0 ? "\n"u8 : []).Add(Bold).AddHarmless(_names[root]).Add(Plain);
            EndLine(root);
            while (_stack.Length > 0)
                PrintNextEdge();
        }
    }

    public void Dispose() => _arena.Dispose();

    private int CompareNames(int first, int second) => _names[first].SequenceCompareTo(_names[second]);

    private bool HasMoreEdges(int level) => _stack[level].NextEdge < _nodes[_stack[level].Node].EndEdge;

    /// <summary>Closes the deepest open node if it has none.</summary>
    private void PrintNextEdge()
    {
        int level = _stack.Count - 1;
        if (!HasMoreEdges(level))
        {
            _nodes[_stack.Pop().Node].State = State.Closed;
            return;
        }

        var edge = _edges[_stack[level].NextEdge++];
        Output.Add(Faint);
        for (int above = 0; above < Math.Min(level, DeepestIndent); above++)
            Output.Add(HasMoreEdges(above) ? "│  "u8 : "   "u8);
        Output.Add(HasMoreEdges(level) ? "├─ "u8 : "└─ "u8);
        if (level > DeepestIndent)
            Output.Add("(level "u8).AddNumber(level + 1).Add(") "u8);
        Output.Add(Plain).AddHarmless(_names[edge.From]).Add(Faint);
        TextPrinter.AddDetails(Output, NamedEdge.Of(_graph, edge)).Add(Plain);
        EndLine(edge.From);
    }

    /// <summary>Opens the line's node, or says why not.</summary>
    private void EndLine(int node)
    {
        ref var entry = ref _nodes[node];
        if (entry.State == State.Open)
            Output.Add(Yellow).Add("  (cycle)"u8).Add(Plain);
        else if (entry.State == State.Closed)
            Output.Add(Faint).Add("  (*)"u8).Add(Plain);
        else if (entry.EndEdge > 0)
            Open(node);
        Output.Add('\n');
        _listing.FlushIfLarge();
    }

    private void Open(int node)
    {
        ref var entry = ref _nodes[node];
        entry.State = State.Open;
        var edges = _edges.Items.Slice(entry.FirstEdge, entry.EndEdge - entry.FirstEdge).Span;
        edges.Sort((a, b) => a.From == b.From ? a.Label.CompareTo(b.Label) : CompareNames(a.From, b.From));
        _stack.Add((node, entry.FirstEdge));
    }

    /// <summary>A node, and where the edges into it lie. Both places are 0 if it has none.</summary>
    private struct NodeEntry
    {
        public int FirstEdge;
        public int EndEdge;
        public State State;
    }
}
