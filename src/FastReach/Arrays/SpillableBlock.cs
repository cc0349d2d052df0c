using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>
/// A large block in a mapping of its own, on Linux. It can move from memory to a file at the same address, so that
/// nothing that points into it need know. Its budget's lock guards it.
/// </summary>
internal sealed unsafe partial class SpillableBlock(MemoryBudget budget)
{
    private const int ReadAndWrite = 1 | 2;
    private const int Shared = 1;
    private const int Private = 2;
    private const int Fixed = 0x10;
    private const int Anonymous = 0x20;
    private const int MayMove = 1;
    private const nint Failed = -1;

    /// <summary>The kernel starts a mapping of whole huge pages at one.</summary>
    private const long HugePage = 2 << 20;

    private ISpillFile? _file;

    public MemoryBudget Budget => budget;

    public nint Start { get; private set; }

    public long Bytes { get; private set; }

    public bool IsPinned { get; set; }

    public bool IsInFile => _file != null;

    public Block<byte> Block => new((byte*)Start, Bytes);

    public static long Rounded(long bytes) => (bytes + HugePage - 1) & -HugePage;

    /// <summary>Changes the length, which may move the block. What it gains is zero.</summary>
    public void Resize(long bytes)
    {
        long growth = bytes - Bytes;
        if (_file == null)
        {
            Start = NativeMemoryCounter.Take(growth, isSparse: false, bytes, MapOrThrow);
            MemoryHints.PreferHugePages((void*)Start, bytes);
        }
        else
        {
            _file.Reserve(bytes);
            nint start = Map(bytes);
            Start = start != Failed ? start : throw NativeMemoryCounter.Refusal(growth);
        }

        Bytes = bytes;
    }

    /// <summary>
    /// Takes over the file. Other threads may read the block meanwhile. A write could miss the copy and be lost, so
    /// debug builds assert that there is none.
    /// </summary>
    public void MoveTo(ISpillFile file)
    {
        try
        {
            var check = new NoWritesAssertion(Block);
            check.Begin();
            file.Write(Block);
            check.AssertUnwritten("a block was written to while it moved to a file");
            if (Bytes > 0 && mmap(Start, Bytes, ReadAndWrite, Shared | Fixed, file.Descriptor, offset: 0) == Failed)
                throw NativeMemoryCounter.Refusal(Bytes);
        }
        catch
        {
            file.Dispose();
            throw;
        }

        _file = file;
        NativeMemoryCounter.GiveBack(Bytes, isSparse: false);
    }

    public void Free()
    {
        if (Bytes > 0)
            _ = munmap(Start, Bytes);
        if (_file == null)
            NativeMemoryCounter.GiveBack(Bytes, isSparse: false);
        _file?.Dispose();
    }

    private nint MapOrThrow(long bytes)
    {
        nint start = Map(bytes);
        return start != Failed ? start : throw new InsufficientMemoryException();
    }

    private nint Map(long bytes)
    {
        if (Bytes > 0)
            return mremap(Start, Bytes, bytes, MayMove);
        int kind = _file == null ? Private | Anonymous : Shared;
        return mmap(start: 0, bytes, ReadAndWrite, kind, _file?.Descriptor ?? -1, offset: 0);
    }

    [LibraryImport("libc")]
    private static partial nint mmap(nint start, long length, int access, int flags, int descriptor, long offset);

    [LibraryImport("libc")]
    private static partial nint mremap(nint start, long length, long newLength, int flags);

    [LibraryImport("libc")]
    private static partial int munmap(nint start, long length);
}
