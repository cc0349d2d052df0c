using System.IO.Hashing;
using System.Runtime.InteropServices;
using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>The fixed layout of a store; docs/store.md describes it. Every number is little-endian.</summary>
internal static unsafe class StoreFormat
{
    public const uint Version = 1;
    public const int Alignment = 64;

    /// <summary>The preamble and each commit slot have a page to themselves, so that a torn write harms only one.</summary>
    public const int Page = 4096;
    public const int TableOffset = 3 * Page;

    /// <summary>The bytes 89 'F' 'R' 'X' 0D 0A 1A 0A, which no text file starts with.</summary>
    public const ulong Magic = 0x0A1A_0A0D_5852_4689;

    public static long Align(long offset) => (offset + Alignment - 1) & -Alignment;

    public static long PadRecordPart(long length) => (length + 7) & -8;

    public static long SlotOffset(long sequence) => Page * (1 + (sequence & 1));

    public static bool StartsWithMagic(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= sizeof(ulong) && MemoryMarshal.Read<ulong>(bytes) == Magic;

    public static Span<byte> BytesOf<T>(ref T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new Span<T>(ref value));

    /// <summary>The checksum of a header, which covers all of it but the checksum at its end.</summary>
    public static ulong Seal<T>(T header)
        where T : unmanaged => XxHash3.HashToUInt64(BytesOf(ref header)[..^sizeof(ulong)]);

    public static ulong Checksum(Block<byte> bytes)
    {
        const int Piece = 1 << 30;
        if (bytes.Length <= Piece)
            return XxHash3.HashToUInt64(bytes.Span);
        var hash = new XxHash3();
        for (long at = 0; at < bytes.Length; at += Piece)
            hash.Append(bytes.Slice(at, Math.Min(Piece, bytes.Length - at)).Span);
        return hash.GetCurrentHashAsUInt64();
    }

    public static FastReachException Damaged(string path, string what) =>
        new(ErrorKind.BadStore, $"{path}: the store is damaged ({what}). Restore it from a copy, or build it again.");
}

/// <summary>The start of the file. <c>SectionsEnd</c> is where the log of additions starts.</summary>
internal readonly record struct Preamble(
    ulong Magic,
    uint Version,
    int SectionCount,
    long SectionsEnd,
    ulong TableChecksum,
    ulong Checksum
);

/// <summary>A row of the section table: one array of one kind of data.</summary>
internal readonly record struct SectionEntry(
    ushort Kind,
    ushort Version,
    int Part,
    long Offset,
    long Length,
    ulong Checksum
);

/// <summary>States that the first <c>Sequence</c> additions are committed and end at <c>End</c>.</summary>
internal readonly record struct CommitSlot(long Sequence, long End, ulong Checksum)
{
    public bool IsSound => Checksum == StoreFormat.Seal(this);

    public static CommitSlot Of(long sequence, long end) =>
        new(sequence, end, StoreFormat.Seal(new CommitSlot(sequence, end, 0)));
}

/// <summary>The start of an addition. Its body holds the length of each part, then the parts, each padded to 8 bytes.</summary>
internal readonly record struct RecordHeader(
    long Sequence,
    long PartCount,
    long BodyLength,
    ulong BodyChecksum,
    ulong Checksum
);
