using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
using FastReach.Reporting;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Strongly connected components, without recursion. As found, an edge never leads to a higher-numbered component.
/// Tarjan's search waits on one cache miss after another, so the component of the busiest node, which in most large
/// graphs is most of the graph, is first taken out as the nodes that both reach it and are reached by it.
/// </summary>
/// <param name="of">Each node's component.</param>
/// <param name="count">The number of components.</param>
/// <param name="giant">The component that was taken out first, or <see cref="NoGiant"/>.</param>
internal sealed unsafe class StronglyConnectedComponents(Block<int> of, int count, int giant)
{
    private const int NoGiant = -1;

    /// <summary>In a smaller graph both searches end before a thread has started.</summary>
    private const int LeastNodesForThreads = 1 << 16;

    public Block<int> Of => of;

    public int Count => count;

    /// <summary>The nodes of the component that was taken out first.</summary>
    public int GiantSize => of.Span.Count(giant);

    /// <summary>
    /// Finds the components. The shortcut for the giant one needs the backward edges, and is left out without them.
    /// </summary>
    public static StronglyConnectedComponents Find(Adjacency forward, Adjacency? backward, Arena arena, Job job)
    {
        using var scratch = new Arena();
        int nodeCount = forward.NodeCount;
        var tarjan = new TarjanScc(forward, arena.New<int>(nodeCount), scratch, job);
        int giant = NoGiant;
        if (backward != null && nodeCount > 0)
            giant = TakeOutGiant(tarjan, forward, backward, scratch, job);

        for (int node = 0; node < nodeCount; node++)
            tarjan.Visit(node);
        return new(tarjan.Finish(), tarjan.Count, giant);
    }

    /// <summary>
    /// The acyclic graph of the components. It needs the backward edges if <see cref="Find"/> had them.
    /// </summary>
    public Adjacency Condense(Adjacency forward, Adjacency? backward, Arena arena, Job job)
    {
        var rows = new RawEdgeList(arena);
        for (int node = 0; node < of.Length; node++)
        {
            // The giant's own lists, nearly all of which stay inside it, are never read.
            int own = of[node];
            if (own == giant)
                continue;
            foreach (int head in forward.Neighbours(node))
            {
                if (of[head] != own)
                    rows.Add(own, of[head]);
            }

            if (giant != NoGiant && AnyInGiant(backward!.Neighbours(node)))
                rows.Add(giant, own);
        }

        return AdjacencyBuilder.Group(rows, count, arena, job);
    }

    /// <summary>
    /// The same components, numbered in the order of their first nodes. It overwrites this numbering.
    /// </summary>
    public StronglyConnectedComponents InNodeOrder(Arena scratch)
    {
        var numberPlusOne = scratch.New<int>(count);
        int numbered = 0;
        foreach (ref int component in of)
        {
            if (numberPlusOne[component] == 0)
            {
                numbered++;
                numberPlusOne[component] = numbered;
            }

            component = numberPlusOne[component] - 1;
        }

        return new(of, count, giant == NoGiant ? NoGiant : numberPlusOne[giant] - 1);
    }

    /// <summary>Numbers the components that the busiest node reaches, its own last, and returns its own.</summary>
    private static int TakeOutGiant(TarjanScc tarjan, Adjacency forward, Adjacency backward, Arena scratch, Job job)
    {
        int nodeCount = forward.NodeCount;
        int pivot = Busiest(forward, backward);
        var below = new ReachableSet(forward, scratch);
        var above = new ReachableSet(backward, scratch);
        int threads = nodeCount < LeastNodesForThreads ? 1 : job.Threads;
        ParallelLoop.Alongside(() => below.Fill(pivot, job), count: 1, threads, _ => above.Fill(pivot, job));

        ulong* members = above.Nodes;
        for (int word = 0; word < BitSets.Words(nodeCount); word++)
        {
            for (ulong onlyBelow = below.Nodes[word] & ~members[word]; onlyBelow != 0; onlyBelow &= onlyBelow - 1)
                tarjan.Visit((64 * word) + BitOperations.TrailingZeroCount(onlyBelow));
            members[word] &= below.Nodes[word];
        }

        return tarjan.Close(members);
    }

    /// <summary>The first node with the greatest product of its degrees.</summary>
    private static int Busiest(Adjacency forward, Adjacency backward)
    {
        int busiest = 0;
        long bestScore = 0;
        for (int node = 0; node < forward.NodeCount; node++)
        {
            long score = (long)forward.Neighbours(node).Length * backward.Neighbours(node).Length;
            if (score > bestScore)
            {
                busiest = node;
                bestScore = score;
            }
        }

        return busiest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyInGiant(ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            if (of[node] == giant)
                return true;
        }

        return false;
    }
}
