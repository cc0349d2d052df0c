using System.IO.Hashing;
using System.Runtime.InteropServices;
using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>The fixed layout of a store; docs/store.md describes it. Every number is little-endian.</summary>
internal static unsafe class StoreFormat
{
    public const uint Version = 1;
    public const int Alignment = 64;

    /// <summary>
    /// The preamble and each commit slot have a page to themselves, so that a torn write harms only one.
    /// </summary>
    public const int Page = 4096;
    public const int EvenSlotOffset = Page;
    public const int OddSlotOffset = 2 * Page;
    public const int TableOffset = 3 * Page;

    /// <summary>A span holds less than 2 GiB, so a larger block is read or hashed in pieces of this size.</summary>
    public const int LongestSpan = 1 << 30;

    /// <summary>The bytes 89 'F' 'R' 'X' 0D 0A 1A 0A, which no text file starts with.</summary>
    public const ulong Magic = 0x0A1A_0A0D_5852_4689;

    private const int RecordPartAlignment = 8;

    public static long Align(long offset) => RoundUp(offset, Alignment);

    public static long PadRecordPart(long length) => RoundUp(length, RecordPartAlignment);

    public static long SlotOffset(long sequence) => long.IsEvenInteger(sequence) ? EvenSlotOffset : OddSlotOffset;

    public static bool StartsWithMagic(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= sizeof(ulong) && MemoryMarshal.Read<ulong>(bytes) == Magic;

    public static Span<byte> BytesOf<T>(ref T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new Span<T>(ref value));

    /// <summary>The checksum of a header, which covers all of it but the checksum at its end.</summary>
    public static ulong Seal<T>(T header)
        where T : unmanaged => XxHash3.HashToUInt64(BytesOf(ref header)[..^sizeof(ulong)]);

    public static ulong Checksum(Block<byte> bytes)
    {
        if (bytes.Length <= LongestSpan)
            return XxHash3.HashToUInt64(bytes.Span);
        var hash = new XxHash3();
        for (long at = 0; at < bytes.Length; at += LongestSpan)
            hash.Append(bytes.Slice(at, Math.Min(LongestSpan, bytes.Length - at)).Span);
        return hash.GetCurrentHashAsUInt64();
    }

    public static FastReachException Damaged(string path, string what) =>
        new(ErrorKind.BadStore, $"{path}: the store is damaged ({what}). Restore it from a copy, or build it again.");

    /// <summary>The least multiple of a power of two that is not below the value.</summary>
    private static long RoundUp(long value, int powerOfTwo) => (value + powerOfTwo - 1) & -powerOfTwo;
}
