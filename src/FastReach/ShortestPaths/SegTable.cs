using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The SegTable of Gao et al.: a segment for every pair of nodes whose distance is at most a threshold, and every edge between
/// nodes that are further apart. Each keeps the node before its end, from which it is unpacked.
/// </summary>
internal sealed unsafe class SegTable(Parts parts)
{
    public static readonly IndexKind<SegTable> Kind = new(
        42,
        1,
        "segtable",
        build => new Builder(build).Build(),
        (_, parts) => new(parts)
    );

    private readonly Block<int> _beforeEnd = parts.Get<int>(1);

    public double Threshold { get; } = parts.Value<double>(0);

    public Adjacency Outgoing { get; } = new(parts, 2);

    public Adjacency Incoming { get; } = new(parts, 6);

    /// <summary>Appends the nodes of a chain of segments.</summary>
    public void Unpack(ReadOnlySpan<int> ends, PooledStack<int> route)
    {
        route.Push(ends[0]);
        for (int i = 1; i < ends.Length; i++)
        {
            int start = ends[i - 1],
                length = route.Count;
            for (
                int node = ends[i];
                node != start;
                node = _beforeEnd[Outgoing.FirstNumber(start) + Outgoing.Of(start).Seek(node)]
            )
                route.Push(node);
            route.Items[length..].Reverse();
        }
    }

    private sealed class Builder(IndexBuild build)
    {
        private const int SegmentBytes = 28,
            Samples = 256,
            WantedSegmentsPerEdge = 4;

        private readonly Adjacency _forward = build.Graph.Forward;
        private readonly Frontier _frontier = new(build.Scratch, build.Graph.NodeCount);
        private readonly NativeList<int> _ends = new(build.Scratch);
        private readonly int _nodeCount = build.Graph.NodeCount;
        private readonly long _fixedBytes = (8L * build.Graph.NodeCount) + 16;

        public Parts Build()
        {
            double threshold = build.Catalog.Settings.Threshold is >= 0 and var given ? given + 0.0 : ChooseThreshold();
            var first = build.Arena.New<int>(_nodeCount + 1L);
            NativeList<int> heads = new(build.Arena),
                beforeEnd = new(build.Arena);
            var costs = new NativeList<double>(build.Arena);
            for (int node = 0; node < _nodeCount; first[++node] = heads.Count)
            {
                if ((node & 255) == 0)
                    build.Job.Advance(node, _nodeCount);
                FindSegments(node, threshold, long.MaxValue);
                long segments = heads.Length + _ends.Length;
                if (_fixedBytes + (segments * SegmentBytes) > build.Budget || segments > Capacity.Edges)
                {
                    long needed = _fixedBytes + (long)((double)segments * SegmentBytes / (node + 1) * _nodeCount);
                    throw new IndexRefusedException(
                        $"needs about {Wording.Size(needed)} at threshold {threshold}, and the budget is {Wording.Size(build.Budget)} (build with a lower --threshold or a larger --index-budget)"
                    );
                }

                _ends.Items.Span.Sort();
                foreach (int end in _ends.Items)
                {
                    heads.Add(end);
                    costs.Add(_frontier.CostOf(end));
                    beforeEnd.Add(_frontier.ParentOf(end));
                }
            }

            var outgoing = new Adjacency(first, heads.Trim(), costs.Trim());
            return AdjacencyBuilder
                .Transpose(outgoing, build.Arena, build.Job)
                .AddTo(outgoing.AddTo(new Parts().AddValue(build.Arena, threshold).Add(beforeEnd.Trim())));
        }

        /// <summary>Lists the ends of a node's segments, or at least a given number of them. The frontier holds their costs and parents.</summary>
        private void FindSegments(int node, double threshold, long enough)
        {
            _ends.Clear();
            _frontier.Start(node);
            for (
                _frontier.Expand(_forward, default(AllEdges), threshold);
                double.IsFinite(_frontier.LeastCost) && _ends.Length < enough;

            )
                _ends.Add(_frontier.Expand(_forward, default(AllEdges), threshold));
            var edges = _forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                if (double.IsInfinity(_frontier.CostOf(edges.Heads[i])))
                    _ends.Add(edges.Heads[i]);
                _frontier.Improve(edges.Heads[i], edges.Weight(i), node);
            }
        }

        /// <summary>Halves a threshold, from 8 times the median weight, until a sample of nodes shows few enough segments.</summary>
        private double ChooseThreshold()
        {
            int[] sample =
            [
                .. Enumerable
                    .Range(0, Math.Min(Samples, _nodeCount))
                    .Select(i => (int)((long)i * _nodeCount / Math.Min(Samples, _nodeCount))),
            ];
            double[] weights =
            [
                .. sample
                    .Select(_forward.Of)
                    .SelectMany(edges => Enumerable.Range(0, Math.Min(16, edges.Count)).Select(i => edges.Weight(i)))
                    .Where(weight => weight > 0)
                    .Order(),
            ];
            double room =
                Math.Min(
                    WantedSegmentsPerEdge * _forward.EdgeCount,
                    (build.Budget - _fixedBytes) / (1.5 * SegmentBytes)
                )
                * sample.Length
                / Math.Max(1, _nodeCount);
            for (
                double threshold = weights.Length == 0 ? 0 : 8 * weights[weights.Length / 2];
                threshold > 0 && threshold >= weights[0];
                threshold /= 2
            )
            {
                long left = (long)room;
                for (int i = 0; i < sample.Length && left >= 0; left -= _ends.Length)
                    FindSegments(sample[i++], threshold, left + 1);
                if (left >= 0)
                    return threshold;
            }

            return 0;
        }
    }
}
