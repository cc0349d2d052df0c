using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Search;

namespace FastReach.Reachability;

/// <summary>
/// Turns a path of components into a path of nodes, by a search that expands only nodes of those components.
/// </summary>
internal sealed class ComponentPathExpander(GraphData graph, Arena arena) : IDisposable
{
    private readonly VisitMarks _components = new(arena, graph.NodeCount);
    private readonly BidirectionalBfs _search = new(graph);

    public void Clear() => _components.Reset();

    public void Add(int component) => _components.View.Set(component);

    public bool Walk(int from, int to, Block<int> componentOf, in Constraints constraints, PooledStack<int> route)
    {
        var walls = new ComponentPruner(componentOf, _components.View);
        return _search.Search(from, to, constraints, walls, route);
    }

    public void Dispose() => _search.Dispose();

    private readonly struct ComponentPruner(Block<int> componentOf, MarkView inside) : ISearchPruner
    {
        public bool IsDeadEnd(int node, bool forward) => !inside.Has(componentOf[node]);
    }
}
