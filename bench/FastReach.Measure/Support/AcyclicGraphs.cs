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

    /// <summary>Each event follows the last of its process, and three times in ten the last of another too.</summary>
    public static IEnumerable<Arc> Trace(int events, int processes)
    {
        var random = new Random(10);
        int[] last = [.. Enumerable.Range(0, processes)];
        for (int next = processes; next < events; next++)
        {
            int own = random.Next(processes);
            int other = random.Next(processes);
            yield return new(last[own], next);
            if (own != other && random.NextDouble() < 0.3)
                yield return new(last[other], next);
            last[own] = next;
        }
    }

    /// <summary>Rings of nodes, each of which leads to three of the eleven nearest in the next ring.</summary>
    public static IEnumerable<Arc> Layers(int width, int depth)
    {
        var random = new Random(11);
        for (int node = 0; node < width * (depth - 1); node++)
        {
            int nextRing = ((node / width) + 1) * width;
            for (int edge = 0; edge < 3; edge++)
                yield return new(node, nextRing + ((node + width + random.Next(-5, 6)) % width));
        }
    }

    public static Arc[] Shuffled(IEnumerable<Arc> arcs)
    {
        Arc[] shuffled = [.. arcs];
        new Random(12).Shuffle(shuffled);
        return shuffled;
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
