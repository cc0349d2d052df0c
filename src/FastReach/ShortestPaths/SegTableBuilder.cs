using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>Builds a <see cref="SegTable"/> by a search from every node that stops at the threshold.</summary>
internal sealed unsafe class SegTableBuilder(IndexBuild build)
{
    /// <summary>A segment is stored as an end and a cost in each direction, and the node before its end.</summary>
    private const int SegmentBytes = (2 * (sizeof(int) + sizeof(double))) + sizeof(int);

    /// <summary>A threshold is chosen from so many evenly spaced nodes.</summary>
    private const int Samples = 256;

    /// <summary>The most weights taken from one sampled node, so that a hub does not decide the median.</summary>
    private const int WeightsPerSample = 16;

    /// <summary>The first threshold tried, in median weights.</summary>
    private const int FirstThresholdInMedians = 8;

    /// <summary>A chosen threshold keeps the table within this multiple of the graph.</summary>
    private const int WantedSegmentsPerEdge = 4;

    /// <summary>
    /// A chosen threshold leaves room for the whole graph to have this many times the segments that the sample
    /// suggests.
    /// </summary>
    private const double SampleMargin = 1.5;

    /// <summary>Progress is reported once in 256 nodes.</summary>
    private const int ProgressMask = 255;

    private readonly Adjacency _forward = build.Graph.Forward;
    private readonly DijkstraFrontier _frontier = new(build.Scratch, build.Graph.NodeCount);
    private readonly NativeList<int> _ends = new(build.Scratch);
    private readonly int _nodeCount = build.Graph.NodeCount;

    /// <summary>Each node has an offset in each direction; the rest is a few single values.</summary>
    private readonly long _fixedBytes = (2L * sizeof(int) * build.Graph.NodeCount) + 16;

    public SectionParts Build()
    {
        // Adding zero turns a given -0 into 0.
        double given = build.Catalog.Settings.Threshold;
        double threshold = given >= 0 ? given + 0.0 : ChooseThreshold();
        var first = build.Arena.New<int>(_nodeCount + 1L);
        var heads = new NativeList<int>(build.Arena);
        var beforeEnd = new NativeList<int>(build.Arena);
        var costs = new NativeList<double>(build.Arena);
        for (int node = 0; node < _nodeCount; node++)
        {
            if ((node & ProgressMask) == 0)
                build.Job.Advance(node, _nodeCount);
            FindSegments(node, threshold, enough: long.MaxValue);
            long segments = heads.Length + _ends.Length;
            if (_fixedBytes + (segments * SegmentBytes) > build.Budget || segments > GraphLimits.Edges)
                throw TooLarge(threshold, segments, nodesDone: node + 1);

            _ends.Items.Span.Sort();
            foreach (int end in _ends.Items)
            {
                heads.Add(end);
                costs.Add(_frontier.CostOf(end));
                beforeEnd.Add(_frontier.ParentOf(end));
            }

            first[node + 1] = heads.Count;
        }

        var outgoing = new Adjacency(first, heads.Trim(), costs.Trim());
        var incoming = AdjacencyBuilder.Transpose(outgoing, build.Arena, build.Job);
        var parts = new SectionParts();
        parts.AddValue(SegTable.Layout.Threshold, build.Arena, threshold);
        parts.Add(SegTable.Layout.BeforeEnd, beforeEnd.Trim());
        outgoing.AddTo(parts);
        incoming.AddTo(parts);
        return parts;
    }

    private IndexRefusedException TooLarge(double threshold, long segments, int nodesDone)
    {
        long needed = _fixedBytes + (long)((double)segments * SegmentBytes / nodesDone * _nodeCount);
        return new(
            $"needs about {MessageText.Size(needed)} at threshold {threshold}, "
                + $"and the budget is {MessageText.Size(build.Budget)} "
                + "(build with a lower --threshold or a larger --index-budget)"
        );
    }

    /// <summary>
    /// Lists the ends of a node's segments, or at least a given number of them. The frontier holds their costs and
    /// parents.
    /// </summary>
    private void FindSegments(int node, double threshold, long enough)
    {
        _ends.Clear();
        _frontier.Start(node);
        _frontier.Expand(_forward, default(AllEdges), threshold);
        while (double.IsFinite(_frontier.LeastCost) && _ends.Length < enough)
        {
            int end = _frontier.Expand(_forward, default(AllEdges), threshold);
            _ends.Add(end);
        }

        var edges = _forward.Of(node);
        for (int i = 0; i < edges.Count; i++)
        {
            if (double.IsInfinity(_frontier.CostOf(edges.Heads[i])))
                _ends.Add(edges.Heads[i]);
            _frontier.Improve(edges.Heads[i], edges.Weight(i), node);
        }
    }

    /// <summary>
    /// Halves a threshold, from a multiple of the median weight, until a sample of nodes shows few enough segments.
    /// </summary>
    private double ChooseThreshold()
    {
        int[] sample = SampleNodes();
        var weights = SortedPositiveWeights(sample);
        if (weights.Count == 0)
            return 0;

        double segmentsInBudget = (build.Budget - _fixedBytes) / (SampleMargin * SegmentBytes);
        double mostSegments = Math.Min(WantedSegmentsPerEdge * _forward.EdgeCount, segmentsInBudget);
        long mostInSample = (long)(mostSegments * sample.Length / _nodeCount);
        double median = weights[weights.Count / 2];
        for (double threshold = FirstThresholdInMedians * median; threshold >= weights[0]; threshold /= 2)
        {
            if (HasAtMost(mostInSample, sample, threshold))
                return threshold;
        }

        return 0;
    }

    private int[] SampleNodes()
    {
        int[] sample = new int[Math.Min(Samples, _nodeCount)];
        for (int i = 0; i < sample.Length; i++)
            sample[i] = (int)((long)i * _nodeCount / sample.Length);
        return sample;
    }

    private List<double> SortedPositiveWeights(int[] sample)
    {
        List<double> weights = [];
        foreach (int node in sample)
        {
            var edges = _forward.Of(node);
            for (int i = 0; i < Math.Min(WeightsPerSample, edges.Count); i++)
            {
                if (edges.Weight(i) > 0)
                    weights.Add(edges.Weight(i));
            }
        }

        weights.Sort();
        return weights;
    }

    private bool HasAtMost(long segments, int[] sample, double threshold)
    {
        long left = segments;
        for (int i = 0; i < sample.Length && left >= 0; i++)
        {
            FindSegments(sample[i], threshold, enough: left + 1);
            left -= _ends.Length;
        }

        return left >= 0;
    }
}
