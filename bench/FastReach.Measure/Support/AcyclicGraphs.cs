namespace FastReach.Measure.Support;

/// <summary>Acyclic graphs on which hub lists grow long. The same arguments always give the same graph.</summary>
internal static class AcyclicGraphs
{
    /// <summary>How far back a citation goes on average, as a share of all earlier nodes.</summary>
    private const double MeanAge = 0.15;

    /// <summary>The share of citations that are taken from the cited node's own.</summary>
    private const double CopiedShare = 0.4;

    /// <summary>Edges between nodes drawn evenly, each from the lower to the higher.</summary>
    public static IEnumerable<Arc> Uniform(int nodes, int degree) =>
        Generators
            .Uniform(nodes, (long)nodes * degree)
            .Where(arc => arc.From != arc.To)
            .Select(arc => new Arc(Math.Min(arc.From, arc.To), Math.Max(arc.From, arc.To)));

    /// <summary>
    /// Each node picks earlier ones at exponentially distributed ages, and cites them or their picks.
    /// </summary>
    public static IEnumerable<Arc> Citations(int nodes, int degree)
    {
        var random = new Random(9);
        int[,] picks = new int[nodes, degree];
        for (int node = 1; node < nodes; node++)
        {
            for (int i = 0; i < degree; i++)
            {
                double age = -Math.Log(1 - random.NextDouble()) * MeanAge * node;
                int pick = Math.Max(0, node - 1 - (int)age);
                picks[node, i] = pick;
                bool copies = random.NextDouble() < CopiedShare;
                yield return new(node, copies ? picks[pick, random.Next(degree)] : pick);
            }
        }
    }

    /// <summary>A square in which each node leads right and down.</summary>
    public static IEnumerable<Arc> Grid(int side)
    {
        for (int node = 0; node < side * side; node++)
        {
            if (node % side < side - 1)
                yield return new(node, node + 1);
            if (node / side < side - 1)
                yield return new(node, node + side);
        }
    }
}
