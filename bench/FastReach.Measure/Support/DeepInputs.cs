namespace FastReach.Measure.Support;

/// <summary>The deep graphs that are measured: a history, traces, layers and grids.</summary>
internal static class DeepInputs
{
    public const string History = "dags/git-history.tsv.gz";

    /// <summary>Each graph's name and its file, which lasts until the next is taken.</summary>
    public static IEnumerable<(string Name, string File)> All()
    {
        using var files = new Workspace();
        string Written(IEnumerable<Arc> arcs) => files.WriteEdges("dag.tsv", arcs);
        yield return ("git", Inputs.Data(History));
        yield return ("trace 16", Written(AcyclicGraphs.Trace(1_000_000, processes: 16)));
        yield return ("trace 1,000", Written(AcyclicGraphs.Trace(1_000_000, processes: 1000)));
        yield return ("trace 3,000", Written(AcyclicGraphs.Trace(400_000, processes: 3000)));
        yield return ("layers", Written(AcyclicGraphs.Layers(width: 1000, depth: 500)));
        yield return ("grid", Written(AcyclicGraphs.Grid(side: 700)));
        yield return ("shuffled grid", Written(AcyclicGraphs.Shuffled(AcyclicGraphs.Grid(side: 700))));
    }
}
