using System.Diagnostics;
using System.Text;
using FastReach.Arrays;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import.Tables;
using FastReach.Kernels;
using FastReach.PathCollections;
using FastReach.Queries;
using FastReach.Search;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>Answers rows from a graph a block at a time: hash and prefetch the names, look them up, answer, print.</summary>
internal sealed unsafe class GraphAnswerer : Answerer
{
    private const int MostRows = 512,
        MostLabelWords = 1 << 16,
        MostRouteNodes = 1 << 16;

    private readonly Arena _arena = new();
    private readonly Engine _engine;
    private readonly PlanReading _plan;
    private readonly Question _question;
    private readonly Printer _printer;
    private readonly NameTable _names;
    private readonly Block<Row> _rows;
    private readonly Block<NodePair> _pairs;
    private readonly Block<bool> _found,
        _foundBack;
    private readonly NativeList<Cell> _labelCells;
    private readonly NativeList<int> _labelIds,
        _routeNodes;
    private readonly NativeList<ulong> _labelSets;

    /// <summary>Beside each node of a route, the edge that leaves it.</summary>
    private readonly NativeList<RiddenEdge> _rides;
    private readonly GraphRoute _route;
    private int _count;

    public GraphAnswerer(Engine engine, PlanReading plan, Question question, Printer printer)
    {
        (_engine, _plan, _question, _printer, _names) = (engine, plan, question, printer, engine.Graph.Nodes);
        _rows = _arena.New<Row>(Math.Clamp(MostLabelWords / Bits.Words(engine.Graph.LabelCount + 1L), 1, MostRows));
        (_pairs, _found, _foundBack, _rides) = (
            _arena.New<NodePair>(_rows.Length),
            _arena.New<bool>(_rows.Length),
            _arena.New<bool>(_rows.Length),
            new(_arena)
        );
        (_labelCells, _labelIds, _routeNodes, _labelSets, _route) = (
            new(_arena),
            new(_arena),
            new(_arena),
            new(_arena),
            new(engine.Indexes)
        );

        // An algorithm that cannot run says so now, before any output.
        using var session = engine.Rent();
        session.Use(plan.Plan);
    }

    private bool WantsRoute => _question is Question.Path or Question.Transfers or Question.Shortest;

    public override void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, Results results)
    {
        if (!labels.IsEmpty)
        {
            _plan.Plan.Algorithm.RefuseUnless(Abilities.Labels, $"the labels on line {line}");
            _labelCells.AddRange(labels);
        }

        ref var row = ref _rows[_count++];
        (row.From, row.To, row.Line, row.LabelsEnd) = (from, to, line, _labelCells.Count);
        _names.Prefetch(row.FromKey = NameKey.Of(from.Text));
        _names.Prefetch(row.ToKey = NameKey.Of(to.Text));
        if (_count == _rows.Length)
            Flush(results);
    }

    public override void Flush(Results results)
    {
        int count = _count;
        if (count == 0)
            return;
        _count = 0;
        using var session = _engine.Rent();
        session.Use(_plan.Plan);
        var labels = LookUp(count, session, results);
        session.Searcher.Prepare(labels.Apply(session.Constraints, 0), WantsRoute);
        for (int begin = 0, end; begin < count; begin = end)
        {
            long visited = session.Searcher.Visited,
                started = Stopwatch.GetTimestamp();
            end = Answer(begin, count, session, labels);
            Tally = Tally.Then(
                new(
                    end - begin,
                    (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency,
                    session.Searcher.Visited - visited
                )
            );
            Print(begin, end, session, labels, results);
        }
    }

    public override void Dispose()
    {
        _arena.Dispose();
        base.Dispose();
    }

    private RowLabels LookUp(int count, Session session, Results results)
    {
        int words = session.LabelWords;
        _labelSets.Clear();
        var sets = _labelCells.Length == 0 ? default : _labelSets.Extend((long)count * words);
        for (int i = 0, labelsStart = 0; i < count; i++)
        {
            ref var row = ref _rows[i];
            int from = _names.Find(row.FromKey, row.From.Text),
                to = _names.Find(row.ToKey, row.To.Text);
            row.IsKnown =
                (from | to) >= 0
                && (_plan.Problems.Count == 0 || (!_plan.SpoilsEveryRow && row.LabelsEnd > labelsStart));
            if (from < 0)
                NoteUnknown(row.From, row.Line, isLabel: false, results);
            if (to < 0)
                NoteUnknown(row.To, row.Line, isLabel: false, results);
            if (!sets.IsEmpty)
            {
                row.IsKnown &= LookUpLabels(labelsStart, row, results);
                session.FillLabels(sets.Start + ((long)i * words), _labelIds.Items.Span);
                labelsStart = row.LabelsEnd;
            }

            // A row with an unknown name keeps its place with a pair that takes no search.
            _pairs[i] = row.IsKnown ? new(from, to) : default;
        }

        _labelCells.Clear();
        return new(sets.Start, words);
    }

    private bool LookUpLabels(int start, in Row row, Results results)
    {
        _labelIds.Clear();
        for (int i = start; i < row.LabelsEnd; i++)
        {
            if (_engine.Graph.Labels.Find(_labelCells[i].Text) is >= 0 and var id)
                _labelIds.Add(id);
            else
                NoteUnknown(_labelCells[i], row.Line, isLabel: true, results);
        }

        return _labelIds.Count == row.LabelsEnd - start;
    }

    private void NoteUnknown(Cell cell, long line, bool isLabel, Results results)
    {
        if (
            results.Unknown.Count < Results.MostExplained
            && Encoding.UTF8.GetString(cell.Text) is var text
            && !results.Unknown.Exists(other => other.Name == text)
        )
        {
            byte[] name = cell.Text.ToArray();
            results.Unknown.Add(new(line, text, () => Plan.Explain(_engine.Graph, name, isLabel)));
        }
    }

    /// <summary>Answers rows from <paramref name="begin"/> on, and returns where it stopped because their paths fill the buffer.</summary>
    private int Answer(int begin, int count, Session session, RowLabels labels)
    {
        if (_names.Count == 0)
            return count;
        var searcher = session.Searcher;
        if (_question is Question.Reach or Question.Related)
        {
            searcher.AnswerAll(_pairs.Span[..count], _found.Span, session.Constraints, labels);
            if (_question == Question.Reach)
                return count;
            foreach (ref var pair in _pairs.Span[..count])
                pair = new(pair.To, pair.From);
            searcher.AnswerAll(_pairs.Span[..count], _foundBack.Span, session.Constraints, labels);
            return count;
        }

        _routeNodes.Clear();
        _rides.Clear();
        int i = begin;
        for (; i < count && _routeNodes.Length < MostRouteNodes; i++)
        {
            _found[i] = searcher.Answer(
                _pairs[i].From,
                _pairs[i].To,
                labels.Apply(session.Constraints, i),
                WantsRoute ? session.Route : null
            );
            _rows[i].Cost = searcher.Cost;
            if (!WantsRoute)
                continue;
            _routeNodes.AddRange(session.Route.Items);
            _rows[i].RouteEnd = _routeNodes.Count;
            if (searcher is FewestTransfers transfers && session.Route.Count > 0)
            {
                _rides.AddRange(transfers.Edges.Items[..(session.Route.Count - 1)]);
                _rides.Add(default);
            }
        }

        return i;
    }

    private void Print(int begin, int end, Session session, RowLabels labels, Results results)
    {
        _names.PrefetchTexts(_routeNodes.Items.Span);
        Answer answer = default;
        for (int i = begin, routeStart = 0; i < end; i++)
        {
            ref var row = ref _rows[i];
            answer.From = row.From.Text;
            answer.To = row.To.Text;
            answer.Status =
                !row.IsKnown ? Status.Unknown
                : _question == Question.Related ? Status.None + (byte)((_found[i] ? 1 : 0) + (_foundBack[i] ? 2 : 0))
                : _found[i] ? Status.Yes
                : Status.No;
            if (_question is Question.Shortest or Question.Cost)
                answer.Cost = answer.Status == Status.Yes ? row.Cost : null;
            if (WantsRoute)
            {
                int length = row.RouteEnd - routeStart;
                answer.Route =
                    answer.Status != Status.Yes
                        ? null
                        : _route.Show(
                            _routeNodes.Items.Slice(routeStart, length),
                            labels.Apply(session.Constraints, i),
                            _question == Question.Transfers ? _rides.Items.Slice(routeStart, length - 1) : null
                        );
                routeStart = row.RouteEnd;
            }

            results.UnknownRows += row.IsKnown ? 0 : 1;
            _printer.Print(results.Output, answer);
        }

        results.LastStatus = answer.Status;
    }

    private struct Row
    {
        public Cell From,
            To;
        public NameKey FromKey,
            ToKey;
        public long Line;
        public double Cost;
        public int LabelsEnd,
            RouteEnd;
        public bool IsKnown;
    }
}
