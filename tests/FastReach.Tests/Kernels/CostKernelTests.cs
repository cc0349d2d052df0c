using FastReach.Arrays;
using FastReach.Kernels;

namespace FastReach.Tests.Kernels;

public sealed unsafe class CostKernelTests
{
    public static TheoryData<int> Kernels => KernelTests.Kernels;

    [Theory]
    [MemberData(nameof(Kernels))]
    public void CostJoinFindsTheCheapestSharedHub(int kernel)
    {
        var random = new Random(1);
        using var hubsOfA = new GuardedBuffer();
        using var hubsOfB = new GuardedBuffer();
        using var costsOfA = new GuardedBuffer();
        using var costsOfB = new GuardedBuffer();
        for (int round = 0; round < 3000; round++)
        {
            var a = RandomList(random);
            var b = RandomList(random);
            var sums = a.Where(entry => b.ContainsKey(entry.Key)).Select(entry => entry.Value + b[entry.Key]);
            fixed (int* left = hubsOfA.Holding(Padded(a.Keys, HubCostJoin.NoHub)))
            fixed (int* right = hubsOfB.Holding(Padded(b.Keys, HubCostJoin.NoHub)))
            fixed (uint* leftCosts = costsOfA.Holding(Padded(a.Values, HubCostJoin.Limit)))
            fixed (uint* rightCosts = costsOfB.Holding(Padded(b.Values, HubCostJoin.Limit)))
            {
                var first = new Block<int>(left, Padded(a.Keys, 0).Length);
                var second = new Block<int>(right, Padded(b.Keys, 0).Length);
                uint least = HubCostJoin.Least((Kernel)kernel, first, leftCosts, second, rightCosts);
                Assert.Equal(sums.Append(HubCostJoin.Apart).Min(), Math.Min(least, HubCostJoin.Apart));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void RelaxingARowLeavesOutItsSettledPlaces(int kernel)
    {
        var random = new Random(2);
        using var arena = new Arena();
        double[] values = [0, 1, 2.5, 7, double.PositiveInfinity];
        for (int length = 0; length < 40; length++)
        {
            double[] best = random.GetItems([.. values, double.NaN], length);
            double[] costs = random.GetItems(values, length);
            double[] expected = [.. best.Zip(costs, (old, cost) => Math.Min(old, 0.5 + cost))];
            var row = arena.Copy<double>(best);
            double least = CostRowKernels.Relax((Kernel)kernel, row, arena.Copy<double>(costs), offset: 0.5);
            Assert.Equal(expected, row.Span.ToArray());
            Assert.Equal(expected.Where(cost => !double.IsNaN(cost)).Append(double.PositiveInfinity).Min(), least);
        }
    }

    private static SortedDictionary<int, uint> RandomList(Random random)
    {
        var list = new SortedDictionary<int, uint>();
        int hubs = random.Next(1, 400);
        for (int count = random.Next(40); count > 0; count--)
            list[random.Next(hubs)] = random.Next(4) == 0 ? HubCostJoin.Limit - 1 : (uint)random.Next(1000);
        return list;
    }

    private static T[] Padded<T>(ICollection<T> items, T padding) =>
        [.. items, .. Enumerable.Repeat(padding, -items.Count & (HubCostJoin.BlockLength - 1))];
}
