using FastReach.Indexes;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Queries;

/// <summary>
/// <c>auto</c> for <c>reach</c> and <c>path</c> on a graph with no weights that has an index of costs, which are then
/// hops. Whatever the reachability indexes cannot answer alone goes to the <see cref="UnweightedShortestSearch"/>.
/// </summary>
internal sealed class UnweightedPathSearch : Searcher
{
    private readonly IndexedReachSearch _reach;
    private readonly UnweightedShortestSearch _cheapest;

    public UnweightedPathSearch(IndexCatalog indexes, IndexedReachSearch reach)
    {
        _reach = reach;
        _cheapest = Own(new UnweightedShortestSearch(indexes, reach));
    }

    public override long Visited => _cheapest.Visited;

    public override void Prepare(in Constraints constraints, bool wantsRoute) =>
        Choose(constraints, wantsRoute).Prepare(constraints, wantsRoute);

    public override void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    ) => Choose(labels.Apply(constraints, row: 0), wantsRoute: false).AnswerAll(pairs, answers, constraints, labels);

    protected override SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route) =>
        Choose(constraints, wantsRoute: route != null).Find(from, to, constraints, wantsRoute: route != null);

    protected override bool HasPath(int from, int to, in Constraints constraints) =>
        Choose(constraints, wantsRoute: false).Reaches(from, to, constraints);

    private Searcher Choose(in Constraints constraints, bool wantsRoute) =>
        !wantsRoute && _reach.IsIndexedFor(constraints) ? _reach : _cheapest;
}
