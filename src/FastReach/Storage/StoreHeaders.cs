using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>The start of the file. <c>SectionsEnd</c> is where the log of additions starts.</summary>
internal readonly record struct Preamble(
    ulong Magic,
    uint Version,
    int SectionCount,
    long SectionsEnd,
    ulong TableChecksum,
    ulong Checksum
)
{
    public bool IsSound => Checksum == StoreFormat.Seal(this);

    public static Preamble Of(Block<SectionEntry> table, long sectionsEnd)
    {
        ulong tableChecksum = StoreFormat.Checksum(table.As<byte>());
        Preamble unsealed = new(StoreFormat.Magic, StoreFormat.Version, table.Count, sectionsEnd, tableChecksum, 0);
        return unsealed with { Checksum = StoreFormat.Seal(unsealed) };
    }
}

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

    public static CommitSlot Of(long sequence, long end)
    {
        var unsealed = new CommitSlot(sequence, end, Checksum: 0);
        return unsealed with { Checksum = StoreFormat.Seal(unsealed) };
    }
}

/// <summary>
/// The start of an addition. Its body holds the length of each part, then the parts, each padded to 8 bytes.
/// </summary>
internal readonly record struct RecordHeader(
    long Sequence,
    long PartCount,
    long BodyLength,
    ulong BodyChecksum,
    ulong Checksum
)
{
    public bool IsSound => Checksum == StoreFormat.Seal(this);

    public static RecordHeader Of(long sequence, long partCount, Block<byte> body)
    {
        var unsealed = new RecordHeader(sequence, partCount, body.Length, StoreFormat.Checksum(body), Checksum: 0);
        return unsealed with { Checksum = StoreFormat.Seal(unsealed) };
    }
}
