using System.CommandLine;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import;
using FastReach.Import.Text;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Cli.Commands;

/// <summary>A command on a GRAPH: a store, or an input file that is built in memory.</summary>
internal abstract class GraphCommand : CommandBase
{
    private readonly Argument<string> _graph;
    private InputFlags? _input;
    private Option<bool>? _noVerify;

    protected GraphCommand(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        _graph = Takes<string>("GRAPH", "A store, or an input file.");
    }

    protected Terminal Terminal { get; }

    protected virtual bool UsesWeights(ParseResult parsed) => false;

    protected string GraphPath(ParseResult parsed) => parsed.GetRequiredValue(_graph);

    /// <summary>Adds the options for opening the graph. Call it last, so that help shows them last.</summary>
    protected void AddGraphFlags()
    {
        _noVerify = Switch("--no-verify", "Skip the checksums, for a trusted store larger than memory.");
        _input = new(this);
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="worthIndexing">Whether there are enough queries to repay indexing an input file.</param>
    /// <param name="reportReading">Whether to say how an input file was read even where no one is watching.</param>
    protected Engine Open(ParseResult parsed, bool worthIndexing, bool reportReading = false)
    {
        string path = GraphPath(parsed);
        bool isStore = Importer.HasStoreName(path) || (path != InputFile.StandardInput && MappedStore.IsStore(path));
        var engine = isStore ? OpenStore(parsed, path) : BuildInMemory(parsed, path, worthIndexing, reportReading);
        engine.Indexes.Job = Terminal.Job;
        engine.Graph.Store?.Threads = Terminal.Job.Threads;
        return engine;
    }

    private Engine OpenStore(ParseResult parsed, string path)
    {
        if (_input!.FirstGiven(parsed) is not { } option)
            return Engine.Open(path, verify: !parsed.GetValue(_noVerify!));
        string message =
            $"{path}: {option} says how to read an input file, and this is a store. "
            + "Leave it out, or build the store again with it.";
        throw new FastReachException(ErrorKind.InvalidRequest, message);
    }

    private Engine BuildInMemory(ParseResult parsed, string path, bool worthIndexing, bool reportReading)
    {
        var job = reportReading || Terminal.IsWatched ? Terminal.Job : Terminal.QuietJob;
        using var draft = _input!.Read(parsed, [path], job, weightsAreOptional: !UsesWeights(parsed));
        var indexes = StoreOperations.Finish(draft, new() { Indexes = worthIndexing ? [] : ["none"] }, job);
        indexes.IsForQuery = true;
        return new(indexes);
    }
}
