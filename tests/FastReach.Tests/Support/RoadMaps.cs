namespace FastReach.Tests.Support;

/// <summary>Graphs like road maps, large enough for the indexes of costs to be used as they are in earnest.</summary>
internal static class RoadMaps
{
    public const int LabelCount = 3;

    /// <summary>
    /// A square grid with gaps and one-way streets. Label 0 is rare, and label 1 is on a tenth of the edges.
    /// </summary>
    public static Model Grid(Random random, int side, double[]? weights, bool symmetric = false)
    {
        var model = new Model(side * side, LabelCount);
        for (int node = 0; node < side * side; node++)
        {
            int[] neighbours = [node % side == side - 1 ? -1 : node + 1, node + side < side * side ? node + side : -1];
            foreach (int next in neighbours.Where(next => next >= 0 && random.Next(8) > 0))
            {
                var edge = RandomEdge(random, node, next, weights);
                model.Loose.Add(edge);
                if (symmetric)
                    model.Loose.Add(edge with { From = next, To = node });
                else if (random.Next(10) > 0)
                    model.Loose.Add(RandomEdge(random, next, node, weights));
                if (!symmetric && random.Next(20) == 0)
                    model.Loose.Add(RandomEdge(random, node, next, weights));
            }
        }

        return model;
    }

    public static ModelEdge RandomEdge(Random random, int from, int to, double[]? weights)
    {
        int label = random.Next(100) switch
        {
            < 2 => 0,
            < 12 => 1,
            _ => 2,
        };
        return new(from, to, weights?[random.Next(weights.Length)] ?? 1, label);
    }
}
