using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Threads;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>Decides whether a hierarchy pays, contracts the graph, and lays the result out for queries.</summary>
internal sealed unsafe class HierarchyBuilder(IndexBuild build)
{
    /// <summary>An arc is stored as its head, its weight and its <see cref="ShortcutHalves"/>.</summary>
    private const int ArcBytes = sizeof(int) + sizeof(double) + (3 * sizeof(int));

    /// <summary>A cell of the core's table is a distance and a parent.</summary>
    private const int CellBytes = sizeof(double) + sizeof(ushort);

    /// <summary>Contraction aims at a core no larger than this, since the table grows with its square.</summary>
    private const int WantedCore = 2048;

    /// <summary>A contraction that stops early still gets a table for a core of up to this many nodes.</summary>
    private const int LargestTable = 3072;

    /// <summary>The steps that the table of any graph is allowed, however small.</summary>
    private const long LeastTableWork = 500_000_000;

    /// <summary>The further steps allowed for each edge of the graph.</summary>
    private const long TableWorkPerEdge = 200;

    /// <summary>A weight of at most this share of all weights together may be rounded away in a sum.</summary>
    private const double VanishingShare = 1e-13;

    private const int Unnumbered = -1;

    private readonly int _nodeCount = build.Graph.NodeCount;

    /// <summary>Each node has a number and an offset in each direction; the rest is a few single values.</summary>
    private readonly long _fixedBytes = (3L * sizeof(int) * build.Graph.NodeCount) + 16;

    public SectionParts Build()
    {
        bool optional = build.Purpose == IndexPurpose.Default;
        if (optional && RoadLikeness.IsSmallWorld(build.Graph))
            throw NotWorthIt();
        var graph = new ContractionGraph(build.Graph, build.Scratch);
        var removed = Contract(graph);
        int core = removed.Span.Count(false);
        bool hasTable = AffordsTable(graph, core);
        if (optional && !hasTable && 2 * graph.ArcsLeft > build.Graph.EdgeCount)
            throw NotWorthIt();

        var numbering = Number(graph, removed, core);
        var up = Lay(graph.Out, numbering);
        var down = graph.IsSymmetric ? up : Lay(graph.In, numbering);
        var parts = new SectionParts();
        parts.AddValue(ContractionHierarchy.Layout.CoreSize, build.Arena, core);
        parts.AddValue(ContractionHierarchy.Layout.MayLoop, build.Arena, MayLoop());
        parts.Add(ContractionHierarchy.Layout.NumberOf, numbering.NumberOf);
        up.AddTo(parts);
        (graph.IsSymmetric ? new Adjacency(first: default, heads: default) : down).AddTo(parts);
        parts.Add(ContractionHierarchy.Layout.Halves, Split(graph, up, down, numbering));
        AddTable(up, hasTable ? core : 0, parts);
        return parts;
    }

    private static IndexRefusedException NotWorthIt() =>
        new("would not pay, since this graph does not contract well (`--index hierarchy` builds it all the same)");

    /// <summary>Contracts within the budget, and returns which nodes were removed.</summary>
    private Block<bool> Contract(ContractionGraph graph)
    {
        // An arc of the core is stored in both directions, so room is counted as if every arc were one.
        const int CoreArcBytes = 2 * ArcBytes;
        build.Claim(_fixedBytes + (CoreArcBytes * graph.ArcsEver), exact: false);
        long room = build.Budget - _fixedBytes;
        long mostArcs = Math.Min(room / CoreArcBytes, int.MaxValue / 2);

        // The table gets at most 16 cells a node and half of the room, and the core at most a quarter of the nodes.
        double coreForGraph = Math.Min(4 * Math.Sqrt(_nodeCount), _nodeCount / 4);
        double coreForRoom = Math.Sqrt(room / (2.0 * CellBytes));
        int coreWanted = (int)Math.Min(WantedCore, Math.Min(coreForGraph, coreForRoom));
        using var scratch = new Arena();
        return new Contractor(build, graph, scratch).Run(coreWanted, mostArcs);
    }

    private bool AffordsTable(ContractionGraph graph, int core)
    {
        if (core > LargestTable)
            return false;
        long arcBytes = ArcBytes * (graph.ArcsEver + graph.ArcsLeft);
        long tableBytes = (long)core * core * CellBytes;
        long mostWork = LeastTableWork + (TableWorkPerEdge * build.Graph.EdgeCount);
        return _fixedBytes + arcBytes + tableBytes <= build.Budget && core * graph.ArcsLeft <= mostWork;
    }

    private bool MayLoop()
    {
        double least = double.MaxValue;
        double total = 0;
        for (int node = 0; node < _nodeCount; node++)
        {
            var edges = build.Graph.Forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                least = Math.Min(least, edges.Weight(i));
                total += edges.Weight(i);
            }
        }

        return least <= total * VanishingShare;
    }

    /// <summary>
    /// Numbers nodes as depth-first searches up the hierarchy meet them, so that those of one query lie together.
    /// </summary>
    private Numbering Number(ContractionGraph graph, Block<bool> removed, int core)
    {
        var numberOf = build.Arena.New<int>(_nodeCount);
        var nodeOf = build.Scratch.New<int>(_nodeCount);
        numberOf.Span.Fill(Unnumbered);
        using var stack = new PooledStack<int>();
        int nextInCore = 0;
        int nextRemoved = core;
        for (int root = 0; root < _nodeCount; root++)
        {
            stack.Push(root);
            while (stack.Count > 0)
            {
                int node = stack.Pop();
                if (numberOf[node] != Unnumbered)
                    continue;
                ref int next = ref removed[node] ? ref nextRemoved : ref nextInCore;
                numberOf[node] = next;
                nodeOf[next] = node;
                next++;
                foreach (var arc in graph.Out(node))
                    stack.Push(arc.Head);
            }
        }

        return new(numberOf, nodeOf);
    }

    /// <summary>Sorts each node's arcs in place by their new numbers, and copies them out in that order.</summary>
    private Adjacency Lay(Func<int, Block<Arc>> arcsOf, Numbering numbering)
    {
        var (numberOf, nodeOf) = numbering;
        var first = build.Arena.New<int>(_nodeCount + 1L);
        var heads = new NativeList<int>(build.Arena);
        var weights = new NativeList<double>(build.Arena);
        for (int number = 0; number < _nodeCount; number++)
        {
            var arcs = arcsOf(nodeOf[number]);
            foreach (var arc in arcs)
                heads.Add(numberOf[arc.Head]);
            heads.Items.Span[first[number]..].Sort(arcs.Span);
            foreach (var arc in arcs)
                weights.Add(arc.Weight);
            first[number + 1] = heads.Count;
        }

        return new(first, heads.Trim(), weights.Trim());
    }

    /// <summary>The halves of every arc, by its number.</summary>
    private Block<ShortcutHalves> Split(ContractionGraph graph, Adjacency up, Adjacency down, Numbering numbering)
    {
        var (numberOf, nodeOf) = numbering;
        var halves = build.Arena.New<ShortcutHalves>(up.EdgeCount + down.EdgeCount);
        long nextUp = 0;
        long nextDown = up.EdgeCount;
        foreach (int node in nodeOf)
        {
            foreach (var arc in graph.Out(node))
                halves[nextUp++] = HalvesOf(node, arc, arc.Head);
            foreach (var arc in graph.In(node))
                halves[nextDown++] = HalvesOf(arc.Head, arc, node);
        }

        InlinePlainEdges(halves);
        return halves;

        ShortcutHalves HalvesOf(int from, Arc arc, int to)
        {
            if (arc.Via == Arc.Original)
                return new(First: 0, Second: ~to, Hops: 1);
            int first = ContractionHierarchy.ArcBetween(up, down, numberOf[from], numberOf[arc.Via]);
            int second = ContractionHierarchy.ArcBetween(up, down, numberOf[arc.Via], numberOf[to]);
            return new(first, second, arc.Hops);
        }
    }

    /// <summary>
    /// Where a half is a plain edge, puts the complement of the node at its end in place of its number.
    /// </summary>
    private static void InlinePlainEdges(Block<ShortcutHalves> halves)
    {
        foreach (ref var arc in halves)
        {
            if (arc.Hops != 1)
                arc = new(Inlined(arc.First), Inlined(arc.Second), arc.Hops);
        }

        int Inlined(int half) => halves[half].Hops == 1 ? halves[half].Second : half;
    }

    private void AddTable(Adjacency up, int core, SectionParts parts)
    {
        var costs = build.Arena.New<double>((long)core * core);
        var parents = build.Arena.New<ushort>((long)core * core);
        var frontiers = new DijkstraFrontier?[build.Job.Threads];
        void FillRow(int thread, int from)
        {
            var frontier = frontiers[thread] ??= new(build.Scratch, core);
            frontier.Start(from);
            while (double.IsFinite(frontier.LeastCost))
                frontier.Expand(up, default(AllEdges));
            for (int to = 0; to < core; to++)
            {
                int cell = (from * core) + to;
                costs[cell] = frontier.CostOf(to);
                parents[cell] = (ushort)(
                    double.IsFinite(costs[cell]) ? frontier.ParentOf(to) : DijkstraFrontier.NoParent
                );
            }
        }

        ParallelLoop.ForEach(core, frontiers.Length, build.Job, FillRow);
        parts.Add(ContractionHierarchy.Layout.CoreCosts, costs);
        parts.Add(ContractionHierarchy.Layout.CoreParents, parents);
    }

    /// <summary>The hierarchy's number for each node of the graph, and the node for each number.</summary>
    private readonly record struct Numbering(Block<int> NumberOf, Block<int> NodeOf);
}
