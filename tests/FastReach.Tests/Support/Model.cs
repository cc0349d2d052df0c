using System.Text;
using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Queries;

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

    public IEnumerable<ModelEdge> Edges =>
        Loose.Concat(
            Paths.SelectMany(path => path.Nodes.Zip(path.Nodes.Skip(1), (a, b) => new ModelEdge(a, b, 1, path.Label)))
        );

    public IEnumerable<NodePair> AllPairs =>
        Enumerable.Range(0, nodeCount * nodeCount).Select(i => new NodePair(i / nodeCount, i % nodeCount));

    /// <summary>Cycles, self loops, parallel edges, isolated nodes and paths that repeat nodes all turn up; a third have no cycle.</summary>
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
        int[] Nodes(int count) =>
            Enumerable.Range(0, count).Select(_ => random.Next(model.NodeCount)).ToArray() is var nodes && acyclic
                ? [.. nodes.Order()]
                : nodes;
        for (int i = loose ? random.Next(3 * model.NodeCount) : 0; i > 0; i--)
        {
            int[] ends = Nodes(2);
            model.Loose.Add(new(ends[0], ends[1], weights?[random.Next(weights.Length)] ?? 1, random.Next(-1, labels)));
        }

        for (int i = paths ? random.Next(2 + (model.NodeCount / (loose ? 4 : 2))) : 0; i > 0; i--)
            model.Paths.Add((Nodes(random.Next(1, 7)), random.Next(-1, labels)));
        return model;
    }

    public static byte[] Name(int node) => Encoding.UTF8.GetBytes($"n{node}");

    public Draft ToDraft()
    {
        var draft = new Draft();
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
        return new(Stores.Finish(draft, options ?? new(), new()));
    }

    /// <summary>A plan with a random choice of the constraints that the algorithm takes.</summary>
    public Plan RandomPlan(Random random, Algorithm algorithm)
    {
        bool Use(Abilities ability) => algorithm.Takes.HasFlag(ability) && random.Next(3) == 0;
        int[] SomeLabels(int oneIn) => [.. Enumerable.Range(0, labelCount).Where(_ => random.Next(oneIn) == 0)];
        return new(algorithm)
        {
            Labels = Use(Abilities.Labels) || Use(Abilities.Labels) ? SomeLabels(2) : null,
            ExcludedLabels = Use(Abilities.Labels) ? SomeLabels(3) : [],
            Avoided = Use(Abilities.Avoid) ? [random.Next(nodeCount), random.Next(nodeCount)] : [],
            MaxHops = Use(Abilities.MaxHops) ? random.Next(5) : int.MaxValue,
        };
    }

    public static bool Allows(Plan plan, ModelEdge edge) =>
        (plan.Labels?.Contains(edge.Label) ?? true)
        && !plan.ExcludedLabels.Contains(edge.Label)
        && !plan.Avoided.Contains(edge.From)
        && !plan.Avoided.Contains(edge.To);

    /// <summary>The least hops or cost from a node, by rounds of Bellman-Ford; infinity where there is no path.</summary>
    public double[] Distances(int source, Plan plan, bool weighted)
    {
        double[] best =
        [
            .. Enumerable
                .Range(0, nodeCount)
                .Select(node => node == source && !plan.Avoided.Contains(node) ? 0 : double.PositiveInfinity),
        ];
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

    /// <summary>Checks a plan's answers from some sources to every node, one at a time and in blocks, and replays each path edge by edge.</summary>
    public void Check(
        Engine engine,
        Plan plan,
        bool weighted = false,
        bool fewestHops = false,
        IEnumerable<int>? sources = null
    )
    {
        using var session = engine.Rent();
        session.Use(plan);
        var lightest = Edges
            .Where(edge => Allows(plan, edge))
            .GroupBy(edge => (edge.From, edge.To))
            .ToDictionary(group => group.Key, group => group.Min(edge => edge.Weight));
        foreach (int from in sources ?? Enumerable.Range(0, nodeCount))
        {
            double[] best = Distances(from, plan, weighted);
            bool[] block = new bool[nodeCount];
            session.Searcher.AnswerAll(
                [.. Enumerable.Range(0, nodeCount).Select(to => new NodePair(from, to))],
                block,
                session.Constraints,
                default
            );
            for (int to = 0; to < nodeCount; to++)
            {
                void Expect(bool holds, string what)
                {
                    if (!holds)
                        Assert.Fail(
                            $"{plan.Algorithm.Name}, {from} to {to}: {what}; the route is {string.Join(' ', session.Route.Items.ToArray())} and the best is {best[to]}"
                        );
                }

                bool exists = double.IsFinite(best[to]);
                bool Costs(double cost) => !weighted || !exists || Math.Abs(cost - best[to]) <= 1e-13 * best[to];
                Expect(block[to] == exists, "wrong status in a block");
                Expect(
                    session.Searcher.Answer(from, to, session.Constraints, null) == exists
                        && Costs(session.Searcher.Cost),
                    "wrong status or cost"
                );
                Expect(
                    session.Searcher.Answer(from, to, session.Constraints, session.Route) == exists
                        && Costs(session.Searcher.Cost),
                    "wrong status or cost with a route"
                );
                int[] route = session.Route.Items.ToArray();
                if (!exists)
                    continue;
                Expect(
                    route[0] == from && route[^1] == to && route.Distinct().Count() == route.Length,
                    "not a simple path between the ends"
                );
                Expect(
                    route.Length - 1 <= plan.MaxHops && (!fewestHops || route.Length - 1 == best[to]),
                    "too many hops"
                );
                Expect(route.Zip(route.Skip(1)).All(lightest.ContainsKey), "a step is not an allowed edge");
                Expect(Costs(route.Zip(route.Skip(1)).Sum(step => lightest[step])), "the edges do not add up");
            }
        }
    }
}
