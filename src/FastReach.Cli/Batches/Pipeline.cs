using System.Diagnostics;
using System.Runtime.ExceptionServices;
using FastReach.Arrays;
using FastReach.Cli.Flags;
using FastReach.Import.Tables;
using FastReach.Queries;

namespace FastReach.Cli.Batches;

/// <summary>
/// Answers a file of pairs on several threads, in row order. Each thread takes a chunk of text, and splits, answers and prints
/// it; whoever finishes the chunk that is next in order delivers it and any that wait behind it. The pipeline closes the file.
/// </summary>
internal sealed class Pipeline(PairFile pairs, int threads, Func<Answerer> newAnswerer, Action<Results, long> deliver)
{
    private const int SmallestChunk = 32,
        LargestChunk = 1 << 17,
        WaitingChunksPerThread = 8;

    private readonly Lock _reading = new();
    private readonly object _state = new();
    private readonly Dictionary<long, (Results Results, long Line)> _finished = [];
    private readonly Stack<Results> _spare = [];
    private long _taken,
        _delivered;
    private bool _delivering,
        _ended,
        _done;
    private volatile Exception? _failure;
    private Tally _tally;

    public Tally Run()
    {
        // After a failure, a thread may still be waiting for a row that never comes, so it is left behind.
        var crew = new Thread(RunWorkers) { IsBackground = true };
        crew.Start();
        lock (_state)
        {
            while (!_done && (_failure == null || !pairs.Input.IsStreaming))
                Monitor.Wait(_state);
        }

        if (_failure != null)
            ExceptionDispatchInfo.Throw(_failure);
        return _tally;
    }

    private void RunWorkers()
    {
        Guard(() => Workers.Run(threads, () => Guard(Work)));
        foreach (var results in _spare.Concat(_finished.Values.Select(chunk => chunk.Results)))
            results.Dispose();
        pairs.Dispose();
        pairs.Input.Dispose();
        lock (_state)
        {
            _done = true;
            Monitor.PulseAll(_state);
        }
    }

    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            lock (_state)
            {
                _failure ??= error;
                Monitor.PulseAll(_state);
            }
        }
    }

    private void Work()
    {
        using var arena = new Arena();
        using var answerer = newAnswerer();
        using var scanner = pairs.NewScanner();
        var (chunk, labels) = (new NativeList<byte>(arena), new NativeList<Cell>(arena));
        for (int size = SmallestChunk; TryTake(size, chunk, out long number, out long line, out var results); )
        {
            long started = Stopwatch.GetTimestamp();
            scanner.Reset(chunk.Items, line, final: true);
            if (results.Failure == null)
                Answer(scanner, answerer, labels, results);

            // Chunks of a few milliseconds keep every thread busy, whether a query takes nanoseconds or seconds.
            double milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            size = Math.Clamp(
                milliseconds < 2 ? 2 * size
                    : milliseconds > 16 ? size / 2
                    : size,
                SmallestChunk,
                LargestChunk
            );
            Finish(number, scanner.NextLine, results);
        }

        lock (_state)
            _tally = _tally.Beside(answerer.Tally);
    }

    private bool TryTake(int size, NativeList<byte> chunk, out long number, out long line, out Results results)
    {
        lock (_reading)
        {
            lock (_state)
            {
                while (_failure == null && _taken - _delivered >= threads * WaitingChunksPerThread)
                    Monitor.Wait(_state);
                results = _spare.Count > 0 ? _spare.Pop() : new();
            }

            (number, line) = (_taken++, 0);
            try
            {
                if (!_ended && _failure == null && pairs.TryTake(size, chunk, out line))
                    return true;
            }
            catch (FastReachException error)
            {
                (results.Failure, _ended) = (error, true);
                return true;
            }

            (_taken, _ended) = (number, true);
            results.Dispose();
            return false;
        }
    }

    private void Answer(RowScanner scanner, Answerer answerer, NativeList<Cell> labels, Results results)
    {
        try
        {
            try
            {
                while (scanner.Next())
                    AddRow(scanner, answerer, labels, results);
            }
            finally
            {
                answerer.Flush(results);
            }
        }
        catch (FastReachException error)
        {
            results.Failure = error;
        }
    }

    private void AddRow(RowScanner scanner, Answerer answerer, NativeList<Cell> labels, Results results)
    {
        Cell from = scanner.CellAt(pairs.From),
            to = scanner.CellAt(pairs.To);
        labels.Clear();
        for (int column = pairs.FirstLabel; column < scanner.Count; column++)
        {
            if (pairs.HoldsLabels(column) && !scanner[column].IsEmpty)
                labels.Add(scanner.CellAt(column));
        }

        answerer.Add(from, to, labels.Items.Span, scanner.Line, results);
    }

    private void Finish(long number, long line, Results results)
    {
        lock (_state)
        {
            _finished.Add(number, (results, line));
            if (_delivering)
                return;
            _delivering = true;
        }

        while (true)
        {
            (Results Results, long Line) next;
            lock (_state)
            {
                if (!(_delivering = _finished.TryGetValue(_delivered, out next)))
                    return;
            }

            deliver(next.Results, next.Line);
            if (next.Results.Failure != null)
                ExceptionDispatchInfo.Throw(next.Results.Failure);
            lock (_state)
            {
                _finished.Remove(_delivered++);
                _spare.Push(next.Results);
                if (_taken - _delivered >= (threads * WaitingChunksPerThread) - 1)
                    Monitor.PulseAll(_state);
            }
        }
    }
}
