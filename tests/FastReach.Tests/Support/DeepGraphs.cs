namespace FastReach.Tests.Support;

/// <summary>
/// Acyclic graphs that are made of long paths. Their edges have the labels of <see cref="RoadMaps"/>.
/// </summary>
internal static class DeepGraphs
{
    /// <summary>Each node leads right and down.</summary>
    public static Model Grid(Random random, int side)
    {
        var nodes = Enumerable.Range(0, side * side);
        var right = nodes.Where(node => node % side > 0).Select(node => (node - 1, node));
        return Of(random, side * side, right.Concat(nodes.Skip(side).Select(node => (node - side, node))));
    }

    /// <summary>Each event follows the last of its process, and often the last of another too.</summary>
    public static Model Trace(Random random, int events, int processes)
    {
        int[] last = [.. Enumerable.Range(0, processes)];
        var edges = new List<(int, int)>();
        for (int next = processes; next < events; next++)
        {
            int own = random.Next(processes);
            edges.Add((last[own], next));
            if (random.Next(2) == 0)
                edges.Add((last[random.Next(processes)], next));
            last[own] = next;
        }

        return Of(random, events, edges);
    }

    /// <summary>Each node leads to three near ones in the next layer.</summary>
    public static Model Layers(Random random, int width, int depth)
    {
        int Near(int node) => (((node / width) + 1) * width) + ((node + width + random.Next(-2, 3)) % width);
        var tails = Enumerable.Range(0, width * (depth - 1)).SelectMany(node => Enumerable.Repeat(node, 3));
        return Of(random, width * depth, [.. tails.Select(node => (node, Near(node)))]);
    }

    /// <summary>Each node but the first hangs from one of the few before it.</summary>
    public static Model Tree(Random random, int nodes) =>
        Of(
            random,
            nodes,
            [.. Enumerable.Range(1, nodes - 1).Select(node => (random.Next(Math.Max(0, node - 4), node), node))]
        );

    private static Model Of(Random random, int nodes, IEnumerable<(int From, int To)> edges)
    {
        var model = new Model(nodes, RoadMaps.LabelCount);
        model.Loose.AddRange(edges.Select(edge => RoadMaps.RandomEdge(random, edge.From, edge.To, weights: null)));
        return model;
    }
}
