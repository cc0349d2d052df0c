using System.Runtime.CompilerServices;
using FastReach.Graphs;

namespace FastReach.Queries;

/// <summary>Remembers the plan of each instance of the options, for one graph and one family of algorithms.</summary>
internal sealed class QueryPlanCache(GraphData graph, Algorithm[] family)
{
    private readonly QueryPlan _default = new(family[0]);
    private readonly ConditionalWeakTable<QueryOptions, QueryPlan> _plans = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QueryPlan For(QueryOptions? options)
    {
        if (options == null)
            return _default;
        return _plans.TryGetValue(options, out var plan) ? plan : Make(options);
    }

    private static void Refuse(string option, string message) =>
        throw new FastReachException(ErrorKind.UnknownName, message);

    private QueryPlan Make(QueryOptions options)
    {
        var plan = QueryPlan.Of(graph, family, options, Refuse);
        _plans.AddOrUpdate(options, plan);
        return plan;
    }
}
