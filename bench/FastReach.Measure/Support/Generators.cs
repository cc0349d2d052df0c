namespace FastReach.Measure.Support;

/// <summary>An edge as the peers read it. Label -1 is none.</summary>
internal readonly record struct Arc(int From, int To, double Weight = 1, long Label = -1);

/// <summary>The papers' synthetic data. The same arguments always give the same graph.</summary>
internal static class Generators
{
    /// <summary>
    /// Paths of distinct nodes whose frequencies follow Zipf's law. The defaults are the paper's default collection.
    /// </summary>
    public static List<int[]> Collection(
        int paths = 100_000,
        int length = 10,
        int nodes = 100_000,
        double skew = 0.6,
        int seed = 1
    )
    {
        var random = new Random(seed);
        double[] cumulative = CumulativeZipf(nodes, skew);
        var collection = new List<int[]>(paths);
        var path = new List<int>();
        while (collection.Count < paths)
        {
            int found = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
            int node = found < 0 ? ~found : found;
            if (!path.Contains(node))
                path.Add(node);
            if (path.Count == length)
            {
                collection.Add([.. path]);
                path.Clear();
            }
        }

        return collection;
    }

    public static IEnumerable<Arc> Steps(List<int[]> paths) =>
        paths.SelectMany(path => path.Zip(path.Skip(1), (from, to) => new Arc(from, to)));

    /// <summary>Edges whose ends are drawn evenly.</summary>
    public static IEnumerable<Arc> Uniform(int nodes, long edges)
    {
        var random = new Random(2);
        for (long i = 0; i < edges; i++)
            yield return new(random.Next(nodes), random.Next(nodes));
    }

    /// <summary>
    /// Preferential attachment: each new node gets edges, in random directions, with nodes drawn by their degree.
    /// </summary>
    public static IEnumerable<Arc> Preferential(int nodes, int degree)
    {
        var random = new Random(4);

        // A node is here once for each end of an edge, so an even draw from the list is a draw by degree.
        var ends = new List<int> { 0 };
        for (int node = 1; node < nodes; node++)
        {
            int known = ends.Count;
            for (int i = 0; i < degree; i++)
            {
                int other = ends[random.Next(known)];
                ends.AddRange(node, other);
                yield return random.Next(2) == 0 ? new(node, other) : new(other, node);
            }
        }
    }

    /// <summary>
    /// A road-like square grid. Every 8th line is a faster road and every 64th faster still. Of the small streets 40%
    /// are missing and 5% are one-way, which leaves about 2.6 edges a node, as real networks have.
    /// </summary>
    public static IEnumerable<Arc> Roads(int side)
    {
        const int MissingPercent = 40;
        const int OneWayPercent = 5;
        const int AlwaysTwoWay = 99;
        var random = new Random(6);
        for (int node = 0; node < side * side; node++)
        {
            int row = node / side;
            int column = node % side;
            (int Next, int Along, int Line)[] streets = [(node + 1, column, row), (node + side, row, column)];
            foreach (var (next, along, line) in streets)
            {
                int speed = SpeedOf(line);
                int percentile = speed > 1 ? AlwaysTwoWay : random.Next(100);
                int time = random.Next(400, 1200) / speed;
                bool leavesGrid = along + 1 >= side;
                if (leavesGrid || percentile < MissingPercent)
                    continue;
                yield return new(node, next, time);
                if (percentile >= MissingPercent + OneWayPercent)
                    yield return new(next, node, time);
            }
        }
    }

    /// <summary>Gives edges whole weights from 1 to 100, as the relational paper does.</summary>
    public static IEnumerable<Arc> Weighted(IEnumerable<Arc> arcs)
    {
        var random = new Random(10);
        return arcs.Select(arc => arc with { Weight = random.Next(1, 101) });
    }

    /// <summary>
    /// Gives edges labels whose frequencies fall off exponentially, as the landmark paper's do, or are even.
    /// </summary>
    public static IEnumerable<Arc> Labelled(IEnumerable<Arc> arcs, int labels, bool even = false)
    {
        var random = new Random(5);
        int Exponential() => (int)(-Math.Log(1 - random.NextDouble()) * labels / 4.7) % labels;
        return arcs.Select(arc => arc with { Label = even ? random.Next(labels) : Exponential() });
    }

    /// <summary>Edges whose ends are drawn so that degrees follow a power law with exponent 2.5.</summary>
    public static IEnumerable<Arc> PowerLaw(int nodes, long edges)
    {
        var random = new Random(3);
        int Draw()
        {
            double x = random.NextDouble();
            return (int)(nodes * x * x * x);
        }

        for (long i = 0; i < edges; i++)
            yield return new(Draw(), Draw());
    }

    private static double[] CumulativeZipf(int nodes, double skew)
    {
        double[] cumulative = new double[nodes];
        double sum = 0;
        for (int i = 0; i < nodes; i++)
        {
            sum += Math.Pow(i + 1, -skew);
            cumulative[i] = sum;
        }

        return cumulative;
    }

    private static int SpeedOf(int line)
    {
        if (line % 64 == 0)
            return 4;
        return line % 8 == 0 ? 2 : 1;
    }
}
