using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// Contraction (Geisberger et al., 2008): removes the least important node again and again, and adds a shortcut for
/// each path through it that has no witness, another path that is no dearer. Invariant: distances between the remaining
/// nodes never change. So it can stop at any time, and does when the rest, the core, is small, dense, or would take too
/// much time or room.
/// </summary>
/// <remarks>
/// It works in rounds, whose nodes are not neighbours. Threads try them side by side on the graph as it stands, and
/// then they are removed in turn. The rounds do not depend on the number of threads, and so neither does the result.
/// </remarks>
internal sealed class Contractor(IndexBuild build, ContractionGraph graph, Arena scratch)
{
    /// <summary>The steps that any graph is allowed, however small.</summary>
    private const long LeastWork = 200_000_000;

    /// <summary>The further steps allowed for each node and arc, which keeps the time linear in the graph.</summary>
    private const long WorkPerItem = 1000;

    /// <summary>Contraction stops once the remaining nodes have more arcs each than this, on average.</summary>
    private const int DensestCore = 64;

    /// <summary>
    /// A round takes one in this many of the nodes that are left, few enough to keep nearly to their order.
    /// </summary>
    private const int NodesPerCandidate = 64;
    private const int LargestRound = 8192;
    private const int PiecesPerRound = 64;

    /// <summary>
    /// Each thread has a tentative cost for every node, and removing is not shared, so more would gain little.
    /// </summary>
    private const int MostThreads = 8;

    private readonly int _nodeCount = build.Graph.NodeCount;
    private readonly Block<int> _level = scratch.New<int>(build.Graph.NodeCount);

    /// <summary>For each node of this round, its place there plus one. For the others, 0.</summary>
    private readonly Block<int> _turn = scratch.New<int>(build.Graph.NodeCount);
    private readonly NativeList<Candidate> _round = new(scratch);
    private readonly NativeList<Candidate> _passedOver = new(scratch);
    private readonly MinHeap _queue = new(scratch);
    private readonly ContractionSimulator?[] _simulators = new ContractionSimulator?[SimulatorCount(build)];
    private readonly Job _quiet = new(cancellation: build.Job.Cancellation) { Poll = build.Job.Poll };
    private long _left = build.Graph.NodeCount;

    private int RoundSize => (int)Math.Clamp(_left / NodesPerCandidate, 1, LargestRound);

    /// <summary>
    /// Contracts until at most so many nodes are left or so many arcs exist, and returns which nodes were removed.
    /// </summary>
    public Block<bool> Run(int coreWanted, long mostArcs)
    {
        var removed = build.Scratch.New<bool>(_nodeCount);
        for (int i = 0; i < _simulators.Length && MemoryBudget.WantsScratchUpFront; i++)
            SimulatorOf(thread: i);
        long mostWork = LeastWork + (WorkPerItem * (_nodeCount + graph.ArcsEver));

        // Queueing a node counts as one unit of progress, and removing it as three.
        long allProgress = 4L * _nodeCount;
        bool MayGoOn() => _left > coreWanted && graph.Work < mostWork && graph.ArcsLeft <= DensestCore * _left;
        for (int first = 0; first < _nodeCount && MayGoOn(); first += RoundSize)
        {
            build.Job.Advance(first, allProgress);
            QueueNodes(first, Math.Min(first + RoundSize, _nodeCount));
        }

        bool hasRoom = true;
        while (hasRoom && MayGoOn() && !_queue.IsEmpty)
        {
            build.Job.Advance(allProgress - (3 * _left), allProgress);
            double bar = PickRound(most: (int)Math.Min(RoundSize, _left - coreWanted));
            SimulateContractions();
            hasRoom = TryRemoveRound(bar, mostArcs, removed);
        }

        return removed;
    }

    private static int SimulatorCount(IndexBuild build)
    {
        long bytesEach = (long)DijkstraFrontier.BytesPerNode * build.Graph.NodeCount;
        return Math.Min(MostThreads, MemoryBudget.ThreadsWithScratch(bytesEach, build.Job.Threads));
    }

    /// <summary>
    /// Each is made by the thread that uses it, unless a limit on memory must count them all from the start.
    /// </summary>
    private ContractionSimulator SimulatorOf(int thread) => _simulators[thread] ??= new(graph, _level, _turn, scratch);

    private void QueueNodes(int first, int end)
    {
        _round.Clear();
        for (int node = first; node < end; node++)
            _round.Add(new() { Node = node });
        SimulateContractions();
        foreach (var candidate in _round.Items)
            _queue.Push(candidate.Node, candidate.Outcome.Priority);
    }

    /// <summary>Takes the first nodes of the queue but for neighbours, and returns the priority of the next.</summary>
    private double PickRound(int most)
    {
        _round.Clear();
        _passedOver.Clear();
        for (int taken = 0; taken < most && !_queue.IsEmpty; taken++)
        {
            var candidate = new Candidate { Node = _queue.LeastNode, StalePriority = _queue.LeastCost };
            _queue.Pop();
            if (HasTurn(graph.Out(candidate.Node)) || HasTurn(graph.In(candidate.Node)))
            {
                _passedOver.Add(candidate);
                continue;
            }

            _round.Add(candidate);
            _turn[candidate.Node] = _round.Count;
        }

        // Nodes with close numbers mostly lie close together, and then share what their searches load.
        _round.Items.Span.Sort((one, other) => one.Node - other.Node);
        for (int place = 0; place < _round.Count; place++)
            _turn[_round[place].Node] = place + 1;
        double bar = _queue.IsEmpty ? double.PositiveInfinity : _queue.LeastCost;
        foreach (var candidate in _passedOver.Items)
            _queue.Push(candidate.Node, candidate.StalePriority);
        return bar;
    }

    private bool HasTurn(Block<Arc> arcs)
    {
        graph.Work += arcs.Length;
        foreach (var arc in arcs)
        {
            if (_turn[arc.Head] != 0)
                return true;
        }

        return false;
    }

    private void SimulateContractions()
    {
        foreach (var simulator in _simulators)
            simulator?.Clear();
        int pieces = Math.Min(_round.Count, PiecesPerRound);
        void Try(int thread, int piece)
        {
            var simulator = SimulatorOf(thread);
            for (int place = piece * _round.Count / pieces; place < (piece + 1) * _round.Count / pieces; place++)
            {
                ref var candidate = ref _round[place];
                candidate.Outcome = simulator.Try(candidate.Node);
                candidate.Thread = thread;
            }
        }

        ParallelLoop.ForEach(pieces, Math.Min(_simulators.Length, build.Job.Threads), _quiet, Try);
        foreach (var candidate in _round.Items)
            graph.Work += candidate.Outcome.Work;
    }

    /// <summary>
    /// Priorities go stale as neighbours leave, so a node whose own has passed the bar goes back to the queue. Returns
    /// false if contraction must stop.
    /// </summary>
    private bool TryRemoveRound(double bar, long mostArcs, Block<bool> removed)
    {
        bool onlyDeferredLeft = true;
        foreach (var candidate in _round.Items)
            onlyDeferredLeft &=
                candidate
                    is {
                        StalePriority: ContractionSimulator.Deferred,
                        Outcome.Priority: ContractionSimulator.Deferred
                    };
        if (onlyDeferredLeft)
            return false;
        foreach (var candidate in _round.Items)
        {
            _turn[candidate.Node] = 0;
            double priority = candidate.Outcome.Priority;
            if (priority == ContractionSimulator.Deferred || priority > bar)
            {
                _queue.Push(candidate.Node, priority);
                continue;
            }

            var shortcuts = SimulatorOf(candidate.Thread).ShortcutsOf(candidate.Outcome);
            if (graph.ArcsEver + (graph.ArcsPerShortcut * shortcuts.Length) > mostArcs)
                return false;
            Contract(candidate.Node, shortcuts);
            removed[candidate.Node] = true;
            _left--;
        }

        return true;
    }

    private void Contract(int node, Block<(int From, Arc Arc)> shortcuts)
    {
        foreach (var arc in graph.Out(node))
            _level[arc.Head] = Math.Max(_level[arc.Head], _level[node] + 1);
        foreach (var arc in graph.In(node))
            _level[arc.Head] = Math.Max(_level[arc.Head], _level[node] + 1);
        graph.Remove(node);
        foreach (var (from, arc) in shortcuts)
            graph.AddShortcut(from, arc);
    }

    private struct Candidate
    {
        public int Node;
        public double StalePriority;

        /// <summary>The thread whose simulator holds its shortcuts.</summary>
        public int Thread;
        public ContractionSimulator.Outcome Outcome;
    }
}
