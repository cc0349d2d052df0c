using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary><c>shortest --cost-only</c>: the least weight of a path.</summary>
internal sealed class CostQuestion : PairQuestion
{
    public static CostQuestion Instance { get; } = new();

    public override Algorithm[] Family => Algorithms.Shortest;

    public override bool HasCost => true;

    /// <summary>The cost, which is infinite if there is no path.</summary>
    public static double Ask(Session session, int from, int to) => session.Find(from, to, wantsRoute: false).Cost;

    public override void AskAny(SetSearch search, NodeSets ends, in Constraints constraints, PairAnswers answers) =>
        answers.Set(pair: 0, search.Find(ends, constraints, wantsRoute: false));

    public override int AskAll(
        Session session,
        ReadOnlySpan<NodePair> pairs,
        LabelSetsByRow labels,
        PairAnswers answers
    )
    {
        var searcher = session.Searcher;
        for (int i = 0; i < pairs.Length; i++)
        {
            searcher.Expect(pairs[i..]);
            var constraints = labels.Apply(session.Constraints, i);
            answers.Set(i, searcher.Find(pairs[i].From, pairs[i].To, constraints, wantsRoute: false));
        }

        return pairs.Length;
    }
}
