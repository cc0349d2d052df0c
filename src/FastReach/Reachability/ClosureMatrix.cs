using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// The whole transitive closure of the components, a bit a pair. A component reaches only lower numbers, so row c ends at
/// bit c. A query is three reads and no branch.
/// </summary>
internal sealed unsafe class ClosureMatrix(Parts parts) : ReachIndex
{
    public const int PartCount = 2;

    /// <summary>The matrix is then 16 MiB. Past that, hub labels are smaller and stay in the cache better.</summary>
    private const int MostComponents = 1 << 14;

    private readonly Block<ushort> _component = parts.Get<ushort>(0);
    private readonly Block<ulong> _rows = parts.Get<ulong>(1);

    /// <summary>Whether to choose the matrix. Around a giant component, hub labels settle most pairs as quickly, so there the smaller wins.</summary>
    public static bool Suits(Components components, long budget)
    {
        long nodes = components.Of.Length,
            bytes = (2 * nodes) + (8 * RowStart(components.Count));
        return components.Count <= MostComponents
            && bytes <= budget
            && (3L * components.GiantSize < nodes || bytes <= HubLabels.BytesWith(components, components.Count));
    }

    public static Parts Build(Components components, Adjacency dag, IndexBuild build)
    {
        var rows = build.Arena.New<ulong>(RowStart(components.Count));
        for (int component = 0; component < components.Count; component++)
        {
            ulong* row = rows.Start + RowStart(component);
            Bits.Set(row, component);

            // The highest successor comes first, since it may already cover the others.
            var heads = dag.Neighbours(component);
            for (int i = heads.Length - 1; i >= 0; i--)
            {
                if (!Bits.Has(row, heads[i]))
                    Bits.Or(row, rows.Start + RowStart(heads[i]), (heads[i] >> 6) + 1);
            }
        }

        var narrow = build.Arena.New<ushort>(components.Of.Length);
        for (int node = 0; node < narrow.Length; node++)
            narrow[node] = (ushort)components.Of[node];
        return new Parts().Add(narrow).Add(rows);
    }

    public override Verdict Test(int from, int to) => (Verdict)Bit(_rows, _component[from], _component[to]);

    public override int TestAll(ReadOnlySpan<NodePair> pairs, Span<bool> answers, Span<int> open)
    {
        var (component, rows) = (_component, _rows);
        fixed (bool* output = answers[..pairs.Length])
        {
            for (int i = 0; i < pairs.Length; i++)
                ((byte*)output)[i] = (byte)Bit(rows, component[pairs[i].From], component[pairs[i].To]);
        }

        return 0;
    }

    public override bool InOneComponent(int a, int b) => _component[a] == _component[b];

    /// <summary>The words of the rows before one: 64 rows of 1 word, 64 of 2, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long RowStart(long row) => ((row >> 6) + 1) * (((row >> 6) << 5) + (row & 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bit(Block<ulong> rows, long row, long column)
    {
        // A column past the row's end reads word 0, which is always in the cache, and is masked off.
        long inside = ~((row - column) >> 63);
        return (long)(rows[(RowStart(row) + (column >> 6)) & inside] >> (int)column) & inside & 1;
    }
}
