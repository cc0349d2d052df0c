using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary><c>shortest --cost-only</c>: the least weight of a path.</summary>
internal sealed class CostQuestion : PairQuestion
{
    public static CostQuestion Instance { get; } = new();

    public override Algorithm[] Family => Algorithms.Shortest;

    public override bool HasCost => true;

    /// <summary>The cost, which is infinite if there is no path.</summary>
    public static double Ask(Session session, int from, int to) =>
        session.Search(from, to, route: null) ? session.Searcher.Cost : double.PositiveInfinity;

    public override int AskAll(Session session, ReadOnlySpan<NodePair> pairs, RowLabels labels, PairAnswers answers)
    {
        var searcher = session.Searcher;
        for (int i = 0; i < pairs.Length; i++)
        {
            searcher.Expect(pairs[i..]);
            bool found = searcher.Answer(pairs[i].From, pairs[i].To, labels.Apply(session.Constraints, i), route: null);
            answers.Set(i, found, searcher.Cost);
        }

        return pairs.Length;
    }
}
