using System.Runtime.CompilerServices;
using FastReach.Search;

namespace FastReach.Queries.Questions;

/// <summary><c>related</c>: in which directions is there a path?</summary>
internal sealed unsafe class RelatedQuestion : PairQuestion
{
    /// <summary>Enough pairs to overlap their cache misses, and few enough for the small stack of a C caller.</summary>
    private const int PairsAtOnce = 512;

    public static RelatedQuestion Instance { get; } = new();

    public override Algorithm[] Family => Algorithms.Reach;

    public static Relation Ask(Session session, int first, int second)
    {
        bool forward = ReachQuestion.Ask(session, first, second);
        bool backward = ReachQuestion.Ask(session, second, first);
        return RelationOf(forward, backward);
    }

    public override void AskAny(SetSearch search, NodeSets ends, in Constraints constraints, PairAnswers answers) =>
        answers.Verdicts[0] = (byte)search.Related(ends, constraints);

    [SkipLocalsInit]
    public override int AskAll(
        Session session,
        ReadOnlySpan<NodePair> pairs,
        LabelSetsByRow labels,
        PairAnswers answers
    )
    {
        Span<NodePair> reversed = stackalloc NodePair[PairsAtOnce];
        Span<bool> forward = stackalloc bool[PairsAtOnce];
        Span<bool> backward = stackalloc bool[PairsAtOnce];
        for (int start = 0; start < pairs.Length; start += PairsAtOnce)
        {
            var block = pairs.Slice(start, Math.Min(PairsAtOnce, pairs.Length - start));
            for (int i = 0; i < block.Length; i++)
                reversed[i] = new(block[i].To, block[i].From);
            session.Searcher.AnswerAll(block, forward, session.Constraints, labels.From(start));
            session.Searcher.AnswerAll(reversed[..block.Length], backward, session.Constraints, labels.From(start));
            for (int i = 0; i < block.Length; i++)
                answers.Verdicts[start + i] = (byte)RelationOf(forward[i], backward[i]);
        }

        return pairs.Length;
    }

    /// <summary>Forward is the flag 1 and Backward the flag 2. Choosing 1 or 0 takes no branch.</summary>
    private static Relation RelationOf(bool forward, bool backward) =>
        (Relation)((forward ? 1 : 0) + (2 * (backward ? 1 : 0)));
}
