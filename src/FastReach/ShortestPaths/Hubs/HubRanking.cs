using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.ShortestPaths.Hierarchies;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>
/// The order in which nodes become hubs. On a graph that has a hierarchy it is the hierarchy's, from the top down
/// (Abraham et al., 2012). On any other, the busiest nodes come first.
/// </summary>
internal static class HubRanking
{
    public static Block<int> Of(IndexBuild build)
    {
        var graph = build.Graph;
        if (ContractionHierarchy.Kind.IsDefaultFor(graph))
            build.Catalog.TryBuild(ContractionHierarchy.Kind, build.Job);
        build.Job.Begin($"building the {CostHubIndex.Kind.Name} index");
        if (build.Catalog.Available(ContractionHierarchy.Kind) is { } hierarchy)
            return FromHierarchy(hierarchy, build);
        return HubOrder.Of(graph.Forward, graph.Backward, weights: default, build.Scratch);
    }

    private static Block<int> FromHierarchy(ContractionHierarchy hierarchy, IndexBuild build)
    {
        int nodeCount = build.Graph.NodeCount;
        var order = new NativeList<int>(build.Scratch);
        order.AddRange(OrderCore(hierarchy, build.Scratch, build.Job).Span);
        AppendBelowCore(hierarchy, order, build.Scratch);
        for (int added = hierarchy.Numbers.Count; added < nodeCount; added++)
            order.Add(added);

        var nodeOf = build.Scratch.New<int>(nodeCount);
        for (int node = 0; node < nodeCount; node++)
            nodeOf[hierarchy.NumberOf(node)] = node;
        foreach (ref int number in order.Items)
            number = nodeOf[number];
        return order.Items;
    }

    /// <summary>Contraction has left the core unordered, and that is where the order matters most.</summary>
    private static Block<int> OrderCore(ContractionHierarchy hierarchy, Arena scratch, Job job)
    {
        if (hierarchy.HasTable)
            return GreedyCoreOrder.Order(hierarchy, scratch, job);
        var scores = scratch.New<float>(hierarchy.CoreSize);
        for (int node = 0; node < scores.Length; node++)
            scores[node] = HubOrder.Degrees(hierarchy.Up, hierarchy.Down, node);
        return HubOrder.ByScore(scores, scratch);
    }

    /// <summary>Appends each contracted node after all the higher nodes that it has arcs with.</summary>
    private static void AppendBelowCore(ContractionHierarchy hierarchy, NativeList<int> order, Arena scratch)
    {
        var isListed = scratch.New<bool>(hierarchy.Numbers.Length);
        isListed.Span[..hierarchy.CoreSize].Fill(true);
        using var waiting = new PooledStack<int>();
        void PushUnlisted(ReadOnlySpan<int> nodes)
        {
            foreach (int node in nodes)
            {
                if (!isListed[node])
                    waiting.Push(node);
            }
        }

        for (int root = hierarchy.CoreSize; root < isListed.Length; root++)
        {
            PushUnlisted([root]);
            while (waiting.Count > 0)
            {
                int node = waiting.Top;
                int before = waiting.Count;
                PushUnlisted(hierarchy.Up.Neighbours(node));
                PushUnlisted(hierarchy.Down.Neighbours(node));
                if (waiting.Count > before)
                    continue;
                waiting.Pop();
                if (!isListed[node])
                    order.Add(node);
                isListed[node] = true;
            }
        }
    }
}
