using System.Diagnostics;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;

namespace FastReach.Cli.Batches;

/// <summary>Answers each row with several paths, an answer for each.</summary>
/// <param name="engine">The graph.</param>
/// <param name="plan">How to answer.</param>
/// <param name="question">Says whether an answer shows its cost and its route.</param>
/// <param name="ranking">Which paths.</param>
/// <param name="printer">Prints them.</param>
/// <param name="terminal">If this is the only answerer, where it writes paths as they are found.</param>
internal sealed class KShortestPathsAnswerer(
    Engine engine,
    ResolvedPlan plan,
    PairQuestion question,
    Ranking ranking,
    Printer printer,
    Terminal? terminal
) : RowAnswerer(engine, plan)
{
    /// <summary>
    /// A twentieth of a second: no reader notices that, and it spares a write for each of many quick ties.
    /// </summary>
    private static readonly long s_ticksBetweenWrites = Stopwatch.Frequency / 20;

    private long _nextWrite;

    protected override void AnswerRows(Session session, LabelSetsByRow labels, BatchResults results)
    {
        session.Searcher.Prepare(labels.Apply(session.Constraints, 0), wantsRoute: true);
        for (int i = 0; i < Rows.Count; i++)
        {
            var answer = new Answer
            {
                From = Rows[i].From.Text,
                To = Rows[i].To.Text,
                Status = Status.Unknown,
            };
            if (Rows[i].IsKnown)
                answer.Status = PrintPaths(
                    session,
                    Rows.SetsOf(i),
                    labels.Apply(session.Constraints, i),
                    answer,
                    results
                );
            else
                results.UnknownRows++;
            if (answer.Status != Status.Yes)
                printer.Print(results.Output, answer);
            results.LastStatus = answer.Status;
            Tally = Tally.Then(new(Queries: 1, Seconds: 0, Visited: 0));
        }
    }

    private Status PrintPaths(
        Session session,
        NodeSets ends,
        in Constraints constraints,
        Answer answer,
        BatchResults results
    )
    {
        var ranked = KShortestSetPathsQuestion.Of(session);
        long visited = ranked.Visited;
        long started = Stopwatch.GetTimestamp();
        ranked.Start(ends, constraints, ranking.Most, ranking.TiesOnly);
        answer.Status = Status.Yes;
        while (ranked.TryNext())
        {
            Tally = Tally.Then(QueryStatistics.Since(started, queries: 0, visited: 0));
            Routes.Clear();
            Routes.Add(ranked.Latest);
            answer.Rank = ranked.Rank;
            answer.Cost = question.HasCost ? ranked.Latest.Cost : null;
            answer.Route = question.HasRoute ? Shown.Show(0) : null;
            printer.Print(results.Output, answer);
            WriteIfDue(results.Output);
            started = Stopwatch.GetTimestamp();
        }

        Tally = Tally.Then(QueryStatistics.Since(started, queries: 0, ranked.Visited - visited));
        return ranked.Rank > 0 ? Status.Yes : Status.No;
    }

    private void WriteIfDue(OutputBuffer output)
    {
        if (terminal == null)
            return;
        output.FlushIfLarge(terminal);
        if (ranking.TiesOnly && Stopwatch.GetTimestamp() < _nextWrite)
            return;
        output.FlushTo(terminal);
        _nextWrite = Stopwatch.GetTimestamp() + s_ticksBetweenWrites;
    }
}
