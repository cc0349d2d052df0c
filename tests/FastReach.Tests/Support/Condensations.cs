using FastReach.Indexes;
using FastReach.Reachability;

namespace FastReach.Tests.Support;

internal static class Condensations
{
    /// <summary>What the reach index's builders start from.</summary>
    public static Condensation Of(IndexBuild build)
    {
        var graph = build.Graph;
        var components = StronglyConnectedComponents.Find(graph.Forward, graph.Backward, build.Scratch, build.Job);
        return new(components, components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job), build);
    }
}
