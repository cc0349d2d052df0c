using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>The acyclic graph of the components, in both directions. Forward edges lead to lower numbers.</summary>
internal sealed class Condensation
{
    /// <summary>A pass over fewer components and edges is over before a thread has started.</summary>
    private const int LeastItemsForThreads = 1 << 17;

    public Condensation(StronglyConnectedComponents components, Adjacency dag, IndexBuild build)
    {
        Components = components;
        Forward = dag;
        Backward = AdjacencyBuilder.Transpose(dag, build.Scratch, build.Job);

        // Threads need scratch as their shares fall out, and whether an index fits in --memory must not depend on that.
        Threads = Items < LeastItemsForThreads || MemoryBudget.WantsScratchUpFront ? 1 : build.Job.Threads;
        Sizes = build.Scratch.New<byte>(components.Count);
        foreach (int component in components.Of)
            Sizes[component] = (byte)Math.Min(2, Sizes[component] + 1);
    }

    public StronglyConnectedComponents Components { get; }

    public Adjacency Forward { get; }

    public Adjacency Backward { get; }

    /// <summary>For each component, how many nodes it has, up to 2.</summary>
    public Block<byte> Sizes { get; }

    /// <summary>The threads that are worth starting for an index of it.</summary>
    public int Threads { get; }

    public int Count => Components.Count;

    /// <summary>The components and edges together, by which the time of a build is allowed.</summary>
    public long Items => Count + Forward.EdgeCount;

    public static int Greatest(Block<int> numbers)
    {
        int greatest = 0;
        foreach (int number in numbers)
            greatest = Math.Max(greatest, number);
        return greatest;
    }

    /// <summary>
    /// Does some work along the edges and against them, side by side. The backward work may run on another thread, and
    /// so must report no progress.
    /// </summary>
    public (T Forward, T Backward) InBothDirections<T>(Func<bool, T> work)
        where T : struct
    {
        (T Forward, T Backward) results = default;
        ParallelLoop.Alongside(
            () => results.Forward = work(true),
            count: 1,
            Threads,
            _ => results.Backward = work(false)
        );
        return results;
    }

    /// <summary>For each component, the edges of the longest path from it in one direction.</summary>
    public Block<int> LongestPaths(bool forward, Arena arena)
    {
        var edges = Edges(forward);
        var lengths = arena.New<int>(Count);
        for (int step = 0; step < Count; step++)
        {
            int component = AtStep(step, forward);
            int length = 0;
            foreach (int neighbour in edges.Neighbours(component))
                length = Math.Max(length, lengths[neighbour] + 1);
            lengths[component] = length;
        }

        return lengths;
    }

    /// <summary>Gives each node its component's value, which spares a query one read.</summary>
    public Block<T> ByNode<T>(Block<T> byComponent, Arena arena)
        where T : unmanaged
    {
        var byNode = arena.New<T>(Components.Of.Length);
        for (int node = 0; node < byNode.Length; node++)
            byNode[node] = byComponent[Components.Of[node]];
        return byNode;
    }

    public Adjacency Edges(bool forward) => forward ? Forward : Backward;

    /// <summary>
    /// The component at a step of a pass in which each comes after its neighbours in one direction. A step past the end
    /// gives the last, so that a pass may look ahead.
    /// </summary>
    public int AtStep(int step, bool forward)
    {
        int place = Math.Min(step, Count - 1);
        return forward ? place : Count - 1 - place;
    }
}
