using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>
/// Orders the core of a hierarchy greedily, over the trees of shortest paths in its table: next comes the node that
/// lies on the most paths without a hub, for each entry that it would add to the lists.
/// </summary>
internal sealed class GreedyCoreOrder
{
    private const ushort None = ushort.MaxValue;

    private readonly int _size;
    private readonly Block<ushort> _parents;

    /// <summary>For each node of each tree, a row a tree as in the table.</summary>
    private readonly Block<TreeNode> _trees;

    /// <summary>For each node, the paths through it that have no hub yet.</summary>
    private readonly Block<long> _paths;

    /// <summary>For each node, the trees in which it has such a path.</summary>
    private readonly Block<int> _entries;
    private readonly NativeList<int> _nodes;

    private GreedyCoreOrder(ContractionHierarchy hierarchy, Arena arena)
    {
        _size = hierarchy.CoreSize;
        _parents = hierarchy.CoreParents;
        _trees = arena.New<TreeNode>(_parents.Length);
        _trees.Span.Fill(new(FirstChild: None, NextSibling: None, Paths: 0));
        _paths = arena.New<long>(_size);
        _entries = arena.New<int>(_size);
        _nodes = new(arena);
        for (int root = 0; root < _size; root++)
            Plant(root, hierarchy.CoreCosts.Slice((long)root * _size, _size));
    }

    public static Block<int> Order(ContractionHierarchy hierarchy, Arena arena, Job job)
    {
        using var scratch = new Arena();
        var cover = new GreedyCoreOrder(hierarchy, scratch);
        var order = arena.New<int>(hierarchy.CoreSize);
        foreach (ref int hub in order)
        {
            job.Advance(done: 0, total: 0);
            hub = cover.Best();
            for (int root = 0; root < order.Length; root++)
                cover.Cut(root, hub);
        }

        return order;
    }

    private Block<TreeNode> Tree(int root) => _trees.Slice((long)root * _size, _size);

    private int ParentOf(int root, int node) => _parents[((long)root * _size) + node];

    private void Plant(int root, Block<double> costs)
    {
        var tree = Tree(root);
        for (int node = 0; node < _size; node++)
        {
            if (node == root || double.IsInfinity(costs[node]))
                continue;
            ref var parent = ref tree[ParentOf(root, node)];
            tree[node].NextSibling = parent.FirstChild;
            parent.FirstChild = (ushort)node;
        }

        ListSubtree(tree, root, all: true);
        for (long i = _nodes.Length - 1; i >= 0; i--)
        {
            int node = _nodes[i];
            tree[node].Paths++;
            _paths[node] += tree[node].Paths;
            _entries[node]++;
            if (node != root)
                tree[ParentOf(root, node)].Paths += tree[node].Paths;
        }
    }

    /// <summary>Lists a node and those below it, parents first: all of them, or those that still have a path.</summary>
    private void ListSubtree(Block<TreeNode> tree, int top, bool all)
    {
        _nodes.Clear();
        _nodes.Add(top);
        for (long i = 0; i < _nodes.Length; i++)
        {
            for (int child = tree[_nodes[i]].FirstChild; child != None; child = tree[child].NextSibling)
            {
                if (all || tree[child].Paths > 0)
                    _nodes.Add(child);
            }
        }
    }

    /// <summary>A node that is no hub yet has a path at least in its own tree.</summary>
    private int Best()
    {
        int best = 0;
        double bestGain = 0;
        for (int node = 0; node < _size; node++)
        {
            // A hub enters the lists of the nodes that reach it, and of those that it reaches.
            int entries = _entries[node] + Tree(node)[node].Paths;
            double gain = entries == 0 ? 0 : (double)_paths[node] / entries;
            if (gain > bestGain)
            {
                best = node;
                bestGain = gain;
            }
        }

        return best;
    }

    /// <summary>Takes the paths through a new hub out of one tree.</summary>
    private void Cut(int root, int hub)
    {
        var tree = Tree(root);
        ushort covered = tree[hub].Paths;
        if (covered == 0)
            return;
        for (int node = hub; node != root; )
        {
            node = ParentOf(root, node);
            tree[node].Paths -= covered;
            _paths[node] -= covered;
        }

        ListSubtree(tree, hub, all: false);
        foreach (int node in _nodes.Items)
        {
            _paths[node] -= tree[node].Paths;
            _entries[node]--;
            tree[node].Paths = 0;
        }
    }

    /// <summary>Its paths are those from the root that pass or end here, and have no hub yet.</summary>
    private record struct TreeNode(ushort FirstChild, ushort NextSibling, ushort Paths);
}
