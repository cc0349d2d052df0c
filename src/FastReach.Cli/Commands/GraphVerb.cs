using System.CommandLine;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Storage;

namespace FastReach.Cli.Commands;

/// <summary>A command on a GRAPH: a store, or an input file that is built in memory.</summary>
internal abstract class GraphVerb : Verb
{
    private readonly Argument<string> _graph;
    private InputFlags? _input;
    private Option<bool>? _noVerify;

    protected GraphVerb(Terminal terminal, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        _graph = Takes<string>("GRAPH", "A store, or an input file.");
    }

    protected Terminal Terminal { get; }

    protected string GraphPath(ParseResult parsed) => parsed.GetRequiredValue(_graph);

    /// <summary>Adds the options for opening the graph. A command calls it last, so that help shows its own options first.</summary>
    protected void AddGraphFlags()
    {
        _noVerify = Flag<bool>("--no-verify", null, "Skip the checksums, for a trusted store larger than memory.");
        _input = new(this);
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="worthIndexing">Whether there are enough queries to repay indexing an input file.</param>
    /// <param name="reportReading">Whether to say how an input file was read even where no one is watching.</param>
    protected Engine Open(ParseResult parsed, bool worthIndexing, bool reportReading = false)
    {
        string path = GraphPath(parsed);
        Engine engine;
        if (Importer.HasStoreName(path) || (path != Import.Text.InputFile.StandardInput && MappedStore.IsStore(path)))
        {
            if (_input!.FirstGiven(parsed) is { } option)
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{path}: {option} says how to read an input file, and this is a store. Leave it out, or build the store again with it."
                );
            engine = Engine.Open(path, verify: !parsed.GetValue(_noVerify!));
        }
        else
        {
            var job = reportReading || Terminal.IsWatched ? Terminal.Job : new();
            using var draft = _input!.Read(parsed, [path], job);
            engine = new(Stores.Finish(draft, new() { Indexes = worthIndexing ? [] : ["none"] }, job));
        }

        engine.Indexes.Job = Terminal.Job;
        return engine;
    }
}
