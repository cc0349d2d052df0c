namespace FastReach.Cli.Output;

internal enum Question
{
    Reach,
    Related,
    Path,
    Transfers,
    Shortest,
    Cost,
}

internal enum Status : byte
{
    No,
    Yes,
    Unknown,

    /// <summary>The answers of <c>related</c>, in the order of <see cref="Relation"/>.</summary>
    None,
    Forward,
    Backward,
    Both,
}

/// <summary>An edge of an answer.</summary>
internal readonly ref struct Leg(double weight, ReadOnlySpan<byte> label)
{
    public double Weight { get; } = weight;

    /// <summary>Empty if the edge has none.</summary>
    public ReadOnlySpan<byte> Label { get; } = label;
}

/// <summary>The path of an answer, wherever it came from.</summary>
internal abstract class RouteView
{
    /// <summary>The number of nodes.</summary>
    public abstract int Length { get; }

    /// <summary>How often the path changes stored path, where that was the question.</summary>
    public virtual int? Transfers => null;

    public abstract ReadOnlySpan<byte> Node(int i);

    /// <summary>The edge from node i to node i + 1.</summary>
    public abstract Leg Leg(int i);

    /// <summary>The name of a stored path along which edge i runs, or null. Edges must be asked for in order.</summary>
    public virtual string? StoredPath(int i) => null;
}

/// <summary>The answer to one query.</summary>
internal ref struct Answer
{
    public ReadOnlySpan<byte> From,
        To;
    public Status Status;
    public double? Cost;
    public RouteView? Route;

    public readonly ReadOnlySpan<byte> StatusWord =>
        Status switch
        {
            Status.Yes => "yes"u8,
            Status.No => "no"u8,
            Status.None => "none"u8,
            Status.Forward => "forward"u8,
            Status.Backward => "backward"u8,
            Status.Both => "both"u8,
            _ => "unknown"u8,
        };
}

/// <summary>One form of output. It keeps no state, so threads share it.</summary>
internal abstract class Printer
{
    public virtual ReadOnlySpan<byte> Opening => default;

    public virtual ReadOnlySpan<byte> Closing => default;

    public abstract void Print(Utf8Buffer output, in Answer answer);

    /// <summary>Prints a descendant or an ancestor; <paramref name="edge"/> is the edge by which it was found.</summary>
    public abstract void PrintNode(Utf8Buffer output, ReadOnlySpan<byte> node, int hops, RouteView edge);

    /// <summary>Prints an edge of a spanning forest.</summary>
    public abstract void PrintEdge(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Leg leg);
}
