using System.Runtime.InteropServices;
using FastReach.Builders;
using FastReach.Queries;
using FastReach.Reporting;

namespace FastReach.Native.Structs;

/// <summary>The header's fr_arrays, which documents the fields.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct GraphArrays
{
    /// <summary>Far past the limit on nodes, and small enough to be multiplied by the bytes of a node.</summary>
    private const ulong AbsurdCount = long.MaxValue / 1024;
    private const int MostDigits = 10;

    public nuint Size;
    public nuint NodeCount;
    public byte** Names;
    public nuint EdgeCount;
    public int* Sources;
    public int* Targets;
    public double* Weights;
    public byte** Labels;
    public nuint PathCount;
    public nuint* PathStarts;
    public int* PathNodes;

    /// <summary>Checks the arrays, and writes them to an empty draft.</summary>
    public readonly void AddTo(GraphDraft draft, Job job)
    {
        if (GraphLimits.ObjectToNodeCount((long)Math.Min(NodeCount, AbsurdCount)) is { } objection)
            throw new ArgumentException($"the graph cannot be built: {objection}.");
        AddNodes(draft, job);
        AddEdges(draft, job);
        AddPaths(draft);
    }

    private readonly void AddNodes(GraphDraft draft, Job job)
    {
        Span<byte> digits = stackalloc byte[MostDigits];
        for (int node = 0; node < (int)NodeCount; node++)
        {
            job.AdvanceAtStride(node, (long)NodeCount);
            node.TryFormat(digits, out int length);
            var name =
                Names == null ? digits[..length] : GraphLimits.CheckedName(Arguments.Bytes(Names[node], "a name"));
            int id = draft.Nodes.Intern(name);
            if (id != node)
                throw new ArgumentException($"node {node} has the same name as an earlier node.");
        }
    }

    private readonly void AddEdges(GraphDraft draft, Job job)
    {
        var sources = Arguments.Array(Sources, EdgeCount, "graph.Sources");
        var targets = Arguments.Array(Targets, EdgeCount, "graph.Targets");
        IdChecks.CheckNodes(sources, (int)NodeCount);
        IdChecks.CheckNodes(targets, (int)NodeCount);
        for (int i = 0; i < sources.Length; i++)
        {
            job.AdvanceAtStride(i, sources.Length);
            bool hasLabel = Labels != null && Labels[i] != null;
            int label = hasLabel ? draft.Label(GraphLimits.CheckedName(Arguments.Bytes(Labels[i], "a label"))) : 0;
            double weight = Weights == null ? 1 : GraphLimits.CheckedWeight(Weights[i], edge: i);
            draft.Edges.Add(sources[i], targets[i], weight, label);
        }
    }

    private readonly void AddPaths(GraphDraft draft)
    {
        for (nuint path = 0; path < PathCount; path++)
        {
            nuint start = Arguments.Needed(PathStarts, "graph.PathStarts")[path];
            nuint end = PathStarts[path + 1];
            if (start >= end)
                throw new ArgumentException($"path {path} has no node.");
            var nodes = Arguments.Array(Arguments.Needed(PathNodes, "graph.PathNodes") + start, end - start, "a path");
            IdChecks.CheckNodes(nodes, (int)NodeCount);
            draft.Paths.Nodes.AddRange(nodes);
            draft.Paths.End();
        }
    }
}
