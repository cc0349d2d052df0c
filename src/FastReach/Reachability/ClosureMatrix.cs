using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// The whole transitive closure of the components, a bit a pair. A component reaches only lower numbers, so row c ends
/// at bit c. A query is three reads and no branch.
/// </summary>
internal sealed unsafe class ClosureMatrix(SectionParts parts) : ReachIndex
{
    public const int PartCount = 2;

    /// <summary>The matrix is then 16 MiB. Past that, hub lists are smaller and stay in the cache better.</summary>
    private const int MostComponents = 1 << 14;

    private readonly Block<ushort> _componentOf = parts.Get(Layout.ComponentOf);
    private readonly Block<ulong> _rows = parts.Get(Layout.Rows);

    /// <summary>
    /// Whether to choose the matrix. Around a giant component, hub lists settle most pairs as quickly, so there the
    /// smaller wins.
    /// </summary>
    public static bool Suits(StronglyConnectedComponents components, long budget)
    {
        long nodes = components.Of.Length;
        long bytes = (sizeof(ushort) * nodes) + (sizeof(ulong) * RowStart(components.Count));
        if (components.Count > MostComponents || bytes > budget)
            return false;

        bool giantHoldsAThird = 3L * components.GiantSize >= nodes;
        return !giantHoldsAThird || bytes <= TwoHopIndex.BytesWith(components, records: components.Count);
    }

    public static SectionParts Build(StronglyConnectedComponents components, Adjacency dag, IndexBuild build)
    {
        var rows = build.Arena.New<ulong>(RowStart(components.Count));
        for (int component = 0; component < components.Count; component++)
            FillRow(rows, component, dag.Neighbours(component));

        var componentOf = build.Arena.New<ushort>(components.Of.Length);
        for (int node = 0; node < componentOf.Length; node++)
            componentOf[node] = (ushort)components.Of[node];
        return new SectionParts().Add(Layout.ComponentOf, componentOf).Add(Layout.Rows, rows);
    }

    public override Verdict Test(int from, int to) => (Verdict)Bit(_rows, _componentOf[from], _componentOf[to]);

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var componentOf = _componentOf;
        var rows = _rows;
        fixed (bool* output = answers[..pairs.Length])
        {
            for (int i = 0; i < pairs.Length; i++)
                ((byte*)output)[i] = (byte)Bit(rows, componentOf[pairs[i].From], componentOf[pairs[i].To]);
        }

        return 0;
    }

    public override bool InOneComponent(int a, int b) => _componentOf[a] == _componentOf[b];

    /// <summary>A row is the component's own bit and the union of its successors' rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillRow(Block<ulong> rows, int component, ReadOnlySpan<int> successors)
    {
        ulong* row = rows.Start + RowStart(component);
        BitSets.Set(row, component);

        // The highest successor comes first, since it may already cover the others.
        for (int i = successors.Length - 1; i >= 0; i--)
        {
            int successor = successors[i];
            if (!BitSets.Has(row, successor))
                BitSets.Or(row, rows.Start + RowStart(successor), RowWords(successor));
        }
    }

    /// <summary>The words of a row: row / 64 + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long RowWords(long row) => (row >> 6) + 1;

    /// <summary>The words of the rows before one: 64 rows of 1 word, 64 of 2, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long RowStart(long row)
    {
        // 64 * (1 + 2 + ... + bands) + (bands + 1) * rowsInBand, with the factor bands + 1 taken out.
        long bands = row >> 6;
        long rowsInBand = row & 63;
        return (bands + 1) * ((bands << 5) + rowsInBand);
    }

    /// <summary>1 if a row has a column, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bit(Block<ulong> rows, long row, long column)
    {
        // All ones if column <= row, else 0.
        long inside = ~((row - column) >> 63);

        // A column past the row's end reads word 0, which is always in the cache, and is masked off.
        ulong word = rows[(RowStart(row) + (column >> 6)) & inside];
        return (long)(word >> (int)column) & inside & 1;
    }

    private static class Layout
    {
        public static SectionPart<ushort> ComponentOf => new(0);

        public static SectionPart<ulong> Rows => new(1);
    }
}
