using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Labels;

/// <summary>
/// A bitset over the edges for each label, and one for the edges with none. The subgraph of a label set is their union.
/// </summary>
internal sealed unsafe class LabelBitsets(GraphData graph, SectionParts parts)
{
    public static readonly IndexKind<LabelBitsets> Kind = new(
        Id: 37,
        Version: 1,
        Name: "label-bitsets",
        Build: Build,
        Load: (catalog, parts) => new(catalog.Graph, parts)
    );

    private readonly Block<ulong> _bits = parts.Get(Layout.Bitsets);

    /// <summary>The words of one bitset.</summary>
    public int Words { get; } = BitSets.Words(graph.Forward.EdgeNumbers);

    public int LabelCount => graph.LabelCount;

    public bool HasUnlabelledEdges => _bits.Slice(0, Words).Span.ContainsAnyExcept(0UL);

    /// <summary>Adds the edges of every label in a set to a bitset.</summary>
    public void Combine(ulong* labels, Block<ulong> into)
    {
        for (int label = 0; label <= LabelCount; label++)
        {
            if (BitSets.Has(labels, label))
                BitSets.Or(into.Start, _bits.Start + ((long)label * Words), Words);
        }
    }

    private static SectionParts Build(IndexBuild build)
    {
        var forward = build.Graph.Forward;
        long words = BitSets.Words(forward.EdgeNumbers);
        long allWords = (build.Graph.LabelCount + 1) * words;
        build.Claim(allWords * sizeof(ulong));
        var bits = build.Arena.New<ulong>(allWords);
        for (int node = 0; node < forward.NodeCount; node++)
        {
            var edges = forward.Of(node);
            for (int i = 0; i < edges.Count; i++)
            {
                ulong* bitset = bits.Start + (edges.Label(i) * words);
                BitSets.Set(bitset, forward.FirstNumber(node) + i);
            }
        }

        return new SectionParts().Add(Layout.Bitsets, bits);
    }

    private static class Layout
    {
        /// <summary>The bitsets end to end, beginning with that of the edges with no label.</summary>
        public static SectionPart<ulong> Bitsets => new(0);
    }
}
