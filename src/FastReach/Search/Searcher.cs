using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>
/// An algorithm with the state of one thread. The graph and its indexes are shared; a searcher is not.
/// </summary>
internal abstract class Searcher : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    /// <summary>The nodes expanded so far.</summary>
    public virtual long Visited => Expanded;

    /// <summary>The weight of the last path that a shortest-path algorithm found.</summary>
    public double Cost { get; protected set; }

    protected long Expanded { get; set; }

    protected Arena Scratch { get; } = new(sparse: true);

    /// <summary>Whether a path exists. If so, and a route is given, the route becomes its nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Answer(int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        route?.Clear();
        if (constraints.Avoids(from) || constraints.Avoids(to))
            return false;
        if (from != to)
            return Find(from, to, constraints, route);
        route?.Push(from);
        Cost = 0;
        return true;
    }

    /// <summary>Answers yes or no for a block of pairs.</summary>
    public virtual void AnswerAll(
        ReadOnlySpan<NodePair> pairs,
        Span<bool> answers,
        in Constraints constraints,
        RowLabels labels
    )
    {
        for (int i = 0; i < pairs.Length; i++)
            answers[i] = Answer(pairs[i].From, pairs[i].To, labels.Apply(constraints, i), route: null);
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
        Scratch.Dispose();
    }

    /// <summary>As <see cref="Answer"/>, for two different nodes that are not avoided, and an empty route.</summary>
    protected abstract bool Find(int from, int to, in Constraints constraints, PooledStack<int>? route);

    /// <summary>Takes another searcher's answer, and its cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Ask(Searcher other, int from, int to, in Constraints constraints, PooledStack<int>? route)
    {
        bool found = other.Answer(from, to, constraints, route);
        Cost = other.Cost;
        return found;
    }

    /// <summary>Has something disposed along with the searcher.</summary>
    protected T Own<T>(T item)
        where T : IDisposable
    {
        _owned.Add(item);
        return item;
    }
}
