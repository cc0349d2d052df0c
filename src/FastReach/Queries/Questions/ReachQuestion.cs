using System.Runtime.CompilerServices;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary><c>reach</c>: is there a path?</summary>
internal sealed unsafe class ReachQuestion : PairQuestion
{
    public static ReachQuestion Instance { get; } = new();

    public override Algorithm[] Family => Algorithms.Reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Ask(Session session, int from, int to) => session.Reaches(from, to);

    public override void AskAny(SetSearch search, NodeSets ends, in Constraints constraints, PairAnswers answers) =>
        answers.Verdicts[0] = search.Reaches(ends, constraints) ? (byte)1 : (byte)0;

    public override int AskAll(
        Session session,
        ReadOnlySpan<NodePair> pairs,
        LabelSetsByRow labels,
        PairAnswers answers
    )
    {
        var found = new Span<bool>(answers.Verdicts, pairs.Length);
        session.Searcher.AnswerAll(pairs, found, session.Constraints, labels);
        return pairs.Length;
    }
}
