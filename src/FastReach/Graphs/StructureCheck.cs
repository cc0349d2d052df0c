using System.Runtime.CompilerServices;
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
        long forwardSum = CheckEdges(graph.Forward, reversed: false);
        long backwardSum = CheckEdges(graph.Backward, reversed: true);
        Require(forwardSum == backwardSum, "its forward and backward edges differ");
        job.Begin("checking paths");
        CheckPaths(graph.Paths);
        foreach (var parts in graph.Store?.Additions ?? [])
            Require(IsSound(new Addition(parts)), "an addition is out of range");
    }

    private static bool IsSound(Addition addition)
    {
        var paths = addition.Paths;
        return addition.Nodes.IsSound()
            && addition.Labels.IsSound()
            && paths.HasSoundShape()
            && AllBelow(addition.Ends, addition.Nodes.Count)
            && AllBelow(addition.EdgeLabels, addition.Labels.Count + 1)
            && Enumerable.Range(0, paths.Count).All(path => AllBelow(paths[path], addition.Nodes.Count));
    }

    private static bool AllBelow(Block<int> ids, int count) =>
        ids.IsEmpty || !ids.Span.ContainsAnyExceptInRange(0, count - 1);

    private static bool HoldsTexts(Parts? parts, long count)
    {
        if (parts == null)
            return false;
        var texts = new TextList(parts, at: 0);
        return texts.IsSound() && texts.Count == count;
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw StoreFormat.Damaged(path, otherwise);
    }

    private void CheckNames(ushort kind, long count, Func<NameTable> table)
    {
        Require(HoldsTexts(graph.Find(kind, SectionKinds.Version), count), "its names are out of place");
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
        bool countsAgree = adjacency.NodeCount == graph.NodeCount && adjacency.EdgeCount == graph.EdgeCount;
        Require(adjacency.HasSoundShape() && countsAgree, "its edge lists are out of place");
        long sum = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(node, graph.NodeCount);
            var edges = adjacency.Of(node);
            long previous = -1;
            for (int i = 0; i < edges.Count; i++)
            {
                int head = edges.Heads[i];
                int label = edges.Label(i);
                double weight = edges.Weight(i);
                long key = AdjacencyBuilder.KeyOf(head, label);
                Require(IsInRange(head, label, weight) && key > previous, "an edge is out of range or order");
                int source = reversed ? head : node;
                int target = reversed ? node : head;
                sum += HashCode.Combine(source, target, label, weight);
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
            {
                bool isSound = IsNode(visits[i]) && (i == 0 || IsEdge(visits[i - 1], visits[i], paths.Label(id, i)));
                Require(isSound, "a step of a path is not an edge");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNode(int id) => (uint)id < graph.NodeCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInRange(int head, int label, double weight) =>
        IsNode(head) && (uint)label <= graph.LabelCount && Capacity.ObjectToWeight(weight) == null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEdge(int source, int target, int label) => graph.Forward.Of(source).IndexOf(target, label) >= 0;
}
