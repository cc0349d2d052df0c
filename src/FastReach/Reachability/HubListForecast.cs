using System.Runtime.Intrinsics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// Tells from a sample how long complete hub lists would be, before they are built. A hub is in a component's list
/// exactly if no earlier hub lies on a path between them. So one pass in topological order finds the lists of 16
/// components, each in a lane that holds the earliest hub on any path from it so far.
/// </summary>
internal static unsafe class HubListForecast
{
    private const int StepsAhead = 8;

    /// <summary>The lane of a sample that has no path here.</summary>
    private const int Unreached = int.MaxValue;

    /// <summary>About how many entries all the lists would hold, of the hubs from some rank on.</summary>
    /// <param name="dag">The components.</param>
    /// <param name="rankOf">The rank of each component's hub. The components of one chain may share a rank.</param>
    /// <param name="leastRank">The first rank that counts.</param>
    /// <param name="build">Hears of progress.</param>
    public static long Entries(Condensation dag, Block<int> rankOf, int leastRank, IndexBuild build)
    {
        using var scratch = new Arena();
        var earliest = scratch.NewLines<Vector512<int>>(dag.Count, out _);
        long sampled = CountHubs(dag, forward: true, rankOf, leastRank, earliest, build);
        sampled += CountHubs(dag, forward: false, rankOf, leastRank, earliest, build);
        return sampled * dag.Count / Vector512<int>.Count;
    }

    /// <summary>The same for a <see cref="TwoHopIndex"/> with its hubs in some order.</summary>
    public static long Hubs(Condensation dag, Block<int> order, IndexBuild build)
    {
        using var scratch = new Arena();
        return Entries(dag, HubOrder.Ranks(order, scratch), leastRank: HubRecord.MaskedHubs, build);
    }

    private static long CountHubs(
        Condensation dag,
        bool forward,
        Block<int> rankOf,
        int leastRank,
        Block<Vector512<int>> earliest,
        IndexBuild build
    )
    {
        // The samples lie evenly along the topological order, each in the middle of its share.
        var edges = dag.Edges(forward);
        var unreached = Vector512.Create(Unreached);
        int share = Math.Max(1, dag.Count / Vector512<int>.Count);
        var samples = (Vector512<int>.Indices * share) + Vector512.Create(share / 2);
        var counts = Vector512<int>.Zero;
        for (int step = 0; step < dag.Count; step++)
        {
            build.Job.AdvanceAtStride(step, dag.Count);
            foreach (int later in edges.Neighbours(dag.AtStep(step + StepsAhead, forward)))
                MemoryHints.Prefetch(earliest.Start + later);
            int component = dag.AtStep(step, forward);
            var before = unreached;
            foreach (int neighbour in edges.Neighbours(component))
                before = Vector512.Min(before, earliest[neighbour]);

            var rank = Vector512.Create(rankOf[component]);
            var isReached = Vector512.LessThan(before, unreached);
            var isSample = Vector512.Equals(samples, Vector512.Create(component));
            earliest[component] = Vector512.ConditionalSelect(
                isReached | isSample,
                Vector512.Min(before, rank),
                unreached
            );

            // A true lane is -1.
            if (rankOf[component] >= leastRank)
                counts -= isSample | (isReached & Vector512.LessThan(rank, before));
        }

        return Vector512.Sum(counts);
    }
}
