using System.Runtime.CompilerServices;
using FastReach.Graphs;

namespace FastReach.Queries;

/// <summary>Remembers the plan of each instance of the options, for one graph and one family of algorithms.</summary>
internal sealed class Planner(GraphData graph, Algorithm[] family)
{
    private readonly Plan _default = new(family[0]);
    private readonly ConditionalWeakTable<QueryOptions, Plan> _plans = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Plan For(QueryOptions? options)
    {
        if (options == null)
            return _default;
        return _plans.TryGetValue(options, out var plan) ? plan : Make(options);
    }

    private static void Refuse(string option, string message) =>
        throw new FastReachException(ErrorKind.UnknownName, message);

    private Plan Make(QueryOptions options)
    {
        var plan = Plan.Of(graph, family, options, Refuse);
        _plans.AddOrUpdate(options, plan);
        return plan;
    }
}
