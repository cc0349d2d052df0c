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
            int count = Ask(session, Rows.Pairs[begin..], labels.From(begin));
            Print(begin, count, results);
            begin += count;
        }
    }

    /// <summary>Answers as many of the pairs as there is room for the routes of, and returns their number.</summary>
    private int Ask(Session session, ReadOnlySpan<NodePair> pairs, LabelSetsByRow labels)
    {
        Routes.Clear();
        long visited = session.Searcher.Visited;
        long started = Stopwatch.GetTimestamp();

        // An empty graph lacks even the node that stands in for an unknown one.
        int count = session.Graph.NodeCount == 0 ? pairs.Length : _question.AskAll(session, pairs, labels, _answers);
        double seconds = (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        Tally = Tally.Then(new(count, seconds, session.Searcher.Visited - visited));
        return count;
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
