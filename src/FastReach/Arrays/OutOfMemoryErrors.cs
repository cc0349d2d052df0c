using System.ComponentModel;
using FastReach.Reporting;

namespace FastReach.Arrays;

/// <summary>Recognises and words a lack of memory. Only a caller knows what else would help, so it adds that.</summary>
internal static class OutOfMemoryErrors
{
    public const string Unmeasured = $"{Opening}. Allow the process more memory.";

    private const string Opening = "out of memory";

    /// <summary>Linux's number for ENOMEM.</summary>
    private const int NoMemory = 12;

    /// <summary>Whether an error is one of the forms in which the runtime says that it got no memory.</summary>
    public static bool Caused(Exception error) =>
        error switch
        {
            OutOfMemoryException or IOException { HResult: NoMemory } => true,
            Win32Exception { NativeErrorCode: NoMemory } => true,
            TypeInitializationException { InnerException: { } cause } => Caused(cause),
            _ => false,
        };

    /// <summary>Whether an error is a lack of memory. An index past its budget has that kind, but is not.</summary>
    public static bool Is(Exception error) =>
        Caused(error) || (error is FastReachException && error.Message.StartsWith(Opening, StringComparison.Ordinal));

    public static FastReachException Of(long needed, long used) =>
        new(ErrorKind.OutOfMemory, $"{Sizes(needed, used)}. Allow the process more memory.");

    public static FastReachException Within(long given, long needed) =>
        new(
            ErrorKind.OutOfMemory,
            $"{Opening}: --memory is {MessageText.Size(given)}, and this graph needs at least "
                + $"{MessageText.Size(needed)}. Give 64 MiB plus 45 bytes for each of its nodes."
        );

    public static FastReachException Under(ProcessMemoryLimit limit, long needed) =>
        new(
            ErrorKind.OutOfMemory,
            $"{Sizes(needed + ProcessMemoryLimit.Spare, limit.Used)}, "
                + $"and `{limit.Command}` allows {MessageText.Size(limit.Bytes)}. Raise that limit."
        );

    private static string Sizes(long needed, long used) =>
        $"{Opening}: {MessageText.Size(needed)} more is needed beside the {MessageText.Size(used)} in use";
}
