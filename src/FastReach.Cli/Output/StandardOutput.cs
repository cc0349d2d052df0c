using System.Runtime.InteropServices;

namespace FastReach.Cli.Output;

/// <summary>Whoever read the output has gone, as <c>head</c> does, so there is nothing left to do.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>Writes straight to the descriptor, because .NET's console hides a closed pipe and its files ignore a shared offset.</summary>
internal static unsafe partial class StandardOutput
{
    private const int Interrupted = 4,
        TryAgain = 11,
        BrokenPipe = 32,
        FileSizeSignal = 25,
        Ignore = 1;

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
                written = write(1, start, bytes.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (error == BrokenPipe)
                throw new OutputClosedException();
            if (error is not (0 or Interrupted or TryAgain))
                throw new FastReachException(
                    ErrorKind.InputOutput,
                    $"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}."
                );
            if (error == TryAgain)
                Thread.Sleep(1);
            bytes = bytes[(int)Math.Max(0, written)..];
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);
}
