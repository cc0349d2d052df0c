using System.Numerics;
using FastReach.Kernels;

namespace FastReach.Tests.Kernels;

/// <summary>
/// Every width runs everywhere, in software where need be. Each array ends at a page that faults when touched.
/// </summary>
public sealed unsafe class KernelTests
{
    private const int Longest = 200;
    private const int LabelCount = 4;
    private const int LabelBits = (1 << LabelCount) - 1;

    public static TheoryData<int> Kernels => [.. Enum.GetValues<Kernel>().Select(kernel => (int)kernel)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void MergeJoinFindsEveryMatchAtEveryLength(int kernel)
    {
        var random = new Random(1);
        using var left = new GuardedBuffer();
        using var right = new GuardedBuffer();
        for (int length = 0; length <= Longest; length++)
        {
            foreach (int otherLength in new[] { 0, 1, 3, length, 900 })
            {
                int[] a = [.. Draw(random, length, below: 1000).Order()];
                int[] b = [.. Draw(random, otherLength, below: 1000).Order()];
                var found = MatchesInSecond((Kernel)kernel, left.Holding(a), right.Holding(b));
                Assert.Equal(Enumerable.Range(0, b.Length).Where(j => a.Contains(b[j])), found);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void PositionScanPicksAtEveryLength(int kernel)
    {
        var random = new Random(2);
        using var input = new GuardedBuffer();
        using var output = new GuardedBuffer();
        for (int length = 0; length <= Longest; length++)
        {
            int[] positions = Draw(random, length, below: 20);
            int limit = random.Next(22);
            var picked = output.Holding(new int[length]);
            int count = PositionScan.Before((Kernel)kernel, input.Holding(positions), limit, picked);
            Assert.Equal(Enumerable.Range(0, length).Where(i => positions[i] < limit), picked[..count].ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void BitsetsCombineAtEveryLength(int kernel)
    {
        var random = new Random(3);
        using var left = new GuardedBuffer();
        using var right = new GuardedBuffer();
        for (int words = 0; words <= Longest; words++)
        {
            int[] a = Draw(random, 2 * words, below: int.MaxValue);
            int[] b = Draw(random, 2 * words, below: int.MaxValue);
            var result = left.Holding(a);
            fixed (int* into = result)
            fixed (int* from = right.Holding(b))
                BitSets.Or((Kernel)kernel, (ulong*)into, (ulong*)from, words);
            Assert.Equal(a.Zip(b, (x, y) => x | y), result.ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void LabelJoinAgreesWithAllPairsAtEveryLength(int kernel)
    {
        var random = new Random(4);
        for (int length = 0; length <= Longest; length++)
        {
            int[] a = DrawHubList(random, length);
            int[] b = DrawHubList(random, random.Next(12));
            int forbidden = random.Next(LabelBits + 1);
            bool expected = a.Any(x => b.Any(y => HubOf(x) == HubOf(y) && ((x | y) & forbidden) == 0));
            Assert.Equal(expected, Meet<int>((Kernel)kernel, a, b, forbidden));
            Assert.Equal(expected, Meet<long>((Kernel)kernel, a, b, forbidden));
        }
    }

    [Fact]
    public void AnUnknownKernelIsRefused()
    {
        Assert.Equal(Kernel.Scalar, Simd.Parse("scalar"));
        var refusal = Assert.Throws<FastReachException>(() => Simd.Parse("vector1024"));
        Assert.Contains("FASTREACH_KERNEL", refusal.Message);
    }

    private static int[] Draw(Random random, int count, int below) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(below))];

    private static List<int> MatchesInSecond(Kernel kernel, ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        var places = new List<int>();
        int i = 0;
        int j = 0;
        while (MergeJoin.Next(kernel, a, b, ref i, ref j))
        {
            places.Add(j);
            j++;
        }

        return places;
    }

    private static int[] DrawHubList(Random random, int count)
    {
        int[] entries = new int[count];
        for (int i = 0; i < count; i++)
        {
            int hub = random.Next(60);
            int labels = random.Next(LabelBits + 1);
            entries[i] = (hub << LabelCount) | labels;
        }

        Array.Sort(entries);
        return entries;
    }

    private static int HubOf(int entry) => entry >> LabelCount;

    /// <summary>Joins two lists with their entries stored as <typeparamref name="T"/>.</summary>
    private static bool Meet<T>(Kernel kernel, int[] a, int[] b, int forbidden)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        T labelBits = T.CreateChecked(LabelBits);
        var padding = new T[LabelledHubJoin.PaddingBytes / sizeof(T)];
        T[] Stored(int[] list) => [.. list.Select(T.CreateChecked), LabelledHubJoin.End(labelBits), .. padding];

        using var left = new GuardedBuffer();
        using var right = new GuardedBuffer();
        fixed (T* x = left.Holding(Stored(a)))
        fixed (T* y = right.Holding(Stored(b)))
            return LabelledHubJoin.Meet(kernel, x, y, labelBits, T.CreateChecked(forbidden));
    }
}
