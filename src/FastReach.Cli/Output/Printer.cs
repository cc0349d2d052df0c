namespace FastReach.Cli.Output;

/// <summary>One form of output. It keeps no state, so threads share it.</summary>
internal abstract class Printer
{
    public virtual ReadOnlySpan<byte> Opening => default;

    public virtual ReadOnlySpan<byte> Closing => default;

    public abstract void Print(Utf8Buffer output, in Answer answer);

    /// <summary>Prints a descendant or an ancestor; <paramref name="edge"/> is the one by which it was found.</summary>
    public abstract void PrintNode(Utf8Buffer output, ReadOnlySpan<byte> node, int hops, RouteView edge);

    /// <summary>Prints an edge of a spanning forest.</summary>
    public abstract void PrintEdge(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Leg leg);
}
