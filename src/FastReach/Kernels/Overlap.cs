using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastReach.Kernels;

/// <summary>Tells whether two ascending lists share a value. It reads nothing past their ends.</summary>
internal static unsafe class Overlap
{
    private const int Lanes = 8;

    /// <summary>Past this, a list is galloped through sooner than it is read.</summary>
    private const int LongestCompared = 512;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(ReadOnlySpan<int> a, ReadOnlySpan<int> b) => Any(Simd.Active, a, b);

    public static bool Any(Kernel kernel, ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        if (a.IsEmpty || b.IsEmpty)
            return false;
        if (kernel >= Kernel.Vector256 && Avx2.IsSupported && a.Length + b.Length <= LongestCompared)
            return CompareBlocks(a, b);
        int i = 0;
        int j = 0;
        return MergeJoin.Next(kernel, a, b, ref i, ref j);
    }

    /// <summary>
    /// Compares eight values with eight, all with all, and moves on in the list whose eight end lower. A merge would
    /// mispredict a branch at every other value.
    /// </summary>
    private static bool CompareBlocks(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        fixed (int* left = a)
        fixed (int* right = b)
        {
            int i = 0;
            int j = 0;
            while (i < a.Length && j < b.Length)
            {
                if (AnyEqual(Load(left + i, a.Length - i, padding: -1), Load(right + j, b.Length - j, padding: -2)))
                    return true;
                int leftLast = left[Math.Min(i + Lanes, a.Length) - 1];
                int rightLast = right[Math.Min(j + Lanes, b.Length) - 1];
                int leftIsLower = leftLast < rightLast ? 1 : 0;
                i += leftIsLower * Lanes;
                j += (1 - leftIsLower) * Lanes;
            }
        }

        return false;
    }

    /// <summary>Up to eight values, and then a negative padding that equals none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Load(int* items, int count, int padding)
    {
        var isItem = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count));
        return Avx2.MaskLoad(items, isItem) | Vector256.AndNot(Vector256.Create(padding), isItem);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyEqual(Vector256<int> x, Vector256<int> y)
    {
        var swapped = Vector256.Shuffle(y, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3));
        return (EqualInHalves(x, y) | EqualInHalves(x, swapped)) != Vector256<int>.Zero;
    }

    /// <summary>Rotations put each value of a half beside each of the other vector's same half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> EqualInHalves(Vector256<int> x, Vector256<int> y) =>
        Vector256.Equals(x, y)
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(1, 2, 3, 0, 5, 6, 7, 4)))
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)))
        | Vector256.Equals(x, Vector256.Shuffle(y, Vector256.Create(3, 0, 1, 2, 7, 4, 5, 6)));
}
