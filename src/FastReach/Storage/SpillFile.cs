using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Reporting;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>A working file on Linux. It has no name, so the kernel removes it however the process ends.</summary>
/// <remarks>
/// It is written through a mapping, where a lack of room is no error to catch but a fatal SIGBUS. So its room is taken
/// in advance, which on a copy-on-write file system holds only for a file that is marked to be written in place.
/// </remarks>
internal sealed class SpillFile : ISpillFile
{
    /// <summary>
    /// A copy-on-write file system needs room for its own records even to write in place, and a kernel may count each
    /// changed page against the free room until it is written. So this much of such a disk is left free.
    /// </summary>
    private const long Headroom = 64 << 20;

    /// <summary>
    /// Room is taken in steps. An interrupted call may undo its work, so a long one might never end among signals.
    /// </summary>
    private const long Step = 16 << 20;

    private readonly string _folder;
    private readonly DiskFile _file;
    private readonly bool _copiesOnWrite;

    public SpillFile(string folder)
    {
        _folder = folder;
        _file = new(Libc.TryOpen(folder, Libc.ReadWrite | Nameless, Libc.OwnerOnly) ?? CreateAndUnlink());
        var volume = Libc.VolumeOf(_file.Handle);
        IsInMemory = volume?.IsInMemory == true;
        _copiesOnWrite = volume?.CopiesOnWrite == true;
        if (_copiesOnWrite)
            AskToWriteInPlace();
    }

    /// <summary>Whether its file system keeps it in memory, as tmpfs does.</summary>
    public bool IsInMemory { get; }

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
            for (long at = known; at < length; at += Step)
                Allocate(at, Math.Min(Step, length - at));
        });

    public void Write(Block<byte> bytes)
    {
        Reserve(bytes.Length);
        Explaining(() => StoreWriter.WriteAll(_file, bytes, offset: 0, new Job(), total: 0));
    }

    public void Dispose() => _file.Dispose();

    /// <summary>Does as <c>chattr +C</c>, which works only while a file is empty. A refusal leaves it usable.</summary>
    private unsafe void AskToWriteInPlace()
    {
        // FS_IOC_GETFLAGS, FS_IOC_SETFLAGS, FS_NOCOW_FL and FS_COMPR_FL.
        const nuint GetFlags = 0x8008_6601;
        const nuint SetFlags = 0x4008_6602;
        const int NoCopyOnWrite = 0x80_0000;
        const int Compressed = 0x4;

        int flags;
        if (Libc.ioctl(Descriptor, GetFlags, &flags) != 0)
            return;

        // A file inherits compression from its folder, and cannot have both.
        flags = (flags & ~Compressed) | NoCopyOnWrite;
        _ = Libc.ioctl(Descriptor, SetFlags, &flags);
    }

    private void Allocate(long offset, long length)
    {
        if (_copiesOnWrite && Libc.VolumeOf(_file.Handle)?.FreeBytes < length + Headroom)
            throw Libc.Failure(Errno.NoSpace);
        int error = Libc.posix_fallocate(Descriptor, offset, length);
        if (error != Errno.None)
            throw Libc.Failure(error);
    }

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
        FileErrors.Describe($"a working file in {_folder}, for what exceeds --memory", "write", error);
}
