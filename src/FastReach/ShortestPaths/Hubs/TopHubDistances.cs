using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastReach.Arrays;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>
/// While hubs are built without weights, each list's hops to the first hubs, a byte for each in one cache line. Those
/// hubs prune most searches, and so most nodes are passed over without reading their lists.
/// </summary>
internal sealed unsafe class TopHubDistances
{
    public const int Hubs = 64;

    /// <summary>Stands for no entry, and for any of as many hops. Two of them still add up within a byte.</summary>
    public const byte Far = 127;

    private readonly Block<byte> _hops;

    public TopHubDistances(long listCount, Arena arena)
    {
        _hops = arena.NewLines<byte>(listCount * Hubs, out _);
        for (long list = 0; list < listCount; list++)
            _hops.Slice(list * Hubs, Hubs).Span.Fill(Far);
    }

    public void Set(int list, int rank, int hops) => _hops[((long)list * Hubs) + rank] = (byte)Math.Min(hops, Far);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int list) => MemoryHints.Prefetch(LineOf(list));

    /// <summary>
    /// Whether one of these hubs joins two lists within some hops, which are below <see cref="Far"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Join(int list, int otherList, int hops)
    {
        var least = Vector128.Create(byte.MaxValue);
        for (int at = 0; at < Hubs; at += Vector128<byte>.Count)
            least = Vector128.Min(least, Vector128.Load(LineOf(list) + at) + Vector128.Load(LineOf(otherList) + at));
        return Vector128.LessThanOrEqualAny(least, Vector128.Create((byte)hops));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* LineOf(int list) => _hops.Start + ((long)list * Hubs);
}
