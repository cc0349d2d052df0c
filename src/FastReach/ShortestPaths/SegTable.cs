using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Search;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>
/// The SegTable of Gao et al.: a segment for every pair of nodes whose distance is at most a threshold, and every edge
/// between nodes that are further apart. Each keeps the node before its end, from which it is unpacked.
/// </summary>
internal sealed unsafe class SegTable(SectionParts parts)
{
    public static readonly IndexKind<SegTable> Kind = new(
        42,
        1,
        "segtable",
        build => new SegTableBuilder(build).Build(),
        (_, parts) => new(parts)
    );

    private readonly Block<int> _beforeEnd = parts.Get(Layout.BeforeEnd);

    public double Threshold { get; } = parts.Value(Layout.Threshold);

    public Adjacency Outgoing { get; } = new(parts, Layout.Outgoing);

    public Adjacency Incoming { get; } = new(parts, Layout.Incoming);

    /// <summary>Appends the nodes of a chain of segments.</summary>
    public void Unpack(ReadOnlySpan<int> ends, PooledStack<int> route)
    {
        route.Push(ends[0]);
        for (int i = 1; i < ends.Length; i++)
        {
            int start = ends[i - 1];
            int length = route.Count;
            for (int node = ends[i]; node != start; node = BeforeEnd(start, node))
                route.Push(node);
            route.Items[length..].Reverse();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BeforeEnd(int start, int end) => _beforeEnd[Outgoing.FirstNumber(start) + Outgoing.Of(start).Seek(end)];

    public static class Layout
    {
        public static SectionPart<double> Threshold => new(0);
        public static SectionPart<int> BeforeEnd => new(1);

        // Each adjacency takes four places.
        public const int Outgoing = 2;
        public const int Incoming = 6;
    }
}
