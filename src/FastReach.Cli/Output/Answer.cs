namespace FastReach.Cli.Output;

internal enum Status : byte
{
    /// <summary>These two are in the order of a question's verdicts.</summary>
    No,
    Yes,
    Unknown,

    /// <summary>The answers of <c>related</c>, in the order of <see cref="Relation"/>.</summary>
    None,
    Forward,
    Backward,
    Both,
}

/// <summary>The answer to one query.</summary>
internal ref struct Answer
{
    public ReadOnlySpan<byte> From;
    public ReadOnlySpan<byte> To;
    public Status Status;
    public double? Cost;
    public RouteView? Route;

    /// <summary>Its place among several paths, from 1; 0 if only one was asked for.</summary>
    public long Rank;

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
