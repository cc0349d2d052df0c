using System.IO.Hashing;
using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.Storage;

/// <summary>
/// A checksum for each piece of each large part, so that all cores can check one part. They are a section of their own,
/// in the order of the table. A store that lacks it is checked by its parts' whole checksums.
/// </summary>
internal sealed class PieceChecksums
{
    public const ushort Kind = 20;
    public const ushort Version = 1;

    /// <summary>
    /// Pieces end where the file's offset is a multiple of this, which also lets the kernel cache huge pages.
    /// </summary>
    public const int PieceBytes = 8 << 20;

    private readonly Block<byte> _file;
    private readonly Block<ulong> _checksums;

    /// <summary>For each large part, by its offset, the place of its first checksum.</summary>
    private readonly Dictionary<long, long> _first = [];

    /// <param name="file">The mapped store.</param>
    /// <param name="table">Its table.</param>
    /// <param name="checksums">The section, which has been checked.</param>
    public PieceChecksums(Block<byte> file, Block<SectionEntry> table, Block<ulong> checksums)
    {
        _file = file;
        _checksums = checksums;
        long count = 0;
        foreach (var entry in table)
        {
            if (!Cover(entry.Kind, entry.Length))
                continue;
            _first[entry.Offset] = count;
            count += CountOf(entry.Offset, entry.Length);
        }

        FitTable = count == checksums.Length;
    }

    public bool FitTable { get; }

    public static bool IsLarge(long partBytes) => partBytes > 2 * PieceBytes;

    /// <summary>Whether the pieces of a part get checksums. Those of this section's own part do not.</summary>
    public static bool Cover(ushort kind, long partBytes) => kind != Kind && IsLarge(partBytes);

    public static int CountOf(long offset, long length) =>
        length == 0 ? 0 : (int)(((offset + length - 1) / PieceBytes) - (offset / PieceBytes) + 1);

    /// <summary>Where one piece lies within a part that starts at some offset of the file.</summary>
    public static (long Start, long Length) Piece(long offset, long length, int piece)
    {
        long boundary = ((long)piece * PieceBytes) - (offset % PieceBytes);
        long start = Math.Max(0, boundary);
        return (start, Math.Min(length, boundary + PieceBytes) - start);
    }

    /// <summary>Whether every piece of a large part has its checksum.</summary>
    public bool Hold(SectionEntry entry, Job job)
    {
        long first = _first[entry.Offset];
        bool hold = true;
        void Check(int thread, int piece)
        {
            var (start, length) = Piece(entry.Offset, entry.Length, piece);
            if (XxHash3.HashToUInt64(_file.Slice(entry.Offset + start, length).Span) != _checksums[first + piece])
                hold = false;
        }

        ParallelLoop.ForEach(CountOf(entry.Offset, entry.Length), job.Threads, job, Check);
        return hold;
    }
}
