using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;

namespace FastReach.PathCollections;

/// <summary>
/// One move of a rider, between two positions of a stored path or over an edge on none. For such an edge,
/// <c>Board</c> is unused and <c>End</c> is its label.
/// </summary>
/// <param name="Path">The stored path, <see cref="RiddenEdge.NoPath"/> or <see cref="OnFoot"/>.</param>
/// <param name="Board">The position at which it starts.</param>
/// <param name="End">The position at which it ends.</param>
internal readonly record struct Ride(int Path, int Board, int End)
{
    public const int OnFoot = -2;

    public int Hops => Path < 0 ? 1 : End - Board;

    public static Ride OverEdge(int label) => new(RiddenEdge.NoPath, Board: 0, End: label);

    public static Ride Walk(int label) => new(OnFoot, Board: 0, End: label);
}

/// <summary>A graph as a rider sees it: stored paths to ride, and edges to walk.</summary>
internal sealed class TransitView
{
    private const int NoLabel = 0;

    public TransitView(IndexCatalog indexes)
    {
        var graph = indexes.Graph;

        // With no paths to walk between, "transfer" is a label like any other, as in a graph of payments.
        bool mayHaveWalks = graph.PathCount > 0 && graph.HasLooseEdges;
        WalkLabel = mayHaveWalks ? graph.Labels.Find(RiddenEdge.WalkLabel) + 1 : NoLabel;

        // The index of no paths is not worth reporting, so it gets a job that nobody watches.
        var job = graph.PathCount == 0 ? new Job() : null;
        Index = indexes.Require(PIndex.Kind, job);
    }

    public PIndex Index { get; }

    /// <summary>The label of walks plus one, if the graph has walks.</summary>
    public int WalkLabel { get; }

    public bool AllowsWalks(in Constraints constraints) => WalkLabel != NoLabel && constraints.AllowsLabel(WalkLabel);

    /// <summary>Whether an edge with the label of walks is one, and not a step of a stored path.</summary>
    public bool IsWalk(int from, int to)
    {
        var visits = Index.Of(from);
        for (int i = 0; i < visits.Count; i++)
        {
            int path = visits.Paths[i];
            int next = visits.Positions[i] + 1;
            var nodes = Index.Paths[path];
            if (next < nodes.Length && nodes[next] == to && Index.Paths.Label(path, next) == WalkLabel)
                return false;
        }

        return true;
    }

    /// <summary>Appends the edges of a ride that ends at a node, and the nodes that they lead to.</summary>
    public void Append(Ride ride, int end, PooledStack<int> route, PooledStack<RiddenEdge> edges)
    {
        if (ride.Path < 0)
        {
            route.Push(end);
            edges.Push(new(RiddenEdge.NoPath, Label: ride.End, Boards: ride.Path != Ride.OnFoot));
            return;
        }

        for (int position = ride.Board + 1; position <= ride.End; position++)
        {
            route.Push(Index.Paths[ride.Path][position]);
            edges.Push(new(ride.Path, Index.Paths.Label(ride.Path, position), Boards: position == ride.Board + 1));
        }
    }
}
