using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Search;

namespace FastReach.Tests.Kernels;

/// <summary>Every width runs everywhere, in software where need be. Each array ends at a page that faults when touched.</summary>
public sealed unsafe partial class KernelTests
{
    private const int Longest = 200;

    public static TheoryData<int> Kernels => [.. Enum.GetValues<Kernel>().Select(kernel => (int)kernel)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void MergeJoinFindsEveryMatchAtEveryLength(int kernel)
    {
        var random = new Random(1);
        using Guarded left = new(),
            right = new();
        for (int length = 0; length <= Longest; length++)
        {
            foreach (int other in new[] { 0, 1, 3, length, 900 })
            {
                int[] Sorted(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(1000)).Order()];
                int[] a = Sorted(length),
                    b = Sorted(other);
                var found = new List<int>();
                for (
                    int i = 0, j = 0;
                    MergeJoin.Next((Kernel)kernel, left.Holding(a), right.Holding(b), ref i, ref j);
                    j++
                )
                    found.Add(j);
                Assert.Equal(Enumerable.Range(0, b.Length).Where(j => a.Contains(b[j])), found);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void PositionFilterPicksAtEveryLength(int kernel)
    {
        var random = new Random(2);
        using Guarded input = new(),
            output = new();
        for (int length = 0; length <= Longest; length++)
        {
            int[] positions = [.. Enumerable.Range(0, length).Select(_ => random.Next(20))];
            int limit = random.Next(22);
            var picked = output.Holding(new int[length]);
            int count = PositionFilter.Before((Kernel)kernel, input.Holding(positions), limit, picked);
            Assert.Equal(Enumerable.Range(0, length).Where(i => positions[i] < limit), picked[..count].ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void BitsetsCombineAtEveryLength(int kernel)
    {
        var random = new Random(3);
        using Guarded left = new(),
            right = new();
        for (int words = 0; words <= Longest; words++)
        {
            int[] a = [.. Enumerable.Range(0, 2 * words).Select(_ => random.Next())],
                b = [.. a.Select(_ => random.Next())];
            var result = left.Holding(a);
            fixed (
                int* into = result,
                    from = right.Holding(b)
            )
                Bits.Or((Kernel)kernel, (ulong*)into, (ulong*)from, words);
            Assert.Equal(a.Zip(b, (x, y) => x | y), result.ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void LabelJoinAgreesWithAllPairsAtEveryLength(int kernel)
    {
        var random = new Random(4);
        using Guarded left = new(),
            right = new();
        for (int length = 0; length <= Longest; length++)
        {
            int[] List(int count) =>
                [.. Enumerable.Range(0, count).Select(_ => (random.Next(60) << 4) | random.Next(16)).Order()];
            int[] a = List(length),
                b = List(random.Next(12)),
                padding = new int[LabelJoin.PaddingBytes / sizeof(int)];
            int forbidden = random.Next(16);
            bool expected = a.Any(x => b.Any(y => x >> 4 == y >> 4 && ((x | y) & forbidden) == 0));
            fixed (
                int* x = left.Holding([.. a, LabelJoin.End(15), .. padding]),
                    y = right.Holding([.. b, LabelJoin.End(15), .. padding])
            )
                Assert.Equal(expected, LabelJoin.Meet((Kernel)kernel, x, y, 15, forbidden));
            int[] Wide(int[] list) =>
                [
                    .. MemoryMarshal.Cast<long, int>([.. list.Select(entry => (long)entry), LabelJoin.End(15L)]),
                    .. padding,
                ];
            fixed (
                int* x = left.Holding(Wide(a)),
                    y = right.Holding(Wide(b))
            )
                Assert.Equal(expected, LabelJoin.Meet((Kernel)kernel, (long*)x, (long*)y, 15, forbidden));
        }
    }

    [Fact]
    public void AnUnknownKernelIsRefused()
    {
        Assert.Equal(Kernel.Scalar, Simd.Parse("scalar"));
        Assert.Contains("FASTREACH_KERNEL", Assert.Throws<FastReachException>(() => Simd.Parse("vector1024")).Message);
    }

    [Fact]
    public void MarksAreForgottenWhenTheirStampWraps()
    {
        using var arena = new Arena();
        var marks = new Marks(arena, 4);
        for (int round = 0; round < 10; round++)
        {
            marks.Reset(int.MaxValue);
            Assert.All(Enumerable.Range(0, 4), item => Assert.False(marks.View.Has(item)));
            marks.View.Set(round % 4, int.MaxValue - 1);
            Assert.Equal(int.MaxValue - 1, marks.View[round % 4]);
        }
    }

    [Fact]
    public void MoreMemoryThanTheMachineHasIsRefused()
    {
        using var arena = new Arena();
        Assert.Equal(
            ErrorKind.OutOfMemory,
            Assert.Throws<FastReachException>(() => arena.New<byte>(Arena.MachineBytes + 1).Length).Kind
        );
    }

    private sealed partial class Guarded : IDisposable
    {
        private readonly nuint _page = (nuint)Environment.SystemPageSize;
        private readonly byte* _start;

        public Guarded()
        {
            _start = (byte*)NativeMemory.AlignedAlloc(2 * _page, _page);
            Assert.Equal(0, mprotect(_start + _page, _page, 0));
        }

        public Span<int> Holding(int[] items)
        {
            var span = new Span<int>((int*)(_start + _page) - items.Length, items.Length);
            items.CopyTo(span);
            return span;
        }

        public void Dispose()
        {
            Assert.Equal(0, mprotect(_start + _page, _page, 3));
            NativeMemory.AlignedFree(_start);
        }

        [LibraryImport("libc")]
        private static partial int mprotect(void* start, nuint length, int protection);
    }
}
