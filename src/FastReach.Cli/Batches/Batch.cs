using System.Text;
using FastReach.Arrays;
using FastReach.Cli.Output;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Cli.Batches;

/// <summary>Runs a QUERY from its text to its output, and settles the exit status.</summary>
internal sealed class Batch(Terminal terminal, Printer printer, Func<Answerer> newAnswerer)
{
    private readonly HashSet<string> _explained = [];
    private long _unknownRows;
    private Status _lastStatus;

    /// <summary>Whether the graph has a node, where that is quick to ask.</summary>
    public Func<string, bool>? IsNode { get; init; }

    /// <param name="ends">The two names of a single query.</param>
    /// <param name="file">Or else the file of pairs.</param>
    /// <param name="threads">The threads for a file.</param>
    /// <param name="problems">Messages about unknown names in the options.</param>
    public (int Status, QueryStatistics Tally) Run(
        string[] ends,
        string? file,
        int threads,
        IReadOnlyList<string> problems
    )
    {
        foreach (string problem in problems)
            terminal.Say(problem);
        var tally = file == null ? RunOne(ends) : RunFile(file, threads);
        if (_unknownRows > 1)
            terminal.Say(
                $"{MessageText.Number(_unknownRows)} of {MessageText.Count(tally.Queries, "row")} are unknown"
            );
        if (_unknownRows > 0 || problems.Count > 0)
            return (ExitStatus.Error, tally);
        bool isNo = file == null && _lastStatus is Status.No or Status.None;
        return (isNo ? ExitStatus.No : ExitStatus.Done, tally);
    }

    private unsafe QueryStatistics RunOne(string[] ends)
    {
        using var answerer = newAnswerer();
        using var results = new BatchResults();
        using var arena = new Arena();
        Cell CellOf(string name)
        {
            var bytes = arena.Copy<byte>(Encoding.UTF8.GetBytes(name));
            return new(bytes.Start, bytes.Count);
        }
        terminal.Job.Begin("searching");
        results.Output.Add(printer.Opening);
        answerer.Add(CellOf(ends[0]), CellOf(ends[1]), labels: [], line: 0, results);
        answerer.Flush(results);
        try
        {
            results.Output.Add(printer.Closing).FlushTo(terminal);
        }
        catch (OutputClosedException)
        {
            // The exit status is still the answer.
        }

        Count(results, file: null);
        return answerer.Tally;
    }

    private QueryStatistics RunFile(string file, int threads)
    {
        // Progress would only be in the way of someone who is typing rows.
        bool typed = file == InputFile.StandardInput && !Console.IsInputRedirected;
        terminal.Pause();
        EngineEvents.Begin("answering");
        var input = InputFile.Open(file, terminal.QuietJob, streaming: true);
        PairFile pairs;
        try
        {
            pairs = new(input, IsNode);
            input = pairs.Input;
            // A plan that cannot run is refused here, before any output.
            newAnswerer().Dispose();
            terminal.Write(printer.Opening);
        }
        catch
        {
            input.Dispose();
            throw;
        }

        void Deliver(BatchResults results, long line)
        {
            results.Output.FlushTo(terminal);
            Count(results, input);
            if (!typed && terminal.IsWatched)
                terminal.Report(new($"answering, at line {MessageText.Number(line)}", input.Fraction, IsNotice: false));
        }

        var tally = new ParallelBatch(pairs, threads, newAnswerer, Deliver).Run();
        terminal.Write(printer.Closing);
        if (pairs.Doubt() is { } doubt)
            terminal.Warn(doubt);
        return tally;
    }

    private void Count(BatchResults results, InputFile? file)
    {
        foreach (var unknown in results.Unknown)
        {
            if (_explained.Count < BatchResults.MostExplained && _explained.Add(unknown.Name))
                terminal.Say(file == null ? unknown.Explain() : file.Error(unknown.Line, unknown.Explain()).Message);
        }

        _unknownRows += results.UnknownRows;
        _lastStatus = results.LastStatus;
        results.Unknown.Clear();
        results.UnknownRows = 0;
    }
}
