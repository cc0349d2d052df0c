using FastReach.Cli.Output;

namespace FastReach.Cli.Batches;

/// <summary>A name that the graph lacks.</summary>
/// <param name="Line">Where it stands in the file of pairs.</param>
/// <param name="Name">The name.</param>
/// <param name="Explain">Finds its near matches, which is slow, so it runs only for those that are shown.</param>
internal sealed record UnknownName(long Line, string Name, Func<string> Explain);

/// <summary>What some rows came to.</summary>
internal sealed class BatchResults : IDisposable
{
    public const int MostExplained = 5;

    public OutputBuffer Output { get; } = new();

    /// <summary>The first few unknown names.</summary>
    public List<UnknownName> Unknown { get; } = [];

    public long UnknownRows { get; set; }

    public Status LastStatus { get; set; }

    /// <summary>What stopped the work after <see cref="Output"/>.</summary>
    public Exception? Failure { get; set; }

    public void Dispose() => Output.Dispose();
}
