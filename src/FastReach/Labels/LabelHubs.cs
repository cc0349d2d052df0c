using System.Numerics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Labels;

/// <summary>
/// Two-hop labels with minimal label sets, in the manner of P2H+ (Peng et al., 2020): one node reaches another under a label set if
/// some hub is in the first's out-list and the second's in-list with masks inside that set.
/// </summary>
internal abstract unsafe class LabelHubs
{
    public static readonly IndexKind<LabelHubs> Kind = new(
        41,
        1,
        "label-hubs",
        build => new LabelHubBuilder(build).Build(),
        (_, parts) =>
            parts.Value<int>(0) is var bits and < 32 ? new LabelHubs<int>(parts, bits) : new LabelHubs<long>(parts, 32)
    );

    /// <summary>For two different nodes.</summary>
    public abstract bool Test(int from, int to, ulong labels);

    /// <summary>Answers the listed rows, each of which has two different nodes and a label set.</summary>
    public abstract void TestAll(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<int> rows,
        Span<bool> answers,
        in Constraints constraints,
        RowLabels labels
    );
}

/// <summary>The lists, with entries of 32 bits where a rank and a mask fit in that, and otherwise of 64.</summary>
internal sealed unsafe class LabelHubs<T>(Parts parts, int maskBits) : LabelHubs
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Ahead = 8;

    private readonly Block<int> _outFirst = parts.Get<int>(1),
        _inFirst = parts.Get<int>(2);
    private readonly Block<T> _entries = parts.Get<T>(3);
    private readonly T _labelBits = (T.One << maskBits) - T.One;

    public override bool Test(int from, int to, ulong labels) =>
        LabelJoin.Meet(
            Simd.Active,
            _entries.Start + _outFirst[from],
            _entries.Start + _inFirst[to],
            _labelBits,
            ~T.CreateTruncating(labels) & _labelBits
        );

    public override void TestAll(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<int> rows,
        Span<bool> answers,
        in Constraints constraints,
        RowLabels labels
    )
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if (i + (2 * Ahead) < rows.Length)
            {
                NodePair far = pairs[rows[i + (2 * Ahead)]],
                    near = pairs[rows[i + Ahead]];
                Memory.Prefetch(_outFirst.Start + far.From);
                Memory.Prefetch(_inFirst.Start + far.To);
                T* outs = _entries.Start + _outFirst[near.From],
                    ins = _entries.Start + _inFirst[near.To];
                Memory.Prefetch(outs);
                Memory.Prefetch(ins);
                Memory.Prefetch((byte*)outs + 64);
                Memory.Prefetch((byte*)ins + 64);
            }

            int row = rows[i];
            answers[row] = Test(pairs[row].From, pairs[row].To, *labels.Apply(constraints, row).Labels);
        }
    }
}
