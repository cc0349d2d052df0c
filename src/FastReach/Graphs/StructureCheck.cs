using System.Text.Unicode;
using FastReach.Additions;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Graphs;

/// <summary>Checks that a store's arrays agree with each other, which checksums alone do not show.</summary>
internal sealed unsafe class StructureCheck(GraphData graph, string path, Job job)
{
    public void Run()
    {
        job.Begin("checking names");
        CheckNames(SectionKinds.NodeNames, graph.Stored.Nodes, () => graph.Nodes);
        CheckNames(SectionKinds.LabelNames, graph.Stored.Labels, () => graph.Labels);
        job.Begin("checking edges");
        Require(
            CheckEdges(graph.Forward, reversed: false) == CheckEdges(graph.Backward, reversed: true),
            "its forward and backward edges differ"
        );
        job.Begin("checking paths");
        CheckPaths(graph.Paths);
        foreach (var parts in graph.Store?.Additions ?? [])
            Require(IsSound(new Addition(parts)), "an addition is out of range");
    }

    private static bool IsSound(Addition addition)
    {
        static bool Within(Block<int> ids, int count) =>
            ids.IsEmpty || !ids.Span.ContainsAnyExceptInRange(0, count - 1);
        var paths = addition.Paths;
        return addition.Nodes.IsSound()
            && addition.Labels.IsSound()
            && paths.HasSoundShape()
            && Within(addition.Ends, addition.Nodes.Count)
            && Within(addition.EdgeLabels, addition.Labels.Count + 1)
            && Enumerable.Range(0, paths.Count).All(path => Within(paths[path], addition.Nodes.Count));
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw StoreFormat.Damaged(path, otherwise);
    }

    private void CheckNames(ushort kind, long count, Func<NameTable> table)
    {
        Require(
            graph.Find(kind, SectionKinds.Version) is { } parts
                && new TextList(parts, 0) is var texts
                && texts.IsSound()
                && texts.Count == count,
            "its names are out of place"
        );
        var names = table();
        for (int id = 0; id < names.Count; id++)
        {
            if ((id & Job.Stride) == 0)
                job.Advance(id, names.Count);
            Require(Utf8.IsValid(names[id]) && names.Find(names[id]) == id, "a name does not lead to its id");
        }
    }

    /// <summary>Returns a sum over the edges that does not depend on their order.</summary>
    private long CheckEdges(Adjacency adjacency, bool reversed)
    {
        Require(
            adjacency.HasSoundShape()
                && adjacency.NodeCount == graph.NodeCount
                && adjacency.EdgeCount == graph.EdgeCount,
            "its edge lists are out of place"
        );
        long sum = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(node, graph.NodeCount);
            var edges = adjacency.Of(node);
            long previous = -1;
            for (int i = 0; i < edges.Count; i++)
            {
                var (head, label, weight) = (edges.Heads[i], edges.Label(i), edges.Weight(i));
                long key = AdjacencyBuilder.KeyOf(head, label);
                Require(
                    (uint)head < graph.NodeCount
                        && (uint)label <= graph.LabelCount
                        && key > previous
                        && Capacity.ObjectToWeight(weight) == null,
                    "an edge is out of range or order"
                );
                sum += reversed
                    ? HashCode.Combine(head, node, label, weight)
                    : HashCode.Combine(node, head, label, weight);
                previous = key;
            }
        }

        return sum;
    }

    private void CheckPaths(PathSet paths)
    {
        Require(paths.HasSoundShape() && paths.Count == graph.PathCount, "its paths are out of place");
        for (int id = 0; id < paths.Count; id++)
        {
            var visits = paths[id];
            for (int i = 0; i < visits.Length; i++)
                Require(
                    (uint)visits[i] < graph.NodeCount
                        && (i == 0 || graph.Forward.Of(visits[i - 1]).IndexOf(visits[i], paths.Label(id, i)) >= 0),
                    "a step of a path is not an edge"
                );
        }
    }
}
