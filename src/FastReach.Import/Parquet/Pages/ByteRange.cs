using System.Runtime.CompilerServices;
using FastReach.Builders;

namespace FastReach.Import.Parquet.Pages;

/// <summary>The place and length of a value's bytes in a heap, as one number.</summary>
internal static class ByteRange
{
    private const int LengthBits = 24;

    /// <summary>A longer value is cut to this length, at which it is still too long for a name.</summary>
    private const int LongestKept = GraphLimits.NameBytes + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(long start, long length) => (start << LengthBits) | Math.Min(length, LongestKept);

    public static long Start(long range) => range >>> LengthBits;

    public static int Length(long range) => (int)(range & ((1 << LengthBits) - 1));
}
