using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// The least costs from one source, or to one target, from a hierarchy with a table. After one upward search, the cost
/// of a node follows from those of the higher nodes that it has arcs with. Each is worked out when it is first asked
/// for, and kept (Strasser and Zeitz, 2021).
/// </summary>
/// <param name="hierarchy">The hierarchy.</param>
/// <param name="isSource">Whether the end is a source. Only then are pending edges taken in.</param>
/// <param name="nodeCount">The nodes of the graph.</param>
/// <param name="arena">Holds its state.</param>
internal sealed unsafe class HierarchyPotentials(
    ContractionHierarchy hierarchy,
    bool isSource,
    int nodeCount,
    Arena arena
)
{
    private readonly Adjacency _fromAbove = isSource ? hierarchy.Down : hierarchy.Up;
    private readonly UpwardSearch _upward = new(hierarchy, forward: isSource, arena);
    private readonly AddedEdgeSearch? _added = isSource ? AddedEdgeSearch.For(hierarchy, arena) : null;
    private readonly Block<double> _core = arena.New<double>(hierarchy.CoreSize);

    /// <summary>By number, the complement of the bits of each cost that has been worked out, or else 0.</summary>
    private readonly Block<long> _known = arena.New<long>(nodeCount);
    private readonly NativeList<int> _knownNodes = new(arena);

    /// <summary>The nodes that wait for the cost of a higher one.</summary>
    private readonly NativeList<int> _waiting = new(arena);
    private Block<double> _entryCosts;

    public long Expanded => _upward.Expanded;

    /// <summary>Writes the cost between an end and each of some on the other side.</summary>
    public void Measure(int end, ManyToManyBuckets others, Span<double> costs)
    {
        StartFrom(end);
        others.Measure(_upward, _core, costs);
    }

    /// <summary>Makes <see cref="Of"/> answer for an end.</summary>
    public void Start(int end)
    {
        StartFrom(end);
        _entryCosts = _upward.Finish();
        foreach (int node in _knownNodes.Items)
            _known[node] = 0;
        _knownNodes.Clear();
        _waiting.Clear();
    }

    /// <summary>The cost of a node of the graph; infinite if there is no path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int node)
    {
        int number = hierarchy.NumberOf(node);
        if (_known[number] == 0)
            WorkOut(number);
        return CostIn(_known[number]);
    }

    private static double CostIn(long known) => BitConverter.Int64BitsToDouble(~known);

    private void StartFrom(int end)
    {
        if (_added == null)
            _upward.Start(end);
        else
            _added.StartUpwardSearch(end, _upward);
    }

    private void WorkOut(int wanted)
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
                return;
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
        double least = _upward.Costs.CostOf(node);
        if (node < _core.Length)
        {
            least = double.MinNative(least, _upward.CostAcross(node, _entryCosts));
        }
        else if (node < _fromAbove.NodeCount)
        {
            var arcs = _fromAbove.Of(node);
            for (int i = 0; i < arcs.Count; i++)
            {
                long above = known[arcs.Heads[i]];
                if (above == 0)
                    return arcs.Heads[i];
                least = double.MinNative(least, CostIn(above) + arcs.Weight(i));
            }
        }

        _knownNodes.Add(node);
        known[node] = ~BitConverter.DoubleToInt64Bits(least);
        return node;
    }
}
