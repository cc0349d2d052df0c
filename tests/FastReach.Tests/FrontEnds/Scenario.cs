using FastReach.Indexes;
using FastReach.Labels;
using FastReach.PathCollections;
using FastReach.Queries;
using FastReach.Reachability;
using FastReach.Reachability.Chains;
using FastReach.ShortestPaths;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;

namespace FastReach.Tests.FrontEnds;

/// <summary>A query that a stored index must serve.</summary>
/// <param name="Kind">The index.</param>
/// <param name="Plan">The query's plan.</param>
/// <param name="Command">The command that asks it, with its flags.</param>
internal sealed record IndexUse(IndexKind Kind, QueryPlan Plan, params string[] Command);

/// <summary>
/// A graph that is large enough to get some indexes in some form, and the queries that must use them.
/// </summary>
/// <param name="Make">Makes the graph.</param>
/// <param name="Options">The indexes to store.</param>
/// <param name="HasForm">Whether the stored indexes took the intended form.</param>
/// <param name="Uses">The queries.</param>
internal sealed record Scenario(
    Func<Random, Model> Make,
    IndexOptions Options,
    Func<IndexCatalog, bool> HasForm,
    params IndexUse[] Uses
)
{
    private static readonly double[] s_weights = [0, 0.5, 1, 2, 3, 5, 9];
    private static readonly QueryPlan s_byHops = new(Algorithms.Reach[0]);
    private static readonly QueryPlan s_byWeight = new(Algorithms.Shortest[0]);
    private static readonly IndexUse s_reach = new(ReachIndex.Kind, s_byHops, "reach");
    private static readonly IndexUse s_labelHubs = new(
        LabelledHubIndex.Kind,
        s_byHops with
        {
            Labels = [1, 2],
        },
        "reach"
    );
    private static readonly IndexUse s_guidedPath = s_reach with { Command = ["path"] };
    private static readonly IndexUse s_hierarchy = new(ContractionHierarchy.Kind, s_byWeight, "shortest");
    private static readonly IndexUse s_costHubs = new(CostHubIndex.Kind, s_byWeight, "shortest", "--cost-only");

    public static Dictionary<string, Scenario> All { get; } =
        new()
        {
            ["map"] = new(
                random => RoadMaps.Grid(random, side: 70, s_weights),
                new(),
                indexes => HasTable(indexes) && indexes.Available(ReachIndex.Kind) is ClosureMatrix,
                s_reach,
                s_labelHubs,
                s_hierarchy,
                s_hierarchy with
                {
                    Plan = s_byWeight with { Labels = [1, 2] },
                }
            ),
            ["two-way map with no weights"] = new(
                random => RoadMaps.Grid(random, side: 70, weights: null, symmetric: true),
                new(),
                HasTable,
                s_hierarchy,
                new(ContractionHierarchy.Kind, s_byHops, "path")
            ),
            ["map with hubs"] = new(
                random => RoadMaps.Grid(random, side: 50, s_weights),
                new() { Indexes = ["hubs"] },
                HasTable,
                s_hierarchy,
                s_costHubs
            ),
            ["network with hubs"] = new(
                random => Network(random, nodes: 4000, degree: 4, s_weights),
                new() { Indexes = ["hubs"] },
                indexes => indexes.BytesOf(ContractionHierarchy.Kind) == null,
                s_costHubs,
                new(CostHubIndex.Kind, s_byWeight, "shortest")
            ),
            ["network with hubs and no weights"] = new(
                random => Network(random, nodes: 4000, degree: 4, weights: null),
                new() { Indexes = ["hubs"] },
                indexes => indexes.BytesOf(ContractionHierarchy.Kind) == null,
                s_costHubs,
                new(CostHubIndex.Kind, s_byHops, "path")
            ),
            ["hierarchy with no table"] = new(
                random => RoadMaps.Grid(random, side: 70, s_weights),
                new() { Indexes = ["hierarchy"], Budget = 1 << 20 },
                indexes => indexes.Available(ContractionHierarchy.Kind) is { HasTable: false },
                Named(Algorithms.Shortest, "hierarchy", ContractionHierarchy.Kind)
            ),
            ["hub lists"] = new(
                random => Acyclic(random, nodes: 20_000, degree: 2),
                new(),
                indexes => indexes.Available(ReachIndex.Kind) is TwoHopIndex { IsComplete: true },
                s_reach,
                s_labelHubs
            ),
            ["partial hub lists"] = new(
                random => Acyclic(random, nodes: 20_000, degree: 8),
                new() { Budget = 1 << 20 },
                indexes => indexes.Available(ReachIndex.Kind) is TwoHopIndex { IsComplete: false },
                s_reach
            ),
            ["Bloom filters"] = new(
                random => Acyclic(random, nodes: 20_000, degree: 8),
                new() { Budget = 4 << 20 },
                indexes => indexes.Available(ReachIndex.Kind) is BloomIndex,
                s_reach
            ),
            ["two orders"] = new(
                random => DeepGraphs.Grid(random, side: 130),
                new(),
                indexes => indexes.Available(ReachIndex.Kind) is TwoOrderIndex,
                s_reach,
                s_guidedPath
            ),
            ["vector clocks"] = new(
                random => DeepGraphs.Trace(random, events: 17_000, processes: 40),
                new(),
                indexes => indexes.Available(ReachIndex.Kind) is VectorClockIndex,
                s_reach,
                s_guidedPath
            ),
            ["chain hubs"] = new(
                random => DeepGraphs.Layers(random, width: 100, depth: 170),
                new(),
                indexes => indexes.Available(ReachIndex.Kind) is ChainHubIndex,
                s_reach,
                s_guidedPath
            ),
            ["stored paths alone"] = new(
                random => WithPaths(random, new(nodeCount: 2000, RoadMaps.LabelCount), count: 600),
                new() { Indexes = ["pfs"] },
                indexes => indexes.BytesOf(PathCover.Kind) == null,
                Named(Algorithms.Reach, "pfs", PIndex.Kind)
            ),
            ["the papers' indexes"] = new(
                random => WithPaths(random, Acyclic(random, nodes: 2000, degree: 1), count: 250),
                new() { Indexes = ["pfs", "pfsh", "matrix", "alc", "alc-scc", "landmark", "segtable"] },
                indexes => indexes.Graph.PathCount > 0,
                Named(Algorithms.Reach, "pfs", PathCover.Kind),
                Named(Algorithms.Reach, "pfsp", PathCover.Kind),
                Named(Algorithms.Reach, "pdfs", PathCover.Kind),
                Named(Algorithms.Reach, "pfsh", HIndex.Kind),
                Named(Algorithms.Reach, "matrix", PathMatrix.Kind),
                Named(Algorithms.Reach, "alc", AlcSearch.Kind),
                Named(Algorithms.Reach, "alc", LabelBitsets.Kind),
                Named(Algorithms.Reach, "alc-scc", AlcSccSearch.Kind),
                Named(Algorithms.Reach, "landmark", LandmarkIndex.Kind),
                Named(Algorithms.Shortest, "segtable", SegTable.Kind)
            ),
        };

    /// <summary>Both defaults, and the algorithms that its queries name.</summary>
    public IEnumerable<Algorithm> AlgorithmsToAsk =>
        Uses.Select(use => use.Plan).Append(s_byHops).Append(s_byWeight).Select(plan => plan.Algorithm).Distinct();

    private static bool HasTable(IndexCatalog indexes) =>
        indexes.Available(ContractionHierarchy.Kind) is { HasTable: true };

    private static IndexUse Named(Algorithm[] family, string name, IndexKind kind) =>
        new(kind, new(Algorithms.Find(family, name)), family == Algorithms.Reach ? "path" : "shortest");

    /// <summary>
    /// Edges lead to low ids most often, as links lead to what is popular, and half of them lead back.
    /// </summary>
    private static Model Network(Random random, int nodes, int degree, double[]? weights)
    {
        var model = new Model(nodes, RoadMaps.LabelCount);
        while (model.Loose.Count < nodes * degree)
        {
            int from = random.Next(nodes);
            int to = random.Next(1 + random.Next(nodes));
            model.Loose.Add(RoadMaps.RandomEdge(random, from, to, weights));
            if (random.Next(2) == 0)
                model.Loose.Add(RoadMaps.RandomEdge(random, to, from, weights));
        }

        return model;
    }

    private static Model Acyclic(Random random, int nodes, int degree)
    {
        var model = new Model(nodes, RoadMaps.LabelCount);
        while (model.Loose.Count < nodes * degree)
        {
            int from = random.Next(nodes);
            int to = random.Next(nodes);
            if (from < to)
                model.Loose.Add(RoadMaps.RandomEdge(random, from, to, weights: null));
        }

        return model;
    }

    private static Model WithPaths(Random random, Model model, int count)
    {
        int[] nodes = [.. Enumerable.Range(0, model.NodeCount)];
        for (int path = 0; path < count; path++)
            model.Paths.Add((random.GetItems(nodes, length: 6), random.Next(1, RoadMaps.LabelCount)));
        return model;
    }
}
