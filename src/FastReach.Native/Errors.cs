using System.Runtime.InteropServices;
using FastReach.Arrays;

namespace FastReach.Native;

/// <summary>The header's fr_status.</summary>
internal enum Status
{
    Ok,
    InvalidArgument,
    UnknownName,
    BadInput,
    BadStore,
    IoError,
    OutOfMemory,
    ShortBuffer,
    InternalError = 9,
    Interrupted = 11,
}

/// <summary>
/// Turns failures into a status and this thread's message. An exception that left the library would end the host.
/// </summary>
internal static unsafe class Errors
{
    private const string HeapAdvice =
        " If it has plenty, the library's heap is full: set DOTNET_GCRegionRange=200000000 for one of 8 GiB.";

    [ThreadStatic]
    private static byte[]? t_message;

    [UnmanagedCallersOnly(EntryPoint = "managed_last_error")]
    public static byte* LastError()
    {
        try
        {
            return CStrings.AddressOf(t_message);
        }
        catch (OutOfMemoryException)
        {
            return CStrings.AddressOf(null);
        }
    }

    public static Status Report(Exception error)
    {
        try
        {
            if (error is OperationCanceledException)
                return Report(Status.Interrupted, "interrupted.");
            return OutOfMemoryErrors.Caused(error)
                ? Report(Status.OutOfMemory, OutOfMemoryErrors.Unmeasured + HeapAdvice)
                : Report(StatusOf(error), error.Message);
        }
        catch (OutOfMemoryException)
        {
            // Even a thread's first use of its message takes memory.
            return Status.OutOfMemory;
        }
    }

    public static Status Report(Status status, string message)
    {
        t_message = CStrings.TryPin(message);

        return status;
    }

    public static Status ShortBuffer(long needed, nuint capacity) =>
        Report(Status.ShortBuffer, $"the buffer holds {capacity} items, and {needed} are needed.");

    /// <summary>For calls that are not worth keeping free of a delegate.</summary>
    public static Status Guard(Func<Status> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private static Status StatusOf(Exception error) =>
        error switch
        {
            FastReachException { Kind: ErrorKind.UnknownName } => Status.UnknownName,
            FastReachException { Kind: ErrorKind.BadInput } => Status.BadInput,
            FastReachException { Kind: ErrorKind.BadStore } => Status.BadStore,
            FastReachException { Kind: ErrorKind.InputOutput } => Status.IoError,
            IOException or UnauthorizedAccessException => Status.IoError,
            FastReachException { Kind: ErrorKind.OutOfMemory } => Status.OutOfMemory,
            FastReachException or ArgumentException or ObjectDisposedException => Status.InvalidArgument,
            _ => Status.InternalError,
        };
}
