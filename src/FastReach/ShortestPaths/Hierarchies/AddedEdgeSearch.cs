using FastReach.Arrays;
using FastReach.Kernels;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Dijkstra's search in which the nodes are the <see cref="AddedEdges"/>: it gives the least cost from a source to the
/// end of each. Every edge leads to every other, so it keeps no heap, and a step is one pass over a row of their table.
/// </summary>
internal sealed class AddedEdgeSearch(ContractionHierarchy hierarchy, AddedEdges added, Arena arena)
{
    public const int None = -1;

    private readonly Block<double> _core = arena.New<double>(hierarchy.CoreSize);

    /// <summary>The cost of each edge as the first on a path.</summary>
    private readonly Block<double> _direct = arena.New<double>(added.Edges.Length);

    /// <summary>The best cost yet of each edge; NaN once it is settled.</summary>
    private readonly Block<double> _open = arena.New<double>(added.Edges.Length);
    private readonly NativeList<NodeCost> _settled = new(arena);
    private double _least;

    public static AddedEdgeSearch? For(ContractionHierarchy hierarchy, Arena arena) =>
        hierarchy.Added is { } added ? new(hierarchy, added, arena) : null;

    /// <summary>Starts again. The upward search is left at the source.</summary>
    public void Start(int source, UpwardSearch forward)
    {
        added.MeasureFirstEdges(source, forward, _core, _direct.Span);
        _settled.Clear();
        _open.Span.Fill(double.PositiveInfinity);
        _least = CostRowKernels.Relax(_open, _direct, 0);
    }

    /// <summary>Settles the next edge, unless that costs as much as a bound.</summary>
    public bool TrySettle(double bound, out int edge, out double cost)
    {
        cost = _least;
        edge = None;
        if (cost >= bound)
            return false;
        edge = CostRowKernels.IndexOf(_open, cost);
        _open[edge] = double.NaN;
        _settled.Add(new(edge, cost));
        _least = CostRowKernels.Relax(_open, added.After(edge), cost);
        return true;
    }

    /// <summary>The edge before a settled one on its cheapest path, or <see cref="None"/>.</summary>
    public int Before(int edge)
    {
        int before = None;
        double least = _direct[edge];
        for (int i = 0; _settled[i].Node != edge; i++)
        {
            double cost = _settled[i].Cost + added.After(_settled[i].Node)[edge];
            if (cost < least)
            {
                least = cost;
                before = _settled[i].Node;
            }
        }

        return before;
    }

    /// <summary>
    /// Starts an upward search from a source and from the head of each edge, so that its costs take them all in.
    /// </summary>
    public void StartUpwardSearch(int source, UpwardSearch forward)
    {
        Start(source, forward);
        forward.Start(source);
        while (TrySettle(double.PositiveInfinity, out int edge, out double cost))
            forward.Seed(added.Edges[edge].Head, cost);
    }
}
