namespace FastReach.Cli.Output;

/// <summary>One form of output. It keeps no state, so threads share it.</summary>
internal abstract class Printer
{
    public virtual ReadOnlySpan<byte> Opening => default;

    public virtual ReadOnlySpan<byte> Closing => default;

    public abstract void Print(OutputBuffer output, in Answer answer);

    /// <summary>Prints an edge on its own.</summary>
    public abstract void PrintEdge(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, NamedEdge edge);
}
