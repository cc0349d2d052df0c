using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary><c>path</c> and <c>shortest</c>: by which way? The plan's algorithm says which way is best.</summary>
internal sealed class RouteQuestion(bool isWeighted) : PairQuestion
{
    public static RouteQuestion Path { get; } = new(isWeighted: false);

    public static RouteQuestion Shortest { get; } = new(isWeighted: true);

    public override Algorithm[] Family => isWeighted ? Algorithms.Shortest : Algorithms.Reach;

    public override bool HasCost => isWeighted;

    public override bool HasRoute => true;

    /// <summary>The route, which lasts until the session's next question.</summary>
    public static FoundRoute Ask(Session session, int from, int to)
    {
        var result = session.Find(from, to, wantsRoute: true);
        return FoundRoute.Of(result, session.Searcher, session.Constraints);
    }

    public override void AskAny(SetSearch search, NodeSets ends, in Constraints constraints, PairAnswers answers)
    {
        var result = search.Find(ends, constraints, wantsRoute: true);
        answers.Set(pair: 0, result);
        answers.Routes!.Add(FoundRoute.Of(result, search.Searcher, constraints));
    }

    public override int AskAll(
        Session session,
        ReadOnlySpan<NodePair> pairs,
        LabelSetsByRow labels,
        PairAnswers answers
    )
    {
        var searcher = session.Searcher;
        var routes = answers.Routes!;
        int done = 0;
        for (; done < pairs.Length && !routes.IsFull; done++)
        {
            var constraints = labels.Apply(session.Constraints, done);
            var result = searcher.Find(pairs[done].From, pairs[done].To, constraints, wantsRoute: true);
            answers.Set(done, result);
            routes.Add(FoundRoute.Of(result, searcher, constraints));
        }

        return done;
    }
}
