using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Structure;

namespace FastReach.Measure.Suites;

/// <summary>
/// <c>impact</c>, <c>cycles</c>, <c>order</c> and <c>--top</c> beside igraph, and <c>export</c> beside <c>build</c>.
/// </summary>
internal static class StructureSuite
{
    private const int Top = 10;

    /// <summary>As bench/peers/igraph-structure.cpp numbers them.</summary>
    private enum Job
    {
        Impact,
        Cycles,
        Order,
        Top,
    }

    public static void Run()
    {
        if (Inputs.Missing(data: ["dags", "edges", "roads"], peers: []))
            return;
        var table = new Table("structure", "question", "graph", "FastReach", "igraph", "ratio");
        (Job Job, string File)[] runs =
        [
            (Job.Impact, "dags/arxiv.gra"),
            (Job.Impact, "edges/wiki-vote.txt"),
            (Job.Impact, "dags/citeseer.gra.gz"),
            (Job.Impact, "pairs"),
            (Job.Cycles, "edges/slashdot.txt.gz"),
            (Job.Cycles, "dags/netcard.tsv.gz"),
            (Job.Cycles, "chain"),
            (Job.Order, "edges/slashdot.txt.gz"),
            (Job.Order, "dags/netcard.tsv.gz"),
            (Job.Order, "chain"),
            (Job.Top, "roads/bremen.gr"),
        ];
        foreach (var (job, file) in runs)
        {
            using var files = new Workspace();
            using var engine = files.Build(InputOf(file, files));
            using var session = engine.Rent();
            session.Use(new(job == Job.Top ? Algorithms.Shortest[0] : StructureQuestions.Family[0]));
            var pairs =
                job == Job.Top
                    ? Timing
                        .RandomPairs(engine, 20)
                        .Where(pair => session.Reaches(pair.From, pair.To))
                        .Take(3)
                        .ToArray()
                    : [];
            double[] answers = new double[
                job == Job.Top ? Top * pairs.Length : engine.Graph.NodeCount * (job == Job.Impact ? 2 : 1)
            ];
            double ours = Timing.Best(() => Answer(new(session, Threads: 1, new()), job, pairs, answers));

            var queries = Peer.QueriesOf(
                job == Job.Top
                    ? [.. pairs.SelectMany(pair => Enumerable.Repeat(pair, Top))]
                    : new NodePair[answers.Length],
                (long)job
            );
            var peer = Peer.Run(files, Peer.Packaged("igraph-structure"), engine.Graph, [queries]).Sets[0];
            double theirs = peer.Matching(new(ours, answers)).Seconds * queries.Length;
            int questions = Math.Max(1, pairs.Length);
            string question = job == Job.Top ? $"`shortest --top {Top}`" : $"`{job.ToString().ToLowerInvariant()}`";
            table.Add(
                question,
                Path.GetFileName(file).Split('.')[0],
                Table.Time(ours / questions),
                Table.Time(theirs / questions),
                Table.Ratio(theirs / ours)
            );
        }

        table.Publish();
        CompareExport();
    }

    /// <summary>The generated graphs have a million nodes, and leave least for our methods to gain.</summary>
    private static string InputOf(string name, Workspace files)
    {
        var chain = Enumerable.Range(1, 999_999).Select(node => new Arc(node - 1, node));
        return name switch
        {
            "chain" => files.WriteEdges("chain.tsv", chain),
            "pairs" => files.WriteEdges("pairs.tsv", chain.Where(arc => arc.From % 2 == 0)),
            _ => Inputs.Data(name),
        };
    }

    private static void CompareExport()
    {
        using var files = new Workspace();
        string input = files.WriteWeighted("edges.tsv", Generators.Weighted(Generators.Uniform(1_000_000, 5_000_000)));
        double build = files.Best(Workspace.Binary, ["build", input, "-o", files.Store, "--index", "none"]).Seconds;
        double export = Enumerable
            .Range(0, 3)
            .Min(_ => files.Run(Workspace.Binary, ["export", files.Store], into: files["out.tsv"]).Seconds);
        var table = new Table("export", "`export` to a file", "`build --index none`", "ratio");
        table.Add(Table.Time(export), Table.Time(build), Table.Ratio(build / export));
        table.Publish();
    }

    /// <summary>Does what the command does before it prints, and writes the answers as the peer has them.</summary>
    private static void Answer(ParallelQueryContext context, Job job, NodePair[] pairs, double[] answers)
    {
        if (job == Job.Top)
        {
            RankPaths(context.Session, pairs, answers);
            return;
        }

        using var subgraph = StructureQuestions.SubgraphOf(context);
        if (job == Job.Impact)
        {
            foreach (var (node, descendants, ancestors) in StructureQuestions.ImpactOf(subgraph, context))
            {
                answers[node] = descendants;
                answers[(answers.Length / 2) + node] = ancestors;
            }

            return;
        }

        var cycles = new CyclicComponents(subgraph);
        if (job == Job.Order)
        {
            foreach (var (node, level) in TopologicalLevels.Of(subgraph, reverse: false))
                answers[node] = level;
            return;
        }

        Array.Fill(answers, 1);
        for (int component = 0; component < cycles.Count; component++)
        {
            _ = cycles.CycleOf(component);
            var nodes = cycles.NodesOf(component);
            foreach (int node in nodes)
                answers[node] = nodes.Length;
        }
    }

    private static void RankPaths(Session session, NodePair[] pairs, double[] answers)
    {
        Array.Fill(answers, TimedAnswers.No);
        for (int i = 0; i < pairs.Length; i++)
        {
            var ranked = KShortestPathsQuestion.Of(session).Start(pairs[i], session.Constraints, Top, tiesOnly: false);
            while (ranked.TryNext())
                answers[(i * Top) + ranked.Rank - 1] = ranked.Latest.Cost;
        }
    }
}
