using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// The transitive closure of hundreds of sources at once, over an acyclic graph. Each node has a row with a bit for
/// each source, and hands it on to its heads by a vector OR. Nodes come in topological order, and only those that some
/// source reaches. Invariant: a row is complete when its node comes, and is clear once the node has passed.
/// </summary>
/// <param name="dag">The graph.</param>
/// <param name="ascends">Whether its edges lead to higher numbers. Otherwise they lead to lower ones.</param>
/// <param name="words">The 64-bit words of a row: 1, 2, 4 or 8.</param>
/// <param name="arena">Holds the rows.</param>
internal sealed unsafe class BitParallelClosure(Adjacency dag, bool ascends, int words, Arena arena)
{
    private readonly Block<ulong> _rows = arena.NewLines<ulong>((long)dag.NodeCount * words, out _);

    /// <summary>A bit for each node that is still to come, by its place in the order.</summary>
    private readonly Block<ulong> _waiting = arena.New<ulong>(BitSets.Words(dag.NodeCount));

    /// <summary>
    /// A node's place is (node ^ flip) + shift: the node itself, or count - 1 - node, and the same back.
    /// </summary>
    private readonly int _flip = ascends ? 0 : -1;
    private readonly int _shift = ascends ? 0 : dag.NodeCount;
    private readonly Kernel _kernel = (Kernel)Math.Min((int)Simd.Active, BitOperations.Log2((uint)words));

    /// <summary>No node waits in an earlier word.</summary>
    private int _firstWord = int.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* RowOf(int node) => _rows.Start + ((long)node * words);

    /// <summary>Makes a node come, even if nothing is handed to it. It must be later than all that have come.</summary>
    public void Wake(int node)
    {
        BitSets.Set(_waiting.Start, PlaceOf(node));
        _firstWord = Math.Min(_firstWord, PlaceOf(node) / 64);
    }

    /// <summary>Takes the next node. The caller then passes or drops it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node)
    {
        node = 0;
        if ((_firstWord >= _waiting.Length || _waiting[_firstWord] == 0) && !TrySkipEmptyWords())
            return false;
        ulong word = _waiting[_firstWord];
        node = PlaceOf((_firstWord * 64) + BitOperations.TrailingZeroCount(word));

        // This clears the lowest bit.
        _waiting[_firstWord] = word & (word - 1);
        return true;
    }

    /// <summary>Hands a node's row on to its heads, and clears it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int node)
    {
        switch (_kernel)
        {
            case Kernel.Vector512:
                Pass<Lanes512>(node);
                break;
            case Kernel.Vector256:
                Pass<Lanes256>(node);
                break;
            case Kernel.Vector128:
                Pass<Lanes128>(node);
                break;
            default:
                Pass<OneLane>(node);
                break;
        }
    }

    /// <summary>Clears a node's row without handing it on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(int node)
    {
        ulong* row = RowOf(node);
        for (int i = 0; i < words; i++)
            row[i] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int node) => (node ^ _flip) + _shift;

    private bool TrySkipEmptyWords()
    {
        int skipped = _firstWord >= _waiting.Length ? -1 : _waiting.Span[_firstWord..].IndexOfAnyExcept(0UL);
        _firstWord = skipped < 0 ? int.MaxValue : _firstWord + skipped;
        return skipped >= 0;
    }

    private void Pass<TLanes>(int node)
        where TLanes : struct, ILanes
    {
        int* row = (int*)RowOf(node);
        ulong* waiting = _waiting.Start;
        int lanes = 2 * words;
        foreach (int head in dag.Neighbours(node))
        {
            int* into = (int*)RowOf(head);
            for (int lane = 0; lane < lanes; lane += TLanes.Count)
                TLanes.Or(into + lane, row + lane);
            BitSets.Set(waiting, PlaceOf(head));
        }

        Drop(node);
    }
}
