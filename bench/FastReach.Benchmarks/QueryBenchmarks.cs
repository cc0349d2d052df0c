using BenchmarkDotNet.Attributes;

namespace FastReach.Benchmarks;

/// <summary>Whole queries through the public API, one thread, for each pair.</summary>
public class QueryBenchmarks : Widths
{
    private const int Pairs = 4096;

    private readonly QueryOptions _oneThread = new() { Threads = 1 };
    private readonly QueryOptions _pfsh = new() { Algorithm = "pfsh" };
    private readonly QueryOptions _labels = new() { Labels = ["1", "2", "4", "7"], Threads = 1 };
    private readonly bool[] _answers = new bool[Pairs];
    private readonly int[] _nodes = new int[100_000];
    private Graph _collection = null!;
    private Graph _labelled = null!;
    private Graph _roads = null!;
    private NodePair[] _pairs = [];

    [Benchmark(Description = "`reach`, in a batch", OperationsPerInvoke = Pairs)]
    public void Reach() => _collection.Reaches(_pairs, _answers, _oneThread);

    [Benchmark(Description = "`reach` with labels, in a batch", OperationsPerInvoke = Pairs)]
    public void ReachWithLabels() => _labelled.Reaches(_pairs, _answers, _labels);

    [Benchmark(Description = "`path`", OperationsPerInvoke = Pairs)]
    public void Path() => FindPaths(options: null);

    [Benchmark(Description = "`path` by `pfsh`", OperationsPerInvoke = Pairs)]
    public void PathByPfsh() => FindPaths(_pfsh);

    [Benchmark(Description = "`shortest`", OperationsPerInvoke = Pairs)]
    public void Shortest()
    {
        foreach (var (from, to) in _pairs)
            _roads.Shortest(from, to, _nodes, out _);
    }

    protected override void Prepare()
    {
        using var paths = new GraphBuilder();
        foreach (int[] path in Generators.Collection())
            paths.AddPath(path.Select(node => $"{node}"));
        _collection = paths.Build();
        _labelled = Build(Generators.Labelled(Generators.Preferential(100_000, degree: 5), labels: 8));
        _roads = Build(Generators.Roads(side: 320));

        var random = new Random(1);
        int nodes = Math.Min(_collection.NodeCount, _roads.NodeCount);
        _pairs = [.. Enumerable.Range(0, Pairs).Select(_ => new NodePair(random.Next(nodes), random.Next(nodes)))];
    }

    private static Graph Build(IEnumerable<Arc> arcs)
    {
        using var builder = new GraphBuilder();
        foreach (var arc in arcs)
            builder.AddEdge($"{arc.From}", $"{arc.To}", arc.Weight, arc.Label < 0 ? null : $"{arc.Label}");
        return builder.Build();
    }

    private void FindPaths(QueryOptions? options)
    {
        foreach (var (from, to) in _pairs)
            _collection.Path(from, to, _nodes, options);
    }
}
