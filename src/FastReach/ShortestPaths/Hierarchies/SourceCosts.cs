using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The least costs from one source, pending edges included, from a hierarchy with a table. After one climb, the cost of
/// a node follows from those of the higher nodes that have arcs to it. Each is worked out when it is first asked for,
/// and kept (Strasser and Zeitz, 2021).
/// </summary>
internal sealed unsafe class SourceCosts
{
    private readonly Hierarchy _hierarchy;
    private readonly Adjacency _fromAbove;
    private readonly Climb _climb;
    private readonly AddedEdgeSearch? _added;
    private readonly Block<double> _core;

    /// <summary>
    /// The costs that have been worked out. A node that has no path has the cost <see cref="NoPath"/>.
    /// </summary>
    private readonly Frontier _known;

    /// <summary>The nodes that wait for the cost of a higher one.</summary>
    private readonly NativeList<int> _waiting;
    private Block<double> _gateCosts;

    /// <summary>Above every real cost, and yet not the infinity that stands for one that is unknown.</summary>
    public const double NoPath = double.MaxValue;

    public SourceCosts(Hierarchy hierarchy, int nodeCount, Arena arena)
    {
        _hierarchy = hierarchy;
        _fromAbove = hierarchy.Down;
        _climb = new(hierarchy, forward: true, nodeCount, arena);
        _added = AddedEdgeSearch.For(hierarchy, arena);
        _core = arena.New<double>(hierarchy.CoreSize);
        _known = new(arena, nodeCount);
        _waiting = new(arena);
    }

    public long Expanded => _climb.Expanded;

    /// <summary>Writes the cost from a source to each of some targets.</summary>
    public void Measure(int source, PinnedEnds targets, Span<double> costs)
    {
        StartClimb(source);
        targets.Measure(_climb, _core, costs);
    }

    /// <summary>Makes <see cref="To"/> answer for a source.</summary>
    public void Start(int source)
    {
        StartClimb(source);
        _gateCosts = _climb.Finish();
        _known.Clear();
    }

    /// <summary>The cost of a node of the graph, or <see cref="NoPath"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double To(int node)
    {
        int number = _hierarchy.NumberOf(node);
        double cost = _known.CostOf(number);
        return double.IsFinite(cost) ? cost : WorkOut(number);
    }

    private void StartClimb(int source)
    {
        if (_added == null)
            _climb.Start(source);
        else
            _added.StartClimb(source, _climb);
    }

    private double WorkOut(int wanted)
    {
        int node = wanted;
        while (true)
        {
            int unknown = TryWorkOut(node);
            if (unknown != node)
            {
                _waiting.Add(node);
                node = unknown;
            }
            else if (node == wanted)
            {
                return _known.CostOf(node);
            }
            else
            {
                node = _waiting.Pop();
            }
        }
    }

    /// <summary>Records a node's cost and returns the node, or else returns a higher one whose cost it needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryWorkOut(int node)
    {
        var known = _known;
        double least = double.MinNative(NoPath, _climb.Frontier.CostOf(node));
        if (node < _core.Length)
        {
            least = double.MinNative(least, _climb.CostAcross(node, _gateCosts));
        }
        else if (node < _fromAbove.NodeCount)
        {
            var arcs = _fromAbove.Of(node);
            for (int i = 0; i < arcs.Count; i++)
            {
                double above = known.CostOf(arcs.Heads[i]);
                if (double.IsInfinity(above))
                    return arcs.Heads[i];
                least = double.MinNative(least, above + arcs.Weight(i));
            }
        }

        known.Improve(node, least, Frontier.NoParent);
        return node;
    }
}
