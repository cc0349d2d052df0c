using System.Runtime.InteropServices;
using FastReach.Arrays;

namespace FastReach.Cli;

/// <summary>
/// Reports a lack of memory that nothing could catch: on one of the runtime's threads, or while another error was
/// being told. It goes round the console, which needs memory and a thread of its own.
/// </summary>
internal static partial class UnhandledOutOfMemory
{
    private const int StandardError = 2;

    public static void Install()
    {
        if (OperatingSystem.IsLinux())
            AppDomain.CurrentDomain.UnhandledException += (_, failure) => ExitIfShort(failure.ExceptionObject);
    }

    private static void ExitIfShort(object failure)
    {
        if (failure is not Exception error || !OutOfMemoryErrors.Caused(error))
            return;
        var message = "fastreach: out of memory or threads. Allow the process more.\n"u8;
        _ = write(StandardError, message, message.Length);
        Exit(ExitStatus.Error);
    }

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void Exit(int status);
}
