using System.Numerics;
using FastReach.Arrays;

namespace FastReach.Views;

/// <summary>The offsets of lists that lie end to end: list i runs from first[i] to first[i + 1].</summary>
internal static class Offsets
{
    /// <summary>
    /// The middle step of a counting sort. It takes the size of list i in first[i + 1] and leaves the list's start
    /// there; placing each item at first[i + 1]++ then leaves the finished offsets. Returns the end of the last
    /// list, where the first begins at <paramref name="start"/>.
    /// </summary>
    public static int SizesToCursors(Block<int> first, int start = 0)
    {
        int total = start;
        for (long i = 1; i < first.Length; i++)
        {
            int size = first[i];
            first[i] = total;
            total += size;
        }

        return total;
    }

    public static bool AreSound<T>(Block<T> first, T total)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (long i = 1; i < first.Length; i++)
        {
            if (first[i] < first[i - 1])
                return false;
        }

        return !first.IsEmpty && T.IsZero(first[0]) && first[first.Length - 1] == total;
    }
}
