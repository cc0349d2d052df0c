namespace FastReach.Cli.Output;

internal enum Question
{
    Reach,
    Path,
}

internal enum Status : byte
{
    No,
    Yes,
    Unknown,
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

    public abstract ReadOnlySpan<byte> Node(int i);

    /// <summary>The edge from node i to node i + 1.</summary>
    public abstract Leg Leg(int i);

    /// <summary>The name of a stored path along which edge i runs, or null. Edges must be asked for in order.</summary>
    public virtual string? StoredPath(int i) => null;
}

/// <summary>The answer to one query.</summary>
internal ref struct Answer
{
    public ReadOnlySpan<byte> From, To;
    public Status Status;
    public RouteView? Route;

    public readonly ReadOnlySpan<byte> StatusWord => Status switch
    {
        Status.Yes => "yes"u8,
        Status.No => "no"u8,
        _ => "unknown"u8,
    };
}

/// <summary>One form of output. It keeps no state, so threads share it.</summary>
internal abstract class Printer
{
    public virtual ReadOnlySpan<byte> Opening => default;

    public virtual ReadOnlySpan<byte> Closing => default;

    public abstract void Print(Utf8Buffer output, in Answer answer);
}
