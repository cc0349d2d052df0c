using System.Text;
using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Tests.Support;

/// <summary>An edge between nodes that are named by their ids. Label -1 is none.</summary>
internal sealed record ModelEdge(int From, int To, double Weight = 1, int Label = -1);

/// <summary>A graph as plain lists, with the plainest algorithms as oracles.</summary>
internal sealed class Model(int nodeCount, int labelCount = 0)
{
    public int NodeCount => nodeCount;

    public int LabelCount => labelCount;

    public List<ModelEdge> Loose { get; } = [];

    public List<(int[] Nodes, int Label)> Paths { get; } = [];

    public IEnumerable<ModelEdge> Edges => Loose.Concat(Paths.SelectMany(path => Steps(path.Nodes, path.Label)));

    public IEnumerable<NodePair> AllPairs =>
        Enumerable.Range(0, nodeCount * nodeCount).Select(i => new NodePair(i / nodeCount, i % nodeCount));

    /// <summary>
    /// Cycles, self loops, parallel edges, isolated nodes and paths that repeat nodes all turn up; a third have no
    /// cycle.
    /// </summary>
    public static Model Random(
        Random random,
        int mostNodes = 16,
        int labels = 0,
        double[]? weights = null,
        bool loose = true,
        bool paths = true,
        int leastNodes = 1
    )
    {
        var model = new Model(random.Next(leastNodes, mostNodes + 1), labels);
        bool acyclic = random.Next(3) == 0;
        int[] Nodes(int count)
        {
            int[] nodes = [.. Enumerable.Range(0, count).Select(_ => random.Next(model.NodeCount))];
            if (acyclic)
                Array.Sort(nodes);
            return nodes;
        }

        int edgeCount = loose ? random.Next(3 * model.NodeCount) : 0;
        for (int i = 0; i < edgeCount; i++)
        {
            int[] ends = Nodes(2);
            double weight = weights == null ? 1 : weights[random.Next(weights.Length)];
            int label = random.Next(-1, labels);
            model.Loose.Add(new(ends[0], ends[1], weight, label));
        }

        int nodesPerPath = loose ? 4 : 2;
        int pathCount = paths ? random.Next(2 + (model.NodeCount / nodesPerPath)) : 0;
        for (int i = 0; i < pathCount; i++)
        {
            int[] nodes = Nodes(random.Next(1, 7));
            int label = random.Next(-1, labels);
            model.Paths.Add((nodes, label));
        }

        return model;
    }

    public static byte[] Name(int node) => Encoding.UTF8.GetBytes($"n{node}");

    public GraphDraft ToDraft()
    {
        var draft = new GraphDraft();
        for (int node = 0; node < nodeCount; node++)
            draft.Nodes.Intern(Name(node));
        for (int label = 0; label < labelCount; label++)
            draft.Label(Encoding.UTF8.GetBytes($"l{label}"));
        foreach (var edge in Loose)
            draft.Edges.Add(edge.From, edge.To, edge.Weight, edge.Label + 1);
        foreach (var (nodes, label) in Paths)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                draft.Paths.Nodes.Add(nodes[i]);
                draft.Paths.LabelStep(i == 0 ? 0 : label + 1);
            }

            draft.Paths.End();
        }

        return draft;
    }

    public Engine Open(IndexOptions? options = null)
    {
        using var draft = ToDraft();
        return new(StoreOperations.Finish(draft, options ?? new(), new()));
    }

    /// <summary>
    /// Stores this model, adds another to the store, and opens it. The other then takes in this one's edges.
    /// </summary>
    public Engine OpenWithAddition(Folder folder, Model addition, params string[] indexes)
    {
        using var stored = ToDraft();
        using var added = addition.ToDraft();
        StoreOperations.Build(FileSystems.Own, folder["graph.frx"], stored, new() { Indexes = indexes }, new());
        if (addition.Edges.Any())
            StoreOperations.Add(FileSystems.Own, folder["graph.frx"], added, new());
        addition.Loose.AddRange(Loose);
        addition.Paths.InsertRange(0, Paths);
        return Engine.Open(folder["graph.frx"], verify: true);
    }

    /// <summary>A plan with a random choice of the constraints that the algorithm takes.</summary>
    public QueryPlan RandomPlan(Random random, Algorithm algorithm)
    {
        bool Use(SupportedOptions ability) => algorithm.Takes.HasFlag(ability) && random.Next(3) == 0;
        int[] SomeLabels(int oneIn) => [.. Enumerable.Range(0, labelCount).Where(_ => random.Next(oneIn) == 0)];

        // Two draws, so that allowed labels turn up more often than the other constraints.
        bool limitsLabels = Use(SupportedOptions.Labels) || Use(SupportedOptions.Labels);
        return new(algorithm)
        {
            Labels = limitsLabels ? SomeLabels(oneIn: 2) : null,
            ExcludedLabels = Use(SupportedOptions.Labels) ? SomeLabels(oneIn: 3) : [],
            Avoided = Use(SupportedOptions.Avoid) ? [random.Next(nodeCount), random.Next(nodeCount)] : [],
            MaxHops = Use(SupportedOptions.MaxHops) ? random.Next(5) : int.MaxValue,
        };
    }

    public static bool Allows(QueryPlan plan, ModelEdge edge) =>
        (plan.Labels?.Contains(edge.Label) ?? true)
        && !plan.ExcludedLabels.Contains(edge.Label)
        && !plan.Avoided.Contains(edge.From)
        && !plan.Avoided.Contains(edge.To);

    /// <summary>
    /// The least hops or cost from a node, by rounds of Bellman-Ford; infinity where there is no path.
    /// </summary>
    public double[] Distances(int source, QueryPlan plan, bool weighted)
    {
        double[] best = new double[nodeCount];
        Array.Fill(best, double.PositiveInfinity);
        if (!plan.Avoided.Contains(source))
            best[source] = 0;
        var edges = Edges.Where(edge => Allows(plan, edge)).ToList();
        for (int round = 0; round < plan.MaxHops; round++)
        {
            double[] before = [.. best];
            foreach (var edge in edges)
                best[edge.To] = Math.Min(best[edge.To], before[edge.From] + (weighted ? edge.Weight : 1));
            if (before.SequenceEqual(best))
                break;
        }

        return best;
    }

    /// <summary>
    /// Checks a plan's answers from some sources to every node, one at a time and in blocks, and replays each path edge
    /// by edge.
    /// </summary>
    public void Check(
        Engine engine,
        QueryPlan plan,
        bool weighted = false,
        bool fewestHops = false,
        IEnumerable<int>? sources = null
    )
    {
        using var session = engine.Rent();
        session.Use(plan);
        var check = new AnswerCheck(this, session, plan, weighted, fewestHops);
        foreach (int from in sources ?? Enumerable.Range(0, nodeCount))
            check.From(from);
    }

    private static IEnumerable<ModelEdge> Steps(int[] nodes, int label) =>
        nodes.Zip(nodes.Skip(1), (from, to) => new ModelEdge(from, to, Label: label));
}
