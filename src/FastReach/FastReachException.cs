namespace FastReach;

/// <summary>What kind of thing went wrong.</summary>
public enum ErrorKind
{
    /// <summary>The request cannot be honoured, such as an option that the named algorithm does not take.</summary>
    InvalidRequest,

    /// <summary>A node or label is not in the graph.</summary>
    UnknownName,

    /// <summary>An input is malformed, ambiguous or past a limit.</summary>
    BadInput,

    /// <summary>A store is damaged, cut short or from a newer release.</summary>
    BadStore,

    /// <summary>A file or a database could not be read or written.</summary>
    InputOutput,

    /// <summary>The work needs more memory than the machine or the index budget allows.</summary>
    OutOfMemory,
}

/// <summary>An error whose message is fit to show to a user: it names the file, the line and the cure.</summary>
public sealed class FastReachException : Exception
{
    internal FastReachException(ErrorKind kind, string message, Exception? cause = null)
        : base(message, cause) => Kind = kind;

    /// <summary>What kind of thing went wrong.</summary>
    public ErrorKind Kind { get; }
}
