using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Reachability.Chains;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>Builds the reach index in the quickest form that fits the graph and the budget.</summary>
internal sealed class ReachIndexChooser(Condensation dag, IndexBuild build)
{
    // Unless a budget is given, complete hub lists may take this much, or as much as Bloom filters would.
    private const long DefaultBytesPerNode = 192;
    private const long LeastDefaultBytes = 16 << 20;

    /// <summary>The time for hub lists is counted in edges read. This much lets small graphs finish.</summary>
    private const long LeastWork = 8_000_000;

    /// <summary>What the first try earns for each component and edge, in step with the hubs that it finishes.</summary>
    private const long EarnedWorkPerItem = 32;

    // The time for hub lists that are forecast to fit, for each byte of their room. Who gives a budget will wait
    // longer.
    private const long DefaultWorkPerByte = 2;
    private const long BudgetedWorkPerByte = 16;

    /// <summary>
    /// A forecast may be out by this much, and a default build should not pay for a long try that fails.
    /// </summary>
    private const double ForecastMargin = 1.5;

    /// <summary>
    /// What any hub lists may take for each component and edge. Incomplete ones gain little from more.
    /// </summary>
    private const long WorkPerItem = 48;

    private readonly Block<int> _byDegree = HubOrder.Of(dag.Forward, dag.Backward, dag.Sizes, build.Scratch);

    private long Room
    {
        get
        {
            long usual = Math.Max(LeastDefaultBytes, DefaultBytesPerNode * build.Graph.NodeCount);
            long wanted = Math.Max(usual, BloomIndexBuilder.MostBytes(dag, BloomIndexBuilder.LeastRecordBytes));
            return build.IsBudgetGiven ? build.Budget : Math.Min(build.Budget, wanted);
        }
    }

    public static SectionParts Build(IndexBuild build)
    {
        var graph = build.Graph;

        // Every form holds each node's component, in two bytes or more.
        build.Claim((long)sizeof(ushort) * graph.NodeCount, exact: false);
        var components = StronglyConnectedComponents.Find(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var forward = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        if (ClosureMatrix.Suits(components, build.Budget))
            return ClosureMatrix.Build(components, forward, build);
        var dag = new Condensation(components, forward, build);
        return build.IfMemoryAllows(new ChainIndexChooser(dag, build).TryBuild)
            ?? new ReachIndexChooser(dag, build).Choose();
    }

    private SectionParts Choose()
    {
        // Most graphs have short lists, which are built sooner than they could be forecast.
        var firstTry = new WorkLimit(LeastWork + dag.Items, Earned: EarnedWorkPerItem * dag.Items);
        if (TwoHopIndexBuilder.Complete(dag, _byDegree, Room, firstTry, build) is { } shortLists)
            return shortLists;

        // A budget may promise more than the process can have, and each form needs less than the one before.
        var closureSizes = new ClosureSizeEstimates(dag, build);
        if (build.IfMemoryAllows(() => TryForecastHubLists(closureSizes)) is { } hubLists)
            return hubLists;
        if (
            build.IfMemoryAllows(() => BloomIndexBuilder.TryBuild(dag, closureSizes, _byDegree, Room, build)) is
            { } bloom
        )
            return bloom;
        return TwoHopIndexBuilder.Partial(dag, _byDegree, new(LeastWork + (WorkPerItem * dag.Items)), build);
    }

    private SectionParts? TryForecastHubLists(ClosureSizeEstimates closureSizes)
    {
        // Closure sizes give the better order, except in regular shapes, where their noise only breaks up useful ties.
        var byClosureSizes = closureSizes.HubOrder();
        bool closureOrderFits = IsForecastToFit(byClosureSizes);
        if (!closureOrderFits && !IsForecastToFit(_byDegree))
            return null;

        // A budget may be any number, so the room counts only as far as lists could fill it.
        long usableRoom = Math.Min(Room, TwoHopIndexBuilder.MostHubs * sizeof(int));
        long work = usableRoom * (build.IsBudgetGiven ? BudgetedWorkPerByte : DefaultWorkPerByte);
        work += WorkPerItem * dag.Items;
        return TwoHopIndexBuilder.Complete(dag, closureOrderFits ? byClosureSizes : _byDegree, Room, new(work), build);
    }

    private bool IsForecastToFit(Block<int> order)
    {
        long hubs = HubListForecast.Hubs(dag, order, build);
        // Lists that are no longer than the edges' own, in both directions, cost little to try.
        bool needsMargin = !build.IsBudgetGiven && hubs > 2 * dag.Forward.EdgeCount;
        double listBytes = hubs * sizeof(int) * (needsMargin ? ForecastMargin : 1);
        long fixedBytes = TwoHopIndex.BytesWith(dag.Components, records: dag.Count);
        return fixedBytes + listBytes <= Room && hubs <= TwoHopIndexBuilder.MostHubs;
    }
}
