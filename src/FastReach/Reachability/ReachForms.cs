using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;

namespace FastReach.Reachability;

/// <summary>Builds the reach index in the quickest form that fits the graph and the budget.</summary>
internal sealed class ReachForms(Condensation dag, IndexBuild build)
{
    // Unless a budget is given, complete labels may take this much.
    private const long DefaultBytesPerNode = 192;
    private const long LeastDefaultBytes = 16 << 20;

    /// <summary>The time for labels is counted in edges read. This much lets small graphs finish.</summary>
    private const long LeastWork = 8_000_000;

    /// <summary>What the first try earns for each component and edge, in step with the hubs that it finishes.</summary>
    private const long EarnedWorkPerItem = 32;

    // The time for labels that are forecast to fit, for each byte of their room. Who gives a budget will wait longer.
    private const long DefaultWorkPerByte = 2;
    private const long BudgetedWorkPerByte = 16;

    /// <summary>
    /// A forecast may be out by this much, and a default build should not pay for a long try that fails.
    /// </summary>
    private const int ForecastMargin = 2;

    /// <summary>Labels that cannot be complete gain little from more.</summary>
    private const long PartialWorkPerItem = 48;

    private readonly Block<int> _byDegree = HubOrder.Of(dag.Forward, dag.Backward, dag.Sizes, build.Scratch);

    private bool HasBudget => build.Catalog.Settings.Budget > 0;

    private long Room =>
        HasBudget
            ? build.Budget
            : Math.Min(build.Budget, Math.Max(LeastDefaultBytes, DefaultBytesPerNode * build.Graph.NodeCount));

    public static Parts Build(IndexBuild build)
    {
        var graph = build.Graph;

        // Every form holds each node's component, in two bytes or more.
        build.Claim((long)sizeof(ushort) * graph.NodeCount, exact: false);
        var components = Components.Find(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var forward = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        if (ClosureMatrix.Suits(components, build.Budget))
            return ClosureMatrix.Build(components, forward, build);
        return new ReachForms(new(components, forward, build), build).Choose();
    }

    private Parts Choose()
    {
        // Most graphs have short labels, which are built sooner than they could be forecast.
        var firstTry = new WorkLimit(LeastWork + dag.Items, Earned: EarnedWorkPerItem * dag.Items);
        if (HubLabelBuilder.Complete(dag, _byDegree, Room, firstTry, build) is { } shortLabels)
            return shortLabels;

        var cones = new Cones(dag, build);
        if (TryForecastLabels(cones) is { } labels)
            return labels;
        if (ReachFilterBuilder.TryBuild(dag, cones, _byDegree, Room, build) is { } filters)
            return filters;
        return HubLabelBuilder.Partial(dag, _byDegree, new(LeastWork + (PartialWorkPerItem * dag.Items)), build);
    }

    private Parts? TryForecastLabels(Cones cones)
    {
        var order = cones.HubOrder();
        long hubs = LabelForecast.Hubs(dag, order, build);
        long allowedFor = HasBudget ? hubs : ForecastMargin * hubs;
        long bytes = HubLabels.BytesWith(dag.Components, records: dag.Count) + (allowedFor * sizeof(int));
        if (bytes > Room || hubs > HubLabelBuilder.MostHubs)
            return null;

        // A budget may be any number, so the room counts only as far as lists could fill it.
        long usableRoom = Math.Min(Room, HubLabelBuilder.MostHubs * sizeof(int));
        long work = usableRoom * (HasBudget ? BudgetedWorkPerByte : DefaultWorkPerByte);
        return HubLabelBuilder.Complete(dag, order, Room, new(work), build);
    }
}
