using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary>
/// A question about two nodes. The command line, the library and the C ABI all ask through one of these, on a session
/// whose plan comes from <see cref="Family"/>. Each also has a static <c>Ask</c> for a single pair.
/// </summary>
internal abstract class PairQuestion
{
    /// <summary>The algorithms that can answer it, the default first.</summary>
    public abstract Algorithm[] Family { get; }

    /// <summary>Whether an answer has a cost.</summary>
    public virtual bool HasCost => false;

    /// <summary>Whether an answer has a route.</summary>
    public virtual bool HasRoute => false;

    /// <summary>Answers pairs of valid ids, in order.</summary>
    /// <returns>How many it answered: all of them, unless their routes have filled the list.</returns>
    public abstract int AskAll(
        Session session,
        ReadOnlySpan<NodePair> pairs,
        LabelSetsByRow labels,
        PairAnswers answers
    );

    /// <summary>Answers one question between sets, into the first of the answers' places.</summary>
    public abstract void AskAny(SetSearch search, NodeSets ends, in Constraints constraints, PairAnswers answers);
}

/// <summary>Where the answers to some pairs go. A caller gives what its question has, and may leave out the verdicts
/// of one that has costs.</summary>
internal readonly unsafe struct PairAnswers
{
    /// <summary>For each pair, 1 for yes and 0 for no; for <c>related</c>, its <see cref="Relation"/>.</summary>
    public byte* Verdicts { get; init; }

    /// <summary>For each pair, the least weight of a path, or infinity.</summary>
    public double* Costs { get; init; }

    /// <summary>Gets a route for each pair, which is empty where there is no path.</summary>
    public RouteList? Routes { get; init; }

    /// <summary>The same places, from one pair on.</summary>
    public PairAnswers From(long pair) =>
        this with
        {
            Verdicts = Verdicts == null ? null : Verdicts + pair,
            Costs = Costs == null ? null : Costs + pair,
        };

    /// <summary>Writes the outcome of one search.</summary>
    public void Set(int pair, in SearchResult result)
    {
        if (Verdicts != null)
            Verdicts[pair] = result.Found ? (byte)1 : (byte)0;
        if (Costs != null)
            Costs[pair] = result.Cost;
    }
}
