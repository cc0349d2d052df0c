using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;
using Finish = FastReach.Reachability.Chains.TwoOrderIndex.Finish;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Builds a <see cref="TwoOrderIndex"/>. One depth-first search takes each node's edges as they are stored, and a
/// second takes them the other way round. A node finishes after all that it reaches in any such search. The index is
/// kept only once the converse is proved for this graph.
/// </summary>
internal static unsafe class TwoOrderIndexBuilder
{
    /// <summary>A graph that can be drawn without crossings has fewer edges for each node.</summary>
    private const int MostMeanDegree = 3;

    /// <summary>Null if the orders would say yes to some pair with no path. The arena takes what is built.</summary>
    public static SectionParts? TryBuild(Condensation dag, Arena arena, IndexBuild build)
    {
        var graph = build.Graph;
        long bytes = ChainIndex.CommonBytes(dag) + ((long)sizeof(Finish) * graph.NodeCount);
        if (dag.Forward.EdgeCount > (long)MostMeanDegree * dag.Count || bytes > build.Budget)
            return null;

        // Without the shortcut for a giant component, the components are numbered by one plain search.
        using var scratch = new Arena();
        var components = StronglyConnectedComponents.Find(graph.Forward, backward: null, scratch, build.Job);
        var edges = components.Condense(graph.Forward, backward: null, scratch, build.Job);
        if (FinishLastEdgeFirst(edges, scratch, build.Job) is not { } second)
            return null;
        var finishes = arena.New<Finish>(graph.NodeCount);
        for (int node = 0; node < finishes.Length; node++)
            finishes[node] = new(components.Of[node], second[components.Of[node]]);
        return ChainIndex.Assemble(
            ChainIndexForm.TwoOrders,
            dag,
            arena,
            parts => parts.Add(TwoOrderIndex.FinishesPart, finishes)
        );
    }

    /// <summary>Each component's place in the second order; null as soon as a component fails the proof.</summary>
    private static Block<int>? FinishLastEdgeFirst(Adjacency edges, Arena scratch, Job job)
    {
        var finished = new FinishedRanges(edges.NodeCount, scratch);
        var path = new NativeList<(int Component, int EdgesLeft)>(scratch);
        for (int root = edges.NodeCount - 1; root >= 0; root--)
        {
            if (!finished.Has(root))
                path.Add((root, edges.Neighbours(root).Length));
            while (path.Length > 0)
            {
                var (component, edgesLeft) = path.Pop();
                var successors = edges.Neighbours(component);
                if (edgesLeft > 0)
                {
                    int next = successors[edgesLeft - 1];
                    path.Add((component, edgesLeft - 1));
                    if (!finished.Has(next))
                        path.Add((next, edges.Neighbours(next).Length));
                    continue;
                }

                job.AdvanceAtStride(finished.Count, edges.NodeCount);
                if (!SuccessorsCoverAllBelow(component, successors, finished))
                    return null;
                finished.Add(component);
            }
        }

        return finished.Places;
    }

    /// <summary>
    /// Whether each component that comes earlier in both orders also comes no later than some successor in both. By
    /// induction that successor reaches it.
    /// </summary>
    private static bool SuccessorsCoverAllBelow(int component, ReadOnlySpan<int> successors, FinishedRanges finished)
    {
        int end = component;
        int covered = 0;
        for (int i = successors.Length - 1; i >= 0; i--)
        {
            if (finished.LatestIn(successors[i] + 1, end) > covered)
                return false;
            covered = Math.Max(covered, finished.Places[successors[i]]);
            end = successors[i];
        }

        return finished.LatestIn(0, end) <= covered;
    }

    /// <summary>
    /// A segment tree over the first order that holds the latest place in the second, counted from 1. Entry i covers
    /// entries 2i and 2i + 1, and the components are the second half.
    /// </summary>
    private sealed class FinishedRanges(int componentCount, Arena arena)
    {
        private readonly Block<int> _latest = arena.New<int>(2L * componentCount);

        public int Count { get; private set; }

        public Block<int> Places => _latest.Slice(componentCount, componentCount);

        public bool Has(int component) => Places[component] > 0;

        public void Add(int component)
        {
            Count++;
            for (long at = (long)componentCount + component; at > 0; at /= 2)
                _latest[at] = Count;
        }

        /// <summary>Among the components from one up to another; 0 if none has finished.</summary>
        public int LatestIn(int begin, int end)
        {
            int latest = 0;
            long low = (long)componentCount + begin;
            long high = (long)componentCount + end;
            for (; low < high; low /= 2, high /= 2)
            {
                if (low % 2 == 1)
                    latest = Math.Max(latest, _latest[low++]);
                if (high % 2 == 1)
                    latest = Math.Max(latest, _latest[--high]);
            }

            return latest;
        }
    }
}
