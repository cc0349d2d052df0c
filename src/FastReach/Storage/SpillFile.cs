using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Reporting;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>A working file on Linux. It has no name, so the kernel removes it however the process ends.</summary>
internal sealed class SpillFile : ISpillFile
{
    private readonly string _folder;
    private readonly DiskFile _file;

    public SpillFile(string folder)
    {
        _folder = folder;
        _file = new(Libc.TryOpen(folder, Libc.ReadWrite | Nameless, Libc.OwnerOnly) ?? CreateAndUnlink());
    }

    public int Descriptor => Libc.Descriptor(_file.Handle);

    /// <summary>O_TMPFILE, which includes O_DIRECTORY, whose number depends on the processor.</summary>
    private static int Nameless =>
        0x40_0000 | (RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 0x1_0000 : 0x4000);

    public void Reserve(long length) =>
        Explaining(() =>
        {
            long known = _file.Length;
            if (length < known)
                _file.Truncate(length);
            int error = length > known ? Libc.posix_fallocate(Descriptor, known, length - known) : Errno.None;
            if (error != Errno.None)
                throw Libc.Failure(error);
        });

    public void Write(Block<byte> bytes) =>
        Explaining(() => StoreWriter.WriteAll(_file, bytes, offset: 0, new Job(), total: 0));

    public void Dispose() => _file.Dispose();

    /// <summary>For a file system that makes no files without names, such as NFS.</summary>
    private SafeFileHandle CreateAndUnlink()
    {
        string path = Path.Join(_folder, $".{Guid.NewGuid():N}.fastreach-work");
        var handle =
            Libc.TryOpen(path, Libc.ReadWrite | Libc.CreateNew, Libc.OwnerOnly)
            ?? throw Failure(Libc.Failure(Libc.LastError));
        _ = Libc.unlink(path);
        return handle;
    }

    private void Explaining(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw Failure(error);
        }
    }

    private FastReachException Failure(Exception error) =>
        FileErrors.Describe($"a working file in {_folder}, for what passes --memory", "write", error);
}
