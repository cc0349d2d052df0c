using FastReach.Storage;

namespace FastReach.Tests.Support;

/// <summary>A real lock that wraps its files, so that a test sees or spoils what is done to them.</summary>
internal sealed class WatchedLock(IStoreLock real, WriterPaths paths, Func<string, IStoreFile, IStoreFile> wrap)
    : IStoreLock
{
    public IStoreFile? Store { get; private set; }

    public IStoreFile? Draft { get; private set; }

    public void Take()
    {
        real.Take();
        WrapFiles();
    }

    public void TakeWithDraft(Action<string> warn)
    {
        real.TakeWithDraft(warn);
        WrapFiles();
    }

    public void PrepareToReplace() => real.PrepareToReplace();

    public void Dispose() => real.Dispose();

    private void WrapFiles()
    {
        Store = real.Store == null ? null : wrap(paths.Store, real.Store);
        Draft = real.Draft == null ? null : wrap(paths.Draft, real.Draft);
    }
}
