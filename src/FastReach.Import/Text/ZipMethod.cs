using System.Buffers.Binary;
using System.IO.Compression;

namespace FastReach.Import.Text;

/// <summary>Tells how a zip archive's member is packed, which <see cref="ZipArchiveEntry"/> keeps to itself.</summary>
internal static class ZipMethod
{
    /// <summary>The directory is at the archive's end, and this much holds that of thousands of members.</summary>
    private const int TailBytes = 1 << 20;

    // Places in a record of the directory: PKWARE's APPNOTE, 4.3.12.
    private const int MethodAt = 10;
    private const int ChecksumAt = 16;

    private static ReadOnlySpan<byte> RecordMark => "PK\x01\x02"u8;

    /// <summary>The name of a member's method, if it is one that <see cref="ZipArchive"/> cannot unpack.</summary>
    public static string? Unreadable(Stream archive, ZipArchiveEntry entry)
    {
        byte[] tail = new byte[Math.Min(archive.Length, TailBytes)];
        archive.Seek(-tail.Length, SeekOrigin.End);
        archive.ReadExactly(tail);
        for (int at = tail.Length - ChecksumAt - sizeof(uint); at >= 0; at--)
        {
            var record = tail.AsSpan(at);
            uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(record[ChecksumAt..]);
            if (record.StartsWith(RecordMark) && checksum == entry.Crc32)
                return NameOf(BinaryPrimitives.ReadUInt16LittleEndian(record[MethodAt..]));
        }

        return null;
    }

    /// <summary>APPNOTE, 4.4.5. Stored, Deflate and Deflate64 are read.</summary>
    private static string? NameOf(int method) =>
        method switch
        {
            0 or 8 or 9 => null,
            12 => "bzip2",
            14 => "LZMA",
            93 => "Zstandard",
            95 => "xz",
            98 => "PPMd",
            _ => $"method {method}",
        };
}
