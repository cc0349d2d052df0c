using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FastReach.Arrays;

namespace FastReach.Kernels;

/// <summary>
/// Tells whether two ascending lists of hubs share one. Vectors compare them from their ends, where the hubs of near
/// nodes meet. It reads nothing outside the lists.
/// </summary>
internal static unsafe class SortedIntersection
{
    /// <summary>How many values of each list <see cref="InTails"/> compares.</summary>
    public const int TailLength = 8;

    /// <summary>Past this, a list is galloped through sooner than it is read.</summary>
    private const int LongestCompared = 512;

    public static bool HasVectors(Kernel kernel) => kernel >= Kernel.Vector256 && Avx2.IsSupported;

    public static bool Any(Kernel kernel, ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        if (HasVectors(kernel) && a.Length + b.Length <= LongestCompared)
            return CompareBlocks(a, b);
        int i = 0;
        int j = 0;
        return MergeJoin.Next(kernel, a, b, ref i, ref j);
    }

    /// <summary>
    /// Compares the last values, all with all and without a branch. Negative ones are padding, and equal none. It needs
    /// <see cref="HasVectors"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InTails(Block<int> a, Block<int> b)
    {
        var x = Tail(a);
        var y = Tail(b);
        var swapped = Vector256.Shuffle(y, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3));
        var equal = EqualInHalves(x, y) | EqualInHalves(x, swapped);

        // A bit for each lane where equal && x >= 0.
        return Vector256.AndNot(equal, x).ExtractMostSignificantBits() != 0;
    }

    /// <summary>
    /// Compares the tails, and cuts off the one that starts higher. A merge would mispredict a branch at every other
    /// value.
    /// </summary>
    private static bool CompareBlocks(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        fixed (int* left = a)
        fixed (int* right = b)
        {
            int leftCount = a.Length;
            int rightCount = b.Length;
            while (leftCount > 0 && rightCount > 0)
            {
                if (InTails(new(left, leftCount), new(right, rightCount)))
                    return true;
                int leftFirst = left[Math.Max(0, leftCount - TailLength)];
                int rightFirst = right[Math.Max(0, rightCount - TailLength)];
                int leftIsHigher = leftFirst > rightFirst ? 1 : 0;
                leftCount -= leftIsHigher * TailLength;
                rightCount -= (1 - leftIsHigher) * TailLength;
            }
        }

        return false;
    }

    /// <summary>The last values of a list, after a padding of -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Tail(Block<int> list)
    {
        var isItem = Vector256.GreaterThan(Vector256.Create(list.Count), Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0));
        return Avx2.MaskLoad(list.Start + list.Length - TailLength, isItem) | ~isItem;
    }

    /// <summary>Rotations put each value of a half beside each of the other vector's same half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> EqualInHalves(Vector256<int> x, Vector256<int> y) =>
        Vector256.Equals(x, y)
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(1, 2, 3, 0, 5, 6, 7, 4)))
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)))
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(3, 0, 1, 2, 7, 4, 5, 6)));
}
