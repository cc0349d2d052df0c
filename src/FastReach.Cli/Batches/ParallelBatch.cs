using System.Diagnostics;
using System.Runtime.ExceptionServices;
using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Threads;

namespace FastReach.Cli.Batches;

/// <summary>
/// Answers a file of pairs on several threads, in row order. Each thread takes a chunk of text, and splits, answers and
/// prints it; whoever finishes the chunk that is next in order delivers it and any that wait behind it. The pipeline
/// closes the file.
/// </summary>
internal sealed class ParallelBatch(
    PairFile pairs,
    int threads,
    Func<Answerer> newAnswerer,
    Action<BatchResults, long> deliver
)
{
    /// <summary>Chunks start at a row or two, in case each takes seconds, and grow while they are quick.</summary>
    private const int SmallestChunk = 32;
    private const int LargestChunk = 1 << 17;

    /// <summary>Chunks of a few milliseconds keep every thread busy, however long a query takes.</summary>
    private const int QuickMilliseconds = 2;
    private const int SlowMilliseconds = 16;

    /// <summary>Bounds the output that can pile up behind one slow chunk.</summary>
    private const int WaitingChunksPerThread = 8;

    private readonly Lock _reading = new();
    private readonly object _state = new();
    private readonly Dictionary<long, (BatchResults Results, long Line)> _finished = [];
    private readonly Stack<BatchResults> _spare = [];
    private long _taken;
    private long _delivered;
    private bool _delivering;
    private bool _ended;
    private bool _done;
    private volatile Exception? _failure;
    private QueryStatistics _tally;

    public QueryStatistics Run()
    {
        // After a failure, a thread may still be waiting for a row that never comes, so it is left behind.
        var dispatcher = new Thread(RunWorkers, WorkerThreads.StackBytes) { IsBackground = true };
        dispatcher.Start();
        lock (_state)
        {
            while (!_done && (_failure == null || !pairs.Input.IsStreaming))
                Monitor.Wait(_state);
        }

        if (_failure != null)
            ExceptionDispatchInfo.Throw(_failure);
        return _tally;
    }

    private static int NextSize(int size, TimeSpan taken) =>
        taken.TotalMilliseconds switch
        {
            < QuickMilliseconds => Math.Min(2 * size, LargestChunk),
            > SlowMilliseconds => Math.Max(size / 2, SmallestChunk),
            _ => size,
        };

    private void RunWorkers()
    {
        Guard(() => WorkerThreads.Run(threads, () => Guard(Work)));
        Guard(Close);
        lock (_state)
        {
            _done = true;
            Monitor.PulseAll(_state);
        }
    }

    private void Close()
    {
        foreach (var results in _spare.Concat(_finished.Values.Select(chunk => chunk.Results)))
            results.Dispose();
        pairs.Dispose();
        pairs.Input.Dispose();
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
        var chunk = new NativeList<byte>(arena);
        var labels = new NativeList<Cell>(arena);
        int size = SmallestChunk;
        while (TryTake(size, chunk, out long number, out long line, out var results))
        {
            long started = Stopwatch.GetTimestamp();
            scanner.Reset(chunk.Items, line, final: true);
            if (results.Failure == null)
                Answer(scanner, answerer, labels, results);
            size = NextSize(size, Stopwatch.GetElapsedTime(started));
            Finish(number, scanner.NextLine, results);
        }

        lock (_state)
            _tally = _tally.Beside(answerer.Tally);
    }

    private bool TryTake(int size, NativeList<byte> chunk, out long number, out long line, out BatchResults results)
    {
        lock (_reading)
        {
            lock (_state)
            {
                while (_failure == null && _taken - _delivered >= threads * WaitingChunksPerThread)
                    Monitor.Wait(_state);
                results = _spare.Count > 0 ? _spare.Pop() : new();
            }

            number = _taken;
            line = 0;
            _taken++;
            try
            {
                if (!_ended && _failure == null && pairs.TryTake(size, chunk, out line))
                    return true;
            }
            catch (FastReachException error)
            {
                results.Failure = error;
                _ended = true;
                return true;
            }

            _taken = number;
            _ended = true;
            results.Dispose();
            return false;
        }
    }

    private void Answer(RowScanner scanner, Answerer answerer, NativeList<Cell> labels, BatchResults results)
    {
        try
        {
            try
            {
                while (scanner.Next())
                {
                    if (!pairs.Drops(scanner))
                        AddRow(scanner, answerer, labels, results);
                }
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

    private void AddRow(RowScanner scanner, Answerer answerer, NativeList<Cell> labels, BatchResults results)
    {
        var from = scanner.CellAt(pairs.From);
        var to = scanner.CellAt(pairs.To);
        labels.Clear();
        for (int column = pairs.FirstLabel; column < scanner.Count; column++)
        {
            if (pairs.HoldsLabels(column) && !scanner[column].IsEmpty)
                labels.Add(scanner.CellAt(column));
        }

        answerer.Add(from, to, labels.Items.Span, scanner.Line, results);
    }

    private void Finish(long number, long line, BatchResults results)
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
            (BatchResults Results, long Line) next;
            lock (_state)
            {
                _delivering = _finished.TryGetValue(_delivered, out next);
                if (!_delivering)
                    return;
            }

            deliver(next.Results, next.Line);
            if (next.Results.Failure != null)
                ExceptionDispatchInfo.Throw(next.Results.Failure);
            lock (_state)
            {
                _finished.Remove(_delivered);
                _delivered++;
                _spare.Push(next.Results);
                if (_taken - _delivered >= (threads * WaitingChunksPerThread) - 1)
                    Monitor.PulseAll(_state);
            }
        }
    }
}
