using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>A pending edge.</summary>
internal readonly record struct AddedEdge(int Tail, int Head, double Weight);

/// <summary>
/// The pending edges beside a stored hierarchy. Any path is stored stretches with such edges between them, so a table
/// of the stretches from each edge to each other is all that the hierarchy lacks. It never changes, and threads share
/// it.
/// </summary>
internal sealed class AddedEdges
{
    /// <summary>The table grows with the square of the edges, and is made each time that the store is opened.</summary>
    private const int MostEdges = 2048;

    /// <summary>
    /// A query may read the whole table. At this many cells a node it is still well ahead of a search.
    /// </summary>
    private const int MostCellsPerNode = 16;

    /// <summary>So few edges cost next to nothing, in a graph of any size.</summary>
    private const int AlwaysTaken = 64;

    /// <summary>Each edge is tried by one query, and this many times the limit are worth trying.</summary>
    private const int TriedPerKept = 4;

    private readonly Block<double> _between;

    public AddedEdges(GraphData graph, ContractionHierarchy hierarchy, List<AddedEdge> edges)
    {
        using var scratch = new Arena(sparse: true);
        var forward = new UpwardSearch(hierarchy, forward: true, scratch);
        var backward = new UpwardSearch(hierarchy, forward: false, scratch);
        Edges = [.. edges];
        Tails = new(hierarchy, [.. edges.Select(edge => edge.Tail)], backward, graph.NodeCount, graph.Arena);
        Heads = new(hierarchy, [.. edges.Select(edge => edge.Head)], forward, graph.NodeCount, graph.Arena);
        _between = graph.Arena.New<double>((long)Edges.Length * Edges.Length);
        var core = scratch.New<double>(hierarchy.CoreSize);
        for (int edge = 0; edge < Edges.Length; edge++)
            MeasureFirstEdges(Edges[edge].Head, forward, core, After(edge).Span);
    }

    public AddedEdge[] Edges { get; }

    /// <summary>The edges' tails, as targets.</summary>
    public ManyToManyBuckets Tails { get; }

    /// <summary>The edges' heads, as sources.</summary>
    public ManyToManyBuckets Heads { get; }

    /// <summary>How many edges a hierarchy of so many nodes can take in.</summary>
    public static int Limit(long nodeCount) =>
        (int)Math.Clamp(Math.Sqrt(MostCellsPerNode * nodeCount), AlwaysTaken, MostEdges);

    /// <summary>
    /// The pending edges that are cheaper than every stored path between their ends; null if too many.
    /// </summary>
    public static List<AddedEdge>? Select(GraphData graph, ContractionHierarchy hierarchy)
    {
        var rows = graph.Pending!.Edges;
        int limit = Limit(graph.Stored.Nodes);
        if (rows.Count > TriedPerKept * limit)
            return null;
        using var stored = new HierarchySearch(graph, hierarchy);
        var edges = new HashSet<AddedEdge>();
        for (long row = 0; row < rows.Count; row++)
        {
            var edge = new AddedEdge(rows.Source(row), rows.Target(row), rows.Weight(row));
            if (edge.Weight < stored.Find(edge.Tail, edge.Head, Constraints.None, wantsRoute: false).Cost)
                edges.Add(edge);
        }

        return edges.Count <= limit ? [.. edges] : null;
    }

    /// <summary>From the head of one edge, the cost of a stored stretch and then each edge.</summary>
    public Block<double> After(int edge) => _between.Slice((long)edge * Edges.Length, Edges.Length);

    /// <summary>Writes the cost from a node of a stored stretch and then each edge.</summary>
    public void MeasureFirstEdges(int from, UpwardSearch forward, Block<double> core, Span<double> costs)
    {
        forward.Start(from);
        Tails.Measure(forward, core, costs);
        for (int edge = 0; edge < costs.Length; edge++)
            costs[edge] += Edges[edge].Weight;
    }
}
