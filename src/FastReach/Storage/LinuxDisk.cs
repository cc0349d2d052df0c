namespace FastReach.Storage;

/// <summary>The real file system, on Linux.</summary>
internal sealed class LinuxDisk : IFileSystem
{
    public IStoreLock LockOf(WriterPaths paths, LockWait wait) => new StoreFileLock(this, paths, wait);

    public void Rename(string from, string to) => Libc.Check(Libc.rename(from, to));

    public void Delete(string path)
    {
        if (Libc.unlink(path) != 0 && Libc.LastError != Errno.NoEntry)
            throw Libc.Failure(Libc.LastError);
    }

    public void SyncName(string path, IStoreFile file) => FileSync.Folder(Path.GetDirectoryName(path)!);
}
