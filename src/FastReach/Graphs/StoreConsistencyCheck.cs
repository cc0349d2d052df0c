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
internal sealed unsafe class StoreConsistencyCheck(GraphData graph, string path, Job job)
{
    // The numbers of parts that docs/store.md gives.
    private const int AdjacencyParts = 4;
    private const int AdditionParts = 8 + PathSet.PartCount;

    public void Run()
    {
        Require(graph.Sections.All(HasItsParts), "a section lacks a part");
        Require(CountsFit(graph.Stored), "its counts are out of range");
        job.Begin("checking names");
        CheckNames(SectionKinds.NodeNames, SectionKinds.NodeSlots, graph.Stored.Nodes, () => graph.Nodes);
        CheckNames(SectionKinds.LabelNames, SectionKinds.LabelSlots, graph.Stored.Labels, () => graph.Labels);
        Require(graph.Aliases.IsSound(graph.Stored.Nodes), "its aliases are out of range");
        job.Begin("checking edges");
        long forwardSum = CheckEdges(graph.Forward, reversed: false);
        long backwardSum = CheckEdges(graph.Backward, reversed: true);
        Require(forwardSum == backwardSum, "its forward and backward edges differ");
        job.Begin("checking paths");
        CheckPaths(graph.Paths);
        foreach (var parts in graph.Store?.Additions ?? [])
            Require(IsSound(parts), "an addition is out of range");
    }

    private static bool HasItsParts(Section section)
    {
        int needed = section.Kind switch
        {
            SectionKinds.NodeNames or SectionKinds.LabelNames => TextList.PartCount,
            SectionKinds.Forward or SectionKinds.Backward => AdjacencyParts,
            SectionKinds.Paths => PathSet.PartCount,
            SectionKinds.Aliases => AliasList.PartCount,
            _ => 0,
        };
        return section.Version != SectionKinds.Version || section.Parts.Count >= needed;
    }

    private static bool CountsFit(GraphSummary counts) =>
        counts is { Nodes: >= 0 and <= int.MaxValue, Paths: >= 0 and <= int.MaxValue };

    private static bool IsSound(SectionParts record)
    {
        if (record.Count < AdditionParts || record.BytesAt(0).Length != sizeof(GraphTraits))
            return false;
        var addition = new Addition(record);
        return AreNames(addition.Nodes)
            && AreNames(addition.Labels)
            && HasSoundEdges(addition)
            && HasSoundPaths(addition)
            && addition.Aliases.IsSound(addition.Nodes.Count);
    }

    private static bool AreNames(TextList texts) =>
        texts.IsSound() && Enumerable.Range(0, texts.Count).All(id => Utf8.IsValid(texts[id]));

    private static bool HasSoundEdges(Addition addition)
    {
        foreach (double weight in addition.Weights)
        {
            if (GraphLimits.ObjectToWeight(weight) != null)
                return false;
        }

        long edges = addition.Ends.Length / 2;
        return long.IsEvenInteger(addition.Ends.Length)
            && (addition.Weights.IsEmpty || addition.Weights.Length == edges)
            && (addition.EdgeLabels.IsEmpty || addition.EdgeLabels.Length == edges)
            && AllBelow(addition.Ends, addition.Nodes.Count)
            && AllBelow(addition.EdgeLabels, addition.Labels.Count + 1);
    }

    private static bool HasSoundPaths(Addition addition)
    {
        var paths = addition.Paths;
        if (!paths.HasSoundShape())
            return false;
        int nodeCount = addition.Nodes.Count;
        int labelCount = addition.Labels.Count;
        for (int path = 0; path < paths.Count; path++)
        {
            var visits = paths[path];
            for (int i = 0; i < visits.Length; i++)
            {
                if ((uint)visits[i] >= nodeCount || (uint)paths.Label(path, i) > labelCount)
                    return false;
            }
        }

        return true;
    }

    /// <summary>A look-up stays inside such a table, and ends at an empty slot.</summary>
    private static bool AreSoundSlots(Block<NameSlot> slots, long nameCount)
    {
        long filled = 0;
        for (long at = 0; at < slots.Length; at++)
        {
            var slot = slots[at];
            bool isEmpty = slot is { Number: 0, Low: 0, High: 0 };
            if (isEmpty)
                continue;
            if (slot.Number < 1 || slot.Number > nameCount)
                return false;
            filled++;
        }

        return long.IsPow2(slots.Length) && filled < slots.Length;
    }

    private static bool AllBelow(Block<int> ids, int count) =>
        ids.IsEmpty || (count > 0 && !ids.Span.ContainsAnyExceptInRange(0, count - 1));

    private static bool HoldsTexts(SectionParts? parts, long count)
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

    private void CheckNames(ushort kind, ushort slotKind, long count, Func<NameTable> table)
    {
        Require(HoldsTexts(graph.Find(kind, SectionKinds.Version), count), "its names are out of place");
        if (graph.Find(slotKind, SectionKinds.Version) is { } slots)
            Require(AreSoundSlots(slots.Get(NameTable.Layout.Slots), count), "its table of names is out of place");
        var names = table();
        Require(names.Count == count, "a name does not lead to its id");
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
                long key = EdgeArrays.KeyOf(head, label);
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
                int label = paths.Label(id, i);
                bool isStep = i == 0 || IsEdge(visits[i - 1], visits[i], label);
                Require(IsInRange(visits[i], label, weight: 1) && isStep, "a step of a path is not an edge");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNode(int id) => (uint)id < graph.NodeCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInRange(int head, int label, double weight) =>
        IsNode(head) && (uint)label <= graph.LabelCount && GraphLimits.ObjectToWeight(weight) == null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEdge(int source, int target, int label) => graph.Forward.Of(source).IndexOf(target, label) >= 0;
}
