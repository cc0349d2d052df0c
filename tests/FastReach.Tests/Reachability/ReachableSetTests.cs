using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Kernels;
using FastReach.Reachability;

namespace FastReach.Tests.Reachability;

public sealed class ReachableSetTests
{
    /// <summary>
    /// Wide stretches between narrow ones make it change between its queue and its sweeps, again and again.
    /// </summary>
    [Fact]
    public unsafe void TheReachableSetIsWhatAPlainSearchFinds()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            int nodeCount = random.Next(1, 50_000);
            int[] ids = [.. Enumerable.Range(0, nodeCount).OrderBy(_ => random.Next())];
            using var arena = new Arena();
            var rows = new RawEdgeList(arena);
            for (int place = 0; place < nodeCount; place++)
            {
                bool isWide = place / 3000 % 2 == 1;
                for (int i = 0; i < (isWide ? 3 : 1); i++)
                    rows.Add(ids[place], ids[Math.Min(nodeCount - 1, place + random.Next(1, isWide ? 1000 : 3))]);
            }

            var edges = AdjacencyBuilder.Group(rows, nodeCount, arena, new());
            var reached = new ReachableSet(edges, arena);
            reached.Fill(ids[0], new());

            var expected = new HashSet<int> { ids[0] };
            var waiting = new Stack<int>(expected);
            while (waiting.TryPop(out int node))
            {
                foreach (int head in edges.Neighbours(node).ToArray().Where(expected.Add))
                    waiting.Push(head);
            }

            Assert.Equal(
                expected.Order(),
                Enumerable.Range(0, nodeCount).Where(node => BitSets.Has(reached.Nodes, node))
            );
        }
    }
}
