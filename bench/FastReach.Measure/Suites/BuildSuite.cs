namespace FastReach.Measure.Suites;

/// <summary>
/// The default build on one thread and on two, for inputs that gain much and little. The stores must be equal.
/// </summary>
internal static class BuildSuite
{
    private const int Edges = 20_000_000;
    private const int Nodes = Edges / 4;
    private const int Turns = 3;

    public static void Run()
    {
        var table = new Table("build-threads", "input", "one thread", "two threads", "ratio");
        AddRow(table, "random, 20M edges", files => files.WriteEdges("in.tsv", Generators.Uniform(Nodes, Edges)));
        AddRow(table, "power law, 20M edges", files => files.WriteEdges("in.tsv", Generators.PowerLaw(Nodes, Edges)));
        var weighted = Generators.Weighted(Generators.Uniform(Nodes / 4, Edges / 4));
        AddRow(table, "random with weights and no header, 5M edges", files => files.WriteWeighted("in.tsv", weighted));
        string[] data = ["dags/netcard.tsv.gz", "roads/new-york.gr.gz"];
        if (Inputs.Missing(data, peers: []))
            return;
        AddRow(table, "netcard, which is acyclic", _ => Inputs.Data(data[0]));
        AddRow(table, "new-york, with its hierarchy", _ => Inputs.Data(data[1]));
        table.Publish();
    }

    private static void AddRow(Table table, string name, Func<Workspace, string> write)
    {
        using var files = new Workspace();
        string input = write(files);
        ProcessRun Build(string store, string threads) =>
            files.BestBuild(input, files[store], runs: 1, "--threads", threads);
        var (one, two) = Workspace.InTurns(Turns, () => Build("one.frx", "1"), () => Build("two.frx", "2"));
        files.Run("cmp", [files["one.frx"], files["two.frx"]]);
        table.Add(name, Table.Time(one.Seconds), Table.Time(two.Seconds), Table.Ratio(one.Seconds / two.Seconds));
    }
}
