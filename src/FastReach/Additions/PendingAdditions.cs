using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Additions;

/// <summary>The additions of a store, replayed into memory with ids that continue the stored ones.</summary>
internal sealed unsafe class PendingAdditions
{
    private readonly Arena _arena;
    private readonly RawEdgeList _edges;

    public PendingAdditions(
        IEnumerable<SectionParts> records,
        NameTable nodes,
        NameTable labels,
        GraphTraits stored,
        Arena arena
    )
    {
        _arena = arena;
        _edges = new(arena);
        LooseEnds = new(arena);
        var nodeIds = new AdditionIdMap(nodes, arena);
        var labelIds = new AdditionIdMap(labels, arena);
        var paths = new PathSetBuilder(arena);
        var aliases = new AliasListBuilder(arena);
        foreach (var parts in records)
        {
            var addition = new Addition(parts);
            var nodeMap = nodeIds.MapNodes(addition.Nodes);
            var labelMap = labelIds.MapLabels(addition.Labels);
            long firstRow = _edges.Count;
            AddLooseEdges(addition, nodeMap, labelMap);
            aliases.AddAll(addition.Aliases, nodeMap.Span);

            int firstPath = paths.Count;
            paths.AddAll(addition.Paths, nodeMap, labelMap);
            paths.AddStepsTo(_edges, firstPath);
            if ((stored | addition.Traits).HasFlag(GraphTraits.Undirected))
                AddReverseEdges(firstRow);
        }

        Nodes = nodeIds.AllNames;
        Labels = labelIds.AllNames;
        Paths = paths.View;
        Aliases = aliases.View;
    }

    /// <summary>The stored names and the added ones.</summary>
    public NameTable Nodes { get; }

    public NameTable Labels { get; }

    /// <summary>Only the added edges, with the steps of the added paths, as they were given.</summary>
    public RawEdgeList Edges => _edges;

    /// <summary>Only the added paths.</summary>
    public PathSet Paths { get; }

    /// <summary>Only the added aliases.</summary>
    public AliasList Aliases { get; }

    /// <summary>The source and target of each added edge that is not a step of a path.</summary>
    public NativeList<int> LooseEnds { get; }

    /// <summary>
    /// The stored edges with a patch that holds the merged list of each node that additions touch or bring.
    /// </summary>
    public Adjacency Patch(Adjacency stored, bool forward)
    {
        using var scratch = new Arena();
        var rows = new PatchRows(_arena.New<int>(Nodes.Count), scratch);
        for (int node = stored.NodeCount; node < Nodes.Count; node++)
            rows.Include(node);
        var added = GroupByRow(rows, forward, scratch);
        var patch = new SortedAdjacencyWriter(
            _arena,
            stored.HasWeights || added.HasWeights,
            stored.HasLabels || added.HasLabels
        );
        long replaced = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            int node = rows.NodeOf(row);
            var old = node < stored.NodeCount ? stored.Of(node) : default;
            patch.AddMerged(old, added.Of(row));
            replaced += old.Count;
        }

        var merged = patch.Finish();
        long edgeCount = stored.EdgeCount - replaced + merged.EdgeCount;
        return stored.Patched(merged, rows.RowPlusOne, edgeCount);
    }

    /// <summary>The added edges in one direction, listed by the row of their near end.</summary>
    private Adjacency GroupByRow(PatchRows rows, bool forward, Arena scratch)
    {
        var edges = new RawEdgeList(scratch);
        for (long edge = 0; edge < _edges.Count; edge++)
        {
            int near = forward ? _edges.Source(edge) : _edges.Target(edge);
            int far = forward ? _edges.Target(edge) : _edges.Source(edge);
            int row = rows.Include(near);
            edges.Add(row, far, _edges.Weight(edge), _edges.Label(edge));
        }

        return AdjacencyBuilder.Group(edges, rows.Count, scratch, new Job());
    }

    private void AddLooseEdges(Addition addition, Block<int> nodeMap, Block<int> labelMap)
    {
        long firstRow = _edges.Count;
        var ends = addition.Ends;
        var weights = addition.Weights;
        var labels = addition.EdgeLabels;
        for (long row = 0; row < ends.Length / 2; row++)
        {
            int source = nodeMap[ends[2 * row]];
            int target = nodeMap[ends[(2 * row) + 1]];
            double weight = weights.IsEmpty ? 1 : weights[row];
            int label = labels.IsEmpty ? 0 : labelMap[labels[row]];
            _edges.Add(source, target, weight, label);
        }

        NoteLoose(firstRow);
    }

    /// <summary>The reverse edges are all loose, even those of a path's steps.</summary>
    private void AddReverseEdges(long firstRow)
    {
        long firstReverse = _edges.Count;
        _edges.Mirror(firstRow);
        NoteLoose(firstReverse);
    }

    private void NoteLoose(long firstRow)
    {
        var ends = _edges.Ends.Items.Slice(2 * firstRow, _edges.Ends.Length - (2 * firstRow));
        ends.CopyTo(LooseEnds.Extend(ends.Length));
    }

    /// <summary>Gives nodes their rows in a patch, in the order in which they come.</summary>
    private sealed class PatchRows(Block<int> rowPlusOne, Arena scratch)
    {
        private readonly NativeList<int> _nodes = new(scratch);

        /// <summary>For each node, its row plus one, or 0 if it has none.</summary>
        public Block<int> RowPlusOne => rowPlusOne;

        public int Count => _nodes.Count;

        public int NodeOf(int row) => _nodes[row];

        /// <summary>Gives a node a row unless it has one, and returns the row.</summary>
        public int Include(int node)
        {
            if (rowPlusOne[node] == 0)
            {
                _nodes.Add(node);
                rowPlusOne[node] = _nodes.Count;
            }

            return rowPlusOne[node] - 1;
        }
    }
}
