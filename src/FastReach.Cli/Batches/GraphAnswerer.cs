using System.Diagnostics;
using FastReach.Arrays;
using FastReach.Cli.Output;
using FastReach.Import.Tables;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;

namespace FastReach.Cli.Batches;

/// <summary>Answers rows from a graph a block at a time: look their names up, ask the question, print.</summary>
internal sealed unsafe class GraphAnswerer : Answerer
{
    private readonly Arena _arena = new();
    private readonly Engine _engine;
    private readonly Plan _plan;
    private readonly PairQuestion _question;
    private readonly Printer _printer;
    private readonly PairRows _rows;
    private readonly RouteList _routes;
    private readonly PairAnswers _answers;
    private readonly GraphRoute _shown;

    /// <summary>The status of the verdict 0, from which those of the other verdicts follow.</summary>
    private readonly Status _firstStatus;

    public GraphAnswerer(Engine engine, PlanReading plan, PairQuestion question, Printer printer)
    {
        _engine = engine;
        _plan = plan.Plan;
        _question = question;
        _printer = printer;
        _rows = new(engine.Graph, plan, _arena);
        _routes = new(_arena);
        _answers = new()
        {
            Verdicts = _arena.New<byte>(_rows.Capacity).Start,
            Costs = question.HasCost ? _arena.New<double>(_rows.Capacity).Start : null,
            Routes = question.HasRoute ? _routes : null,
        };
        _shown = new(engine.Indexes, _routes);
        _firstStatus = question is RelatedQuestion ? Status.None : Status.No;

        // An algorithm that cannot run says so now, before any output.
        using var session = engine.Rent();
        session.Use(_plan);
    }

    public override void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, Results results)
    {
        _rows.Add(from, to, labels, line);
        if (_rows.Count == _rows.Capacity)
            Flush(results);
    }

    public override void Flush(Results results)
    {
        if (_rows.Count == 0)
            return;
        try
        {
            AnswerRows(results);
        }
        finally
        {
            _rows.Clear();
        }
    }

    public override void Dispose()
    {
        _arena.Dispose();
        base.Dispose();
    }

    private void AnswerRows(Results results)
    {
        using var session = _engine.Rent();
        session.Use(_plan);
        var labels = _rows.LookUp(session, results);
        session.Searcher.Prepare(labels.Apply(session.Constraints, 0), _question.HasRoute);
        int begin = 0;
        while (begin < _rows.Count)
        {
            int count = Ask(session, _rows.Pairs[begin..], labels.From(begin));
            Print(begin, count, results);
            begin += count;
        }
    }

    /// <summary>Answers as many of the pairs as there is room for the routes of, and returns their number.</summary>
    private int Ask(Session session, ReadOnlySpan<NodePair> pairs, RowLabels labels)
    {
        _routes.Clear();
        long visited = session.Searcher.Visited;
        long started = Stopwatch.GetTimestamp();

        // An empty graph lacks even the node that stands in for an unknown one.
        int count = session.Graph.NodeCount == 0 ? pairs.Length : _question.AskAll(session, pairs, labels, _answers);
        double seconds = (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        Tally = Tally.Then(new(count, seconds, session.Searcher.Visited - visited));
        return count;
    }

    private void Print(int firstRow, int count, Results results)
    {
        _engine.Graph.Nodes.PrefetchTexts(_routes.AllNodes);
        Answer answer = default;
        for (int i = 0; i < count; i++)
        {
            ref readonly var row = ref _rows[firstRow + i];
            answer.From = row.From.Text;
            answer.To = row.To.Text;
            answer.Status = row.IsKnown ? _firstStatus + _answers.Verdicts[i] : Status.Unknown;
            if (_answers.Costs != null)
                answer.Cost = answer.Status == Status.Yes ? _answers.Costs[i] : null;
            if (_answers.Routes != null)
                answer.Route = answer.Status == Status.Yes ? _shown.Show(i) : null;
            if (!row.IsKnown)
                results.UnknownRows++;
            _printer.Print(results.Output, answer);
        }

        results.LastStatus = answer.Status;
    }
}
