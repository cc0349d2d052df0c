using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastReach.Kernels;

/// <summary>Finds the values that two ascending lists share. It reads nothing past their ends.</summary>
internal static unsafe class MergeJoin
{
    /// <summary>A list that is still behind after this many vectors is taken to be far longer than the other.</summary>
    private const int BlocksBeforeGalloping = 4;
    private const int FirstGallopStride = 8;

    /// <summary>Moves i and j on to the first places, at or after them, where a[i] == b[j].</summary>
    public static bool Next(ReadOnlySpan<int> a, ReadOnlySpan<int> b, ref int i, ref int j) =>
        Next(Simd.Active, a, b, ref i, ref j);

    public static bool Next(Kernel kernel, ReadOnlySpan<int> a, ReadOnlySpan<int> b, ref int i, ref int j) =>
        kernel switch
        {
            Kernel.Vector512 => Next<Lanes512>(a, b, ref i, ref j),
            Kernel.Vector256 => Next<Lanes256>(a, b, ref i, ref j),
            Kernel.Vector128 => Next<Lanes128>(a, b, ref i, ref j),
            _ => Next<OneLane>(a, b, ref i, ref j),
        };

    /// <summary>
    /// The first place at or after <paramref name="low"/> whose item is not below the value, or
    /// <paramref name="high"/>.
    /// </summary>
    public static int LowerBound(int* items, int low, int high, int value)
    {
        while (low < high)
        {
            // (low + high) / 2, unsigned so that the sum may pass int.MaxValue.
            int middle = (int)((uint)(low + high) >> 1);
            if (items[middle] < value)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private static bool Next<TLanes>(ReadOnlySpan<int> a, ReadOnlySpan<int> b, ref int i, ref int j)
        where TLanes : struct, ILanes
    {
        int x = i;
        int y = j;
        fixed (int* left = a)
        fixed (int* right = b)
        {
            while (x < a.Length && y < b.Length && left[x] != right[y])
            {
                y = Skip<TLanes>(right, y, b.Length, left[x]);
                if (y < b.Length)
                    x = Skip<TLanes>(left, x, a.Length, right[y]);
            }
        }

        i = x;
        j = y;
        return x < a.Length && y < b.Length;
    }

    /// <summary>
    /// Passes the items below a value: a vector at a time, then in doubling strides if the list is far longer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Skip<TLanes>(int* items, int at, int length, int value)
        where TLanes : struct, ILanes
    {
        for (int blocks = 0; length - at >= TLanes.Count; blocks++)
        {
            if (blocks == BlocksBeforeGalloping)
                return Gallop(items, at, length, value);
            int below = BitOperations.PopCount(TLanes.Below(items + at, value));
            at += below;
            if (below < TLanes.Count)
                return at;
        }

        while (at < length && items[at] < value)
            at++;
        return at;
    }

    private static int Gallop(int* items, int at, int length, int value)
    {
        long stride = FirstGallopStride;
        while (at + stride < length && items[at + stride] < value)
        {
            at += (int)stride;
            stride *= 2;
        }

        return LowerBound(items, at, (int)Math.Min(length, at + stride), value);
    }
}
