using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>
/// An algorithm with the state of one thread. The graph and its indexes are shared; a searcher is not.
/// </summary>
internal abstract class Searcher : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    /// <summary>No other searcher or caller sees it, except through a result that has a path.</summary>
    private readonly PooledStack<int> _route = new();

    /// <summary>The nodes expanded so far.</summary>
    public virtual long Visited => Expanded;

    protected long Expanded { get; set; }

    protected Arena Scratch { get; } = new(sparse: true);

    /// <summary>Searches for a path. Its nodes are traced only if the route is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SearchResult Find(int from, int to, scoped in Constraints constraints, bool wantsRoute)
    {
        if (constraints.Avoids(from) || constraints.Avoids(to))
            return SearchResult.NoPath;
        var route = wantsRoute ? _route : null;
        route?.Clear();
        if (from != to)
            return Run(from, to, constraints, route);
        route?.Push(from);
        return SearchResult.ByWeight(cost: 0, route);
    }

    /// <summary>Whether there is a path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int from, int to, in Constraints constraints)
    {
        if (constraints.Avoids(from) || constraints.Avoids(to))
            return false;
        return from == to || HasPath(from, to, constraints);
    }

    /// <summary>Answers yes or no for a block of pairs.</summary>
    public virtual void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        LabelSetsByRow labels
    )
    {
        for (int i = 0; i < pairs.Length; i++)
            answers[i] = Reaches(pairs[i].From, pairs[i].To, labels.Apply(constraints, i));
    }

    /// <summary>
    /// Says that the pairs after the first will be asked about next, so that their data can be on its way.
    /// </summary>
    public virtual void Expect(ReadOnlySpan<NodePair> pairs) { }

    /// <summary>Loads or builds what such queries need, so that their timing leaves it out.</summary>
    public virtual void Prepare(in Constraints constraints, bool wantsRoute) { }

    public void Dispose()
    {
        _owned.ForEach(item => item.Dispose());
        _route.Dispose();
        Scratch.Dispose();
    }

    /// <summary>
    /// As <see cref="Find"/>, for two different nodes that are not avoided. The route is this searcher's own, and is
    /// empty; it is null if no route is wanted.
    /// </summary>
    protected abstract SearchResult Run(int from, int to, scoped in Constraints constraints, PooledStack<int>? route);

    /// <summary>
    /// As <see cref="Reaches"/>, for two such nodes. An index that answers in nanoseconds overrides it, to spare the
    /// making of a result.
    /// </summary>
    protected virtual bool HasPath(int from, int to, in Constraints constraints) =>
        Run(from, to, constraints, route: null).Found;

    /// <summary>Has something disposed along with the searcher.</summary>
    protected T Own<T>(T item)
        where T : IDisposable
    {
        _owned.Add(item);
        return item;
    }
}
