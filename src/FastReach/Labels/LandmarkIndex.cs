using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.Labels;

/// <summary>
/// The landmark index of Valstar, Fletcher and Yoshida: for each of the busiest nodes, every node that it reaches and
/// the minimal label sets under which it does. There are as many landmarks as the budget allows, up to a tenth of the
/// nodes. With hundreds of labels even the first may have too many sets; it then keeps the smallest ones, and can say
/// only yes.
/// </summary>
internal sealed unsafe class LandmarkIndex(GraphData graph, SectionParts parts)
{
    public static readonly IndexKind<LandmarkIndex> Kind = new(
        Id: 40,
        Version: 1,
        Name: "landmark",
        Build: build => new LabelLandmarkBuilder(build).Build(),
        Load: (catalog, parts) => new(catalog.Graph, parts)
    );

    private readonly Block<int> _numberOf = parts.Get(Layout.NumberOf);
    private readonly Block<int> _first = parts.Get(Layout.First);
    private readonly Block<int> _nodes = parts.Get(Layout.Nodes);
    private readonly Block<ulong> _sets = parts.Get(Layout.Sets);
    private readonly int _setWords = SetWords(graph);

    /// <summary>Whether a landmark's no is certain.</summary>
    public bool IsComplete { get; } = parts.Value(Layout.IsComplete);

    public int Count => _first.Count - 1;

    /// <summary>The words of one label set, which has a bit for each label and one for no label.</summary>
    public static int SetWords(GraphData graph) => BitSets.Words(graph.LabelCount + 1L);

    public static bool IsSubset(ulong* part, ulong* whole, int words)
    {
        for (int i = 0; i < words; i++)
        {
            if ((part[i] & ~whole[i]) != 0)
                return false;
        }

        return true;
    }

    public bool IsLandmark(int node) => _numberOf[node] != 0;

    /// <summary>Whether a landmark is known to reach a node with these labels; null allows all.</summary>
    public bool Reaches(int landmark, int node, ulong* labels)
    {
        int number = _numberOf[landmark];
        int end = _first[number];
        int firstOfNode = MergeJoin.LowerBound(_nodes.Start, _first[number - 1], end, node);
        for (int i = firstOfNode; i < end && _nodes[i] == node; i++)
        {
            if (labels == null || IsSubset(_sets.Start + ((long)i * _setWords), labels, _setWords))
                return true;
        }

        return false;
    }

    internal static class Layout
    {
        /// <summary>Each node's number among the landmarks, counted from 1; 0 for the other nodes.</summary>
        public static SectionPart<int> NumberOf => new(0);

        /// <summary>Where each landmark's entries start.</summary>
        public static SectionPart<int> First => new(1);

        /// <summary>Each entry's node, ascending within one landmark.</summary>
        public static SectionPart<int> Nodes => new(2);

        /// <summary>Each entry's label set.</summary>
        public static SectionPart<ulong> Sets => new(3);

        public static SectionPart<bool> IsComplete => new(4);
    }
}
