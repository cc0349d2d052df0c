using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>One writer's wait for the others. It can be stopped, and says once why it takes long.</summary>
/// <param name="store">The store, as the user named it.</param>
/// <param name="job">Hears a notice. A warning would fail a strict caller's write.</param>
internal sealed class LockWait(string store, Job job)
{
    /// <summary>Writers that merely take turns at small additions stay quiet.</summary>
    private const int QuietMilliseconds = 1000;

    private bool _hasTold;

    /// <summary>Whether to use the kernel's own wait, which is prompter but silent and cannot be cancelled.</summary>
    public bool MayBlock => _hasTold && !job.Cancellation.CanBeCanceled;

    public void Until(Func<bool> takesLock)
    {
        long quietUntil = Environment.TickCount64 + QuietMilliseconds;
        bool TakesLockOrTells()
        {
            if (takesLock())
                return true;
            if (!_hasTold && Environment.TickCount64 >= quietUntil)
                Tell();
            return false;
        }

        PollingWait.Until(TakesLockOrTells, job.Cancellation);
    }

    private void Tell()
    {
        _hasTold = true;
        job.Notice($"{store}: waiting for another writer of this store to finish");
    }
}
