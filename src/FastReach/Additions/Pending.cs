using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Additions;

/// <summary>The additions of a store, replayed into memory with ids that continue the stored ones.</summary>
internal sealed unsafe class Pending
{
    private readonly Arena _arena;
    private readonly EdgeRows _edges;

    public Pending(IEnumerable<Parts> records, NameTable nodes, NameTable labels, Traits stored, Arena arena)
    {
        (_arena, _edges, LooseEnds) = (arena, new(arena), new(arena));
        NameBuilder newNodes = new(arena),
            newLabels = new(arena);
        NativeList<int> nodeMap = new(arena),
            labelMap = new(arena);
        var paths = new PathSetBuilder(arena);
        foreach (var addition in records.Select(parts => new Addition(parts)))
        {
            nodeMap.Clear();
            labelMap.Clear();
            labelMap.Add(0);
            Translate(addition.Nodes, nodes, newNodes, 0, nodeMap);
            Translate(addition.Labels, labels, newLabels, 1, labelMap);
            var (start, firstPath, ends, weights, edgeLabels) = (
                _edges.Count,
                paths.Count,
                addition.Ends,
                addition.Weights,
                addition.EdgeLabels
            );
            for (long row = 0; row < ends.Length / 2; row++)
                _edges.Add(
                    nodeMap[ends[2 * row]],
                    nodeMap[ends[(2 * row) + 1]],
                    weights.IsEmpty ? 1 : weights[row],
                    edgeLabels.IsEmpty ? 0 : labelMap[edgeLabels[row]]
                );
            NoteLoose(start);
            paths.AddAll(addition.Paths, nodeMap.Items, labelMap.Items);
            paths.AddStepsTo(_edges, firstPath);
            long given = _edges.Count;
            if ((stored | addition.Traits).HasFlag(Traits.Undirected))
                _edges.Mirror(start);
            NoteLoose(given);
        }

        (Nodes, Labels, Paths) = (nodes.With(newNodes.Table), labels.With(newLabels.Table), paths.View);
    }

    /// <summary>The stored names and the added ones.</summary>
    public NameTable Nodes { get; }

    public NameTable Labels { get; }

    /// <summary>Only the added paths.</summary>
    public PathSet Paths { get; }

    /// <summary>The source and target of each added edge that is not a step of a path.</summary>
    public NativeList<int> LooseEnds { get; }

    /// <summary>The stored edges with a patch that holds the merged list of each node that additions touch or bring.</summary>
    public Adjacency Patch(Adjacency stored, bool forward)
    {
        using var scratch = new Arena();
        var (rowOf, nodeOf, rows) = (_arena.New<int>(Nodes.Count), new NativeList<int>(scratch), new EdgeRows(scratch));
        int Row(int node)
        {
            if (rowOf[node] == 0)
            {
                nodeOf.Add(node);
                rowOf[node] = nodeOf.Count;
            }

            return rowOf[node] - 1;
        }

        for (int node = stored.NodeCount; node < Nodes.Count; node++)
            Row(node);
        for (long edge = 0, near = forward ? 0 : 1; edge < _edges.Count; edge++)
            rows.Add(
                Row(_edges.Ends[(2 * edge) + near]),
                _edges.Ends[(2 * edge) + 1 - near],
                _edges.Weight(edge),
                _edges.Label(edge)
            );
        var added = AdjacencyBuilder.Group(rows, nodeOf.Count, scratch, new());
        var patch = new ListWriter(_arena, stored.HasWeights || added.HasWeights, stored.HasLabels || added.HasLabels);
        long replaced = 0;
        for (int row = 0; row < nodeOf.Count; row++)
        {
            var old = nodeOf[row] < stored.NodeCount ? stored.Of(nodeOf[row]) : default;
            patch.AddMerged(old, added.Of(row));
            replaced += old.Count;
        }

        var merged = patch.Finish();
        return stored.Patched(merged, rowOf, stored.EdgeCount - replaced + merged.EdgeCount);
    }

    private static void Translate(TextList names, NameTable stored, NameBuilder added, int offset, NativeList<int> map)
    {
        for (int i = 0; i < names.Count; i++)
            map.Add(
                offset
                    + (
                        stored.Find(names[i]) is var id and not NameTable.Missing
                            ? id
                            : stored.Count + added.Intern(names[i])
                    )
            );
    }

    private void NoteLoose(long firstRow)
    {
        var ends = _edges.Ends.Items.Slice(2 * firstRow, _edges.Ends.Length - (2 * firstRow));
        ends.CopyTo(LooseEnds.Extend(ends.Length));
    }
}
