using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Graphs;

internal static class GraphAssembly
{
    /// <summary>Turns the draft into the primary sections of a graph, which takes over its memory.</summary>
    public static GraphData Finish(Draft draft, Job job)
    {
        job.Begin("sorting edges");
        draft.Nodes.Flush();
        bool loose = draft.Edges.Count > 0 || draft.Undirected;
        draft.Paths.AddStepsTo(draft.Edges);
        if (draft.Undirected)
            draft.Edges.Mirror(0);
        long given = draft.Edges.Count;
        var forward = AdjacencyBuilder.Group(draft.Edges, draft.Nodes.Count, draft.Arena, job);
        job.Begin("reversing edges");
        var backward = AdjacencyBuilder.Transpose(forward, draft.Arena, job);
        var traits = (draft.Undirected ? Traits.Undirected : 0) | (loose ? Traits.LooseEdges : 0);
        var graph = GraphData.Assemble(
            draft.Arena,
            draft.Nodes,
            draft.Labels,
            forward,
            backward,
            draft.Paths.View,
            traits
        );
        string merged =
            given > forward.EdgeCount ? $"; merged {Wording.Count(given - forward.EdgeCount, "repeated edge")}" : "";
        job.Notice($"found {graph.Describe()}{merged}");
        return graph;
    }
}
