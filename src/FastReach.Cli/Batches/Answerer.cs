using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import.Tables;

namespace FastReach.Cli.Batches;

/// <summary>A name that the graph lacks. <c>Explain</c> finds its near matches, which is slow, so it runs only for those shown.</summary>
internal sealed record UnknownName(long Line, string Name, Func<string> Explain);

/// <summary>What some rows came to.</summary>
internal sealed class Results : IDisposable
{
    public const int MostExplained = 5;

    public Utf8Buffer Output { get; } = new();

    /// <summary>The first few unknown names.</summary>
    public List<UnknownName> Unknown { get; } = [];

    public long UnknownRows { get; set; }

    public Status LastStatus { get; set; }

    /// <summary>What stopped the work after <see cref="Output"/>.</summary>
    public Exception? Failure { get; set; }

    public void Dispose() => Output.Dispose();
}

/// <summary>Answers and prints rows for one thread. It may hold rows back until <see cref="Flush"/>, so their cells must last until then.</summary>
internal abstract class Answerer : IDisposable
{
    public Tally Tally { get; protected set; }

    public abstract void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, Results results);

    public virtual void Flush(Results results) { }

    public virtual void Dispose() { }
}
