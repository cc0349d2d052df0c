using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// A breadth-first search that goes a few nodes at a time, to show that one end of a query is cut off from the other.
/// </summary>
internal sealed unsafe class DeadEndProbe(Adjacency adjacency, Arena arena)
{
    private readonly SearchTree _tree = new(arena, adjacency.NodeCount);
    private int _next;
    private int _otherEnd;

    public long Expanded { get; private set; }

    public void Start(int end, int otherEnd)
    {
        _tree.Start(end);
        _next = 0;
        _otherEnd = otherEnd;
    }

    /// <summary>Expands at most so many more nodes, and returns whether it is now sure that there is no path.</summary>
    public bool IsCutOff(int steps, in Constraints constraints)
    {
        var tree = _tree;
        if (tree.Has(_otherEnd))
            return false;
        int first = _next;
        int next = first;
        for (; next < tree.Count && next - first < steps; next++)
        {
            var edges = adjacency.Of(tree[next]);
            for (int i = 0; i < edges.Count; i++)
            {
                if (constraints.Allows(edges, i))
                    tree.TryAdd(edges.Heads[i], next);
            }
        }

        _next = next;
        Expanded += next - first;
        return next == tree.Count && !tree.Has(_otherEnd);
    }
}

/// <summary>A <see cref="DeadEndProbe"/> from each end of a query.</summary>
internal sealed class DeadEndProbes(GraphData graph, Arena arena)
{
    public DeadEndProbe FromTarget { get; } = new(graph.Backward, arena);

    public DeadEndProbe FromSource { get; } = new(graph.Forward, arena);

    public long Expanded => FromSource.Expanded + FromTarget.Expanded;

    public void Start(int from, int to)
    {
        FromSource.Start(from, to);
        FromTarget.Start(to, from);
    }

    public bool IsEitherCutOff(int steps, in Constraints constraints) =>
        FromSource.IsCutOff(steps, constraints) || FromTarget.IsCutOff(steps, constraints);
}
