using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>Decides whether a hierarchy pays, contracts the graph, and lays the result out for queries.</summary>
internal sealed unsafe class HierarchyBuilder(IndexBuild build)
{
    private const int ArcBytes = 24,
        CellBytes = 10,
        WantedCore = 2048,
        LargestTable = 3072;
    private const long LeastTableWork = 500_000_000,
        TableWorkPerEdge = 200;

    private readonly int _nodeCount = build.Graph.NodeCount;

    public Parts Build()
    {
        bool optional = build.Purpose == IndexPurpose.Default;
        if (optional && SpreadsFast())
            throw NotWorthIt();
        long fixedBytes = (12L * _nodeCount) + 16;
        var graph = new ShrinkingGraph(build.Graph, build.Scratch);

        // An arc of the core is stored in both directions, so room is counted as if every arc were one.
        build.Claim(fixedBytes + (2 * ArcBytes * graph.ArcsEver), exact: false);
        int wanted = (int)
            Math.Min(
                Math.Min(WantedCore, 4 * Math.Sqrt(_nodeCount)),
                Math.Min(_nodeCount / 4, Math.Sqrt((build.Budget - fixedBytes) / (2.0 * CellBytes)))
            );
        var removed = new Contractor(build, graph).Run(
            wanted,
            Math.Min((build.Budget - fixedBytes) / (2 * ArcBytes), int.MaxValue / 2)
        );
        int core = removed.Span.Count(false);
        long arcBytes = ArcBytes * (graph.ArcsEver + graph.ArcsLeft);
        bool hasTable =
            core <= LargestTable
            && fixedBytes + arcBytes + ((long)core * core * CellBytes) <= build.Budget
            && core * graph.ArcsLeft <= LeastTableWork + (TableWorkPerEdge * build.Graph.EdgeCount);
        if (optional && !hasTable && 2 * graph.ArcsLeft > build.Graph.EdgeCount)
            throw NotWorthIt();

        var (numberOf, nodeOf) = Number(graph, removed, core);
        Adjacency up = Lay(graph.Out, numberOf, nodeOf),
            down = Lay(graph.In, numberOf, nodeOf);
        var parts = down.AddTo(
            up.AddTo(new Parts().AddValue(build.Arena, core).AddValue(build.Arena, MayLoop()).Add(numberOf))
        );
        return AddTable(up, hasTable ? core : 0, parts.Add(Split(graph, up, down, numberOf, nodeOf)));
    }

    private static IndexRefusedException NotWorthIt() =>
        new("would not pay, since this graph does not contract well (`--index hierarchy` builds it all the same)");

    /// <summary>Twelve hops reach hundreds of nodes on a road network, and thousands on one that shortcuts would only make denser.</summary>
    private bool SpreadsFast()
    {
        const int Samples = 16,
            Hops = 12,
            Many = 3000;
        var (trail, forward) = (new Trail(build.Scratch, _nodeCount), build.Graph.Forward);
        int fast = 0;
        for (int sample = 0; sample < Samples && _nodeCount > Many; sample++, fast += trail.Count > Many ? 1 : 0)
        {
            trail.Start((int)((long)sample * _nodeCount / Samples));
            for (int hops = 0, step = 0; hops < Hops; hops++)
            {
                for (int end = trail.Count; step < end && trail.Count <= Many; step++)
                {
                    foreach (int head in forward.Neighbours(trail[step]))
                        trail.TryAdd(head, step);
                }
            }
        }

        return 2 * fast >= Samples;
    }

    private bool MayLoop()
    {
        (double least, double total) = (double.MaxValue, 0);
        for (int node = 0; node < _nodeCount; node++)
        {
            var edges = build.Graph.Forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
                (least, total) = (Math.Min(least, edges.Weight(i)), total + edges.Weight(i));
        }

        return least <= total * 1e-13;
    }

    /// <summary>Numbers nodes as depth-first searches up the hierarchy meet them, so that those of one query lie together.</summary>
    private (Block<int> NumberOf, Block<int> NodeOf) Number(ShrinkingGraph graph, Block<bool> removed, int core)
    {
        Block<int> numberOf = build.Arena.New<int>(_nodeCount),
            nodeOf = build.Scratch.New<int>(_nodeCount);
        numberOf.Span.Fill(-1);
        using var stack = new PooledStack<int>();
        for (int root = 0, nextCore = 0, next = core; root < _nodeCount; root++)
        {
            for (stack.Push(root); stack.Count > 0; )
            {
                int node = stack.Pop();
                if (numberOf[node] >= 0)
                    continue;
                nodeOf[numberOf[node] = removed[node] ? next++ : nextCore++] = node;
                foreach (var arc in graph.Out(node))
                    stack.Push(arc.Head);
            }
        }

        return (numberOf, nodeOf);
    }

    /// <summary>Sorts each node's arcs in place by their new numbers, and copies them out in that order.</summary>
    private Adjacency Lay(Func<int, Block<Arc>> arcsOf, Block<int> numberOf, Block<int> nodeOf)
    {
        var first = build.Arena.New<int>(_nodeCount + 1L);
        var heads = new NativeList<int>(build.Arena);
        var weights = new NativeList<double>(build.Arena);
        for (int number = 0; number < _nodeCount; first[++number] = heads.Count)
        {
            var arcs = arcsOf(nodeOf[number]);
            foreach (var arc in arcs)
                heads.Add(numberOf[arc.Head]);
            heads.Items.Span[first[number]..].Sort(arcs.Span);
            foreach (var arc in arcs)
                weights.Add(arc.Weight);
        }

        return new(first, heads.Trim(), weights.Trim());
    }

    private Block<Halves> Split(
        ShrinkingGraph graph,
        Adjacency up,
        Adjacency down,
        Block<int> numberOf,
        Block<int> nodeOf
    )
    {
        Halves Of(int from, Arc arc, int to) =>
            arc.Via == Arc.Original
                ? new(0, ~to, 1)
                : new(
                    Hierarchy.ArcBetween(up, down, numberOf[from], numberOf[arc.Via]),
                    Hierarchy.ArcBetween(up, down, numberOf[arc.Via], numberOf[to]),
                    arc.Hops
                );
        var halves = build.Arena.New<Halves>(up.EdgeCount + down.EdgeCount);
        long nextUp = 0,
            nextDown = up.EdgeCount;
        foreach (int node in nodeOf)
        {
            foreach (var arc in graph.Out(node))
                halves[nextUp++] = Of(node, arc, arc.Head);
            foreach (var arc in graph.In(node))
                halves[nextDown++] = Of(arc.Head, arc, node);
        }

        int Inlined(int half) => halves[half].Hops == 1 ? halves[half].Second : half;
        foreach (ref var arc in halves)
            arc = arc.Hops == 1 ? arc : new(Inlined(arc.First), Inlined(arc.Second), arc.Hops);
        return halves;
    }

    private Parts AddTable(Adjacency up, int core, Parts parts)
    {
        var (costs, parents, frontier) = (
            build.Arena.New<double>((long)core * core),
            build.Arena.New<ushort>((long)core * core),
            new Frontier(build.Scratch, core)
        );
        for (int from = 0; from < core; from++)
        {
            build.Job.Advance(from, core);
            for (frontier.Start(from); double.IsFinite(frontier.LeastCost); )
                frontier.Expand(up, default(AllEdges));
            for (int to = 0; to < core; to++)
                (costs[(from * core) + to], parents[(from * core) + to]) = (
                    frontier.CostOf(to),
                    (ushort)frontier.ParentOf(to)
                );
        }

        return parts.Add(costs).Add(parents);
    }
}
