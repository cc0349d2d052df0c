using System.Runtime.InteropServices;

namespace FastReach.Cli.Output;

/// <summary>Whoever read the output has gone, as <c>head</c> does, so there is nothing left to do.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>
/// Writes straight to the descriptor, because .NET's console hides a closed pipe and its files ignore a shared offset.
/// </summary>
internal static unsafe partial class StandardOutput
{
    private const int Descriptor = 1;

    // Linux's numbers for EINTR, EAGAIN, EPIPE, SIGXFSZ and SIG_IGN.
    private const int Interrupted = 4;
    private const int TryAgain = 11;
    private const int BrokenPipe = 32;
    private const int FileSizeSignal = 25;
    private const int Ignore = 1;

    /// <summary>Makes a file-size limit an error to report, as a full disk is, and not a sudden death.</summary>
    public static void IgnoreFileSizeSignal()
    {
        if (OperatingSystem.IsLinux())
            signal(FileSizeSignal, Ignore);
    }

    public static void Write(ReadOnlySpan<byte> bytes)
    {
        if (!OperatingSystem.IsLinux())
        {
            using var console = Console.OpenStandardOutput();
            console.Write(bytes);
            return;
        }

        while (!bytes.IsEmpty)
        {
            nint written;
            fixed (byte* start = bytes)
                written = write(Descriptor, start, bytes.Length);
            if (written >= 0)
                bytes = bytes[(int)written..];
            else
                WaitOrThrow(Marshal.GetLastPInvokeError());
        }
    }

    private static void WaitOrThrow(int error)
    {
        switch (error)
        {
            case Interrupted:
                return;
            case TryAgain:
                Thread.Sleep(1);
                return;
            case BrokenPipe:
                throw new OutputClosedException();
            default:
                string cause = Marshal.GetPInvokeErrorMessage(error);
                throw new FastReachException(ErrorKind.InputOutput, $"cannot write the output: {cause}.");
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);
}
