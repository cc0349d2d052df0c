using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Reporting;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// What a filter leaves of a graph, with its strongly connected components. An edge never leads to a
/// component with a higher number. An avoided node keeps its id, and is a component with no edges.
/// </summary>
internal sealed unsafe class FilteredSubgraph : IDisposable
{
    private readonly Constraints _constraints;
    private Adjacency? _members;

    public FilteredSubgraph(GraphData graph, in Constraints constraints, Job job)
    {
        _constraints = constraints;
        Job = job;
        try
        {
            job.Begin("finding the strongly connected components");
            Forward = Filter(graph.Forward);
            Backward = Filter(graph.Backward);
            Components = StronglyConnectedComponents.Find(Forward, Backward, Arena, job);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Holds the subgraph, and whatever is worked out from it.</summary>
    public Arena Arena { get; } = new();

    public Job Job { get; }

    public Adjacency Forward { get; }

    public Adjacency Backward { get; }

    public StronglyConnectedComponents Components { get; }

    /// <summary>The nodes of each component, in order.</summary>
    public Adjacency Members => _members ??= ListMembers();

    public bool Has(int node) => !_constraints.Avoids(node);

    /// <summary>The condensation: the acyclic graph of the components.</summary>
    public Adjacency Condense() => Components.Condense(Forward, Backward, Arena, Job);

    public void Dispose() => Arena.Dispose();

    private Adjacency Filter(Adjacency all)
    {
        if (!_constraints.Filters)
            return all;
        var first = Arena.New<int>(all.NodeCount + 1L);
        var heads = new NativeList<int>(Arena);
        for (int node = 0; node < all.NodeCount; node++)
        {
            Job.AdvanceAtStride(node, all.NodeCount);
            var edges = Has(node) ? all.Of(node) : default;
            for (int i = 0; i < edges.Count; i++)
            {
                if (_constraints.Allows(edges, i))
                    heads.Add(edges.Heads[i]);
            }

            first[node + 1] = heads.Count;
        }

        return new(first, heads.Trim());
    }

    private Adjacency ListMembers()
    {
        var componentOf = Components.Of;
        var first = Arena.New<int>(Components.Count + 1L);
        var nodes = Arena.New<int>(componentOf.Length);
        foreach (int component in componentOf)
            first[component + 1]++;
        Offsets.SizesToCursors(first);
        for (int node = 0; node < componentOf.Length; node++)
            nodes[first[componentOf[node] + 1]++] = node;
        return new(first, nodes);
    }
}
