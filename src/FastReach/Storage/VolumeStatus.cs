using System.Runtime.InteropServices;

namespace FastReach.Storage;

/// <summary>The fields of 64-bit Linux's struct statfs that are used.</summary>
[StructLayout(LayoutKind.Explicit, Size = 120)]
internal readonly struct VolumeStatus
{
    // The kernel's magic numbers for kinds of file system.
    private const uint Tmpfs = 0x0102_1994;
    private const uint Ramfs = 0x8584_58f6;
    private const uint Btrfs = 0x9123_683e;
    private const uint Bcachefs = 0xca45_1a4e;

    [FieldOffset(0)]
    private readonly uint _kind;

    [FieldOffset(8)]
    private readonly long _blockBytes;

    [FieldOffset(32)]
    private readonly long _availableBlocks;

    public bool IsInMemory => _kind is Tmpfs or Ramfs;

    /// <summary>Whether it gives a page of a file a new block each time that the page is written.</summary>
    public bool CopiesOnWrite => _kind is Btrfs or Bcachefs;

    public long FreeBytes => _availableBlocks * _blockBytes;
}
