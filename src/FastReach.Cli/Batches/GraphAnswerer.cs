using System.Diagnostics;
using FastReach.Arrays;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;

namespace FastReach.Cli.Batches;

/// <summary>Answers rows from a graph a block at a time: it asks the question of them all, then prints.</summary>
internal sealed unsafe class GraphAnswerer : RowAnswerer
{
    private readonly GraphData _graph;
    private readonly PairQuestion _question;
    private readonly Printer _printer;
    private readonly PairAnswers _answers;

    /// <summary>The status of the verdict 0, from which those of the other verdicts follow.</summary>
    private readonly Status _firstStatus;

    public GraphAnswerer(Engine engine, ResolvedPlan plan, PairQuestion question, Printer printer)
        : base(engine, plan)
    {
        _graph = engine.Graph;
        _question = question;
        _printer = printer;
        _answers = new()
        {
            Verdicts = Arena.New<byte>(Rows.Capacity).Start,
            Costs = question.HasCost ? Arena.New<double>(Rows.Capacity).Start : null,
            Routes = question.HasRoute ? Routes : null,
        };
        _firstStatus = question is RelatedQuestion ? Status.None : Status.No;
    }

    protected override void AnswerRows(Session session, LabelSetsByRow labels, BatchResults results)
    {
        session.Searcher.Prepare(labels.Apply(session.Constraints, 0), _question.HasRoute);
        int begin = 0;
        while (begin < Rows.Count)
        {
            int count = Ask(session, begin, labels.From(begin));
            Print(begin, count, results);
            begin += count;
        }
    }

    /// <summary>
    /// Answers rows from one on that are all pairs or all between sets, as many as there is room for the routes of.
    /// Returns their number.
    /// </summary>
    private int Ask(Session session, int begin, LabelSetsByRow labels)
    {
        int end = Rows.HasSets ? begin + 1 : Rows.Count;
        while (end < Rows.Count && Rows[end].HasSets == Rows[begin].HasSets)
            end++;
        var sets = Rows[begin].HasSets ? SetSearch.Of(session) : null;
        long Visited() => sets?.Visited ?? session.Searcher.Visited;

        Routes.Clear();
        long visited = Visited();
        long started = Stopwatch.GetTimestamp();
        int count =
            sets == null
                ? AskPairs(session, Rows.Pairs[begin..end], labels)
                : AskSets(session, sets, begin..end, labels);
        Tally = Tally.Then(QueryStatistics.Since(started, count, Visited() - visited));
        return count;
    }

    /// <summary>An empty graph lacks even the node that stands in for an unknown one.</summary>
    private int AskPairs(Session session, ReadOnlySpan<NodePair> pairs, LabelSetsByRow labels) =>
        session.Graph.NodeCount == 0 ? pairs.Length : _question.AskAll(session, pairs, labels, _answers);

    private int AskSets(Session session, SetSearch search, Range rows, LabelSetsByRow labels)
    {
        var (first, count) = rows.GetOffsetAndLength(Rows.Count);
        int done = 0;
        for (; done < count && !Routes.IsFull; done++)
            _question.AskAny(
                search,
                Rows.SetsOf(first + done),
                labels.Apply(session.Constraints, done),
                _answers.From(done)
            );
        return done;
    }

    private void Print(int firstRow, int count, BatchResults results)
    {
        _graph.Nodes.PrefetchTexts(Routes.AllNodes);
        Answer answer = default;
        for (int i = 0; i < count; i++)
        {
            ref readonly var row = ref Rows[firstRow + i];
            answer.From = row.From.Text;
            answer.To = row.To.Text;
            answer.Status = row.IsKnown ? _firstStatus + _answers.Verdicts[i] : Status.Unknown;
            if (_answers.Costs != null)
                answer.Cost = answer.Status == Status.Yes ? _answers.Costs[i] : null;
            if (_answers.Routes != null)
                answer.Route = answer.Status == Status.Yes ? Shown.Show(i) : null;
            if (!row.IsKnown)
                results.UnknownRows++;
            _printer.Print(results.Output, answer);
        }

        results.LastStatus = answer.Status;
    }
}
