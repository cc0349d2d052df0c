using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Labels;

/// <summary>
/// The label index: hub lists with minimal label sets, in the manner of P2H+ (Peng et al., 2020): one node reaches
/// another under a label set if some hub is in the first's out-list and the second's in-list with masks inside that
/// set.
/// </summary>
internal abstract unsafe class LabelledHubIndex
{
    /// <summary>The width of a mask in an entry of 64 bits. Any less means entries of 32.</summary>
    public const int WideMaskBits = 32;

    public static readonly IndexKind<LabelledHubIndex> Kind = new(
        Id: 41,
        Version: 1,
        Name: "label-hubs",
        Build: build => new LabelledHubIndexBuilder(build).Build(),
        Load: (_, parts) => Load(parts)
    )
    {
        IsDefaultFor = graph => graph.LabelCount > 0,
        Extend = (_, parts) => Load(parts).Outdate(),
    };

    /// <summary>Whether it was built before the additions that are pending, and knows only the stored paths.</summary>
    public bool IsOutdated { get; private set; }

    /// <summary>A number with only its lowest bits set, which is where an entry keeps its mask.</summary>
    public static T LowBits<T>(int count)
        where T : IBinaryInteger<T> => (T.One << count) - T.One;

    /// <summary>For two different nodes.</summary>
    public abstract bool Test(int from, int to, ulong labels);

    /// <summary>Answers the listed rows, each of which has two different nodes and a label set.</summary>
    public abstract void TestAll(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<int> rows,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    );

    private static LabelledHubIndex Load(SectionParts parts)
    {
        int maskBits = parts.Value(Layout.MaskBits);
        return maskBits < WideMaskBits
            ? new LabelledHubIndex<int>(parts, maskBits)
            : new LabelledHubIndex<long>(parts, WideMaskBits);
    }

    private LabelledHubIndex Outdate()
    {
        IsOutdated = true;
        return this;
    }

    internal static class Layout
    {
        public static SectionPart<int> MaskBits => new(0);

        /// <summary>Where each node's out-list starts among the entries.</summary>
        public static SectionPart<int> OutFirst => new(1);

        /// <summary>Where each node's in-list starts among the entries.</summary>
        public static SectionPart<int> InFirst => new(2);

        /// <summary>The lists. An entry has a hub's rank above a mask of labels.</summary>
        public static SectionPart<T> Entries<T>()
            where T : unmanaged => new(3);
    }
}

/// <summary>The lists, with entries of 32 bits where a rank and a mask fit in that, and otherwise of 64.</summary>
internal sealed unsafe class LabelledHubIndex<T>(SectionParts parts, int maskBits) : LabelledHubIndex
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>How many rows ahead the lists are loaded.</summary>
    private const int ListsAhead = 8;

    /// <summary>Where a list starts must be loaded before the list can be.</summary>
    private const int StartsAhead = 2 * ListsAhead;

    private const int CacheLine = 64;

    private readonly Block<int> _outFirst = parts.Get(Layout.OutFirst);
    private readonly Block<int> _inFirst = parts.Get(Layout.InFirst);
    private readonly Block<T> _entries = parts.Get(Layout.Entries<T>());
    private readonly T _labelBits = LowBits<T>(maskBits);

    public override bool Test(int from, int to, ulong labels)
    {
        T* outList = _entries.Start + _outFirst[from];
        T* inList = _entries.Start + _inFirst[to];
        T forbidden = ~T.CreateTruncating(labels) & _labelBits;
        return LabelledHubJoin.Meet(Simd.Active, outList, inList, _labelBits, forbidden);
    }

    public override void TestAll(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<int> rows,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    )
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (i + StartsAhead < rows.Length)
            {
                PrefetchStarts(pairs[rows[i + StartsAhead]]);
                PrefetchLists(pairs[rows[i + ListsAhead]]);
            }

            int row = rows[i];
            ulong allowed = *labels.Apply(constraints, row).Labels;
            answers[row] = Test(pairs[row].From, pairs[row].To, allowed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchStarts(NodePair pair)
    {
        MemoryHints.Prefetch(_outFirst.Start + pair.From);
        MemoryHints.Prefetch(_inFirst.Start + pair.To);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchLists(NodePair pair)
    {
        T* outList = _entries.Start + _outFirst[pair.From];
        T* inList = _entries.Start + _inFirst[pair.To];
        MemoryHints.Prefetch(outList);
        MemoryHints.Prefetch(inList);
        MemoryHints.Prefetch((byte*)outList + CacheLine);
        MemoryHints.Prefetch((byte*)inList + CacheLine);
    }
}
