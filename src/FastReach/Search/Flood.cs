using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// A breadth-first search that goes a few nodes at a time, to show that one end of a query is shut in without the
/// other.
/// </summary>
internal sealed unsafe class Flood(Adjacency adjacency, Arena arena)
{
    private readonly Trail _trail = new(arena, adjacency.NodeCount);
    private int _next;
    private int _otherEnd;

    public long Expanded { get; private set; }

    public void Start(int end, int otherEnd)
    {
        _trail.Start(end);
        _next = 0;
        _otherEnd = otherEnd;
    }

    /// <summary>Expands at most so many more nodes, and returns whether it is now sure that there is no path.</summary>
    public bool IsShutIn(int steps, in Constraints constraints)
    {
        var trail = _trail;
        if (trail.Has(_otherEnd))
            return false;
        int first = _next;
        int next = first;
        for (; next < trail.Count && next - first < steps; next++)
        {
            var edges = adjacency.Of(trail[next]);
            for (int i = 0; i < edges.Count; i++)
            {
                if (constraints.Allows(edges, i))
                    trail.TryAdd(edges.Heads[i], next);
            }
        }

        _next = next;
        Expanded += next - first;
        return next == trail.Count && !trail.Has(_otherEnd);
    }
}

/// <summary>A <see cref="Flood"/> from each end of a query.</summary>
internal sealed class Floods(GraphData graph, Arena arena)
{
    public Flood FromTarget { get; } = new(graph.Backward, arena);

    public Flood FromSource { get; } = new(graph.Forward, arena);

    public long Expanded => FromSource.Expanded + FromTarget.Expanded;

    public void Start(int from, int to)
    {
        FromSource.Start(from, to);
        FromTarget.Start(to, from);
    }

    public bool IsEitherShutIn(int steps, in Constraints constraints) =>
        FromSource.IsShutIn(steps, constraints) || FromTarget.IsShutIn(steps, constraints);
}
