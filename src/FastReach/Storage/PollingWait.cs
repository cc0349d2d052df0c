namespace FastReach.Storage;

/// <summary>Waits for another process where the system offers no wait, or none that can be cancelled.</summary>
internal static class PollingWait
{
    /// <summary>Pauses double up to this, so that a short wait ends promptly and a long one costs nothing.</summary>
    private const int LongestPauseMilliseconds = 50;

    public static void Until(Func<bool> succeeds, CancellationToken cancellation = default)
    {
        for (int pause = 1; !succeeds(); pause = Math.Min(2 * pause, LongestPauseMilliseconds))
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(pause);
        }
    }

    /// <summary>
    /// Does something that Windows refuses while another program has the file open. A virus scanner, a short query or a
    /// file that is being deleted soon lets go, so it is tried for a while.
    /// </summary>
    public static void WhileInUse(Action change)
    {
        const int PatienceMilliseconds = 3000;
        long deadline = Environment.TickCount64 + PatienceMilliseconds;
        Until(() =>
        {
            try
            {
                change();
                return true;
            }
            catch (Exception error) when (MayBeInUse(error) && Environment.TickCount64 < deadline)
            {
                return false;
            }
        });
    }

    /// <summary>Windows also says "access denied" of a file that is open and is to be replaced or deleted.</summary>
    private static bool MayBeInUse(Exception error) =>
        OperatingSystem.IsWindows() && (error is UnauthorizedAccessException || WindowsError.IsInUse(error));
}
