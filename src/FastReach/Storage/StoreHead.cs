using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// Reads and checks what is small in a store: the preamble, the section table, and the log of additions.
/// </summary>
internal sealed unsafe class StoreHead
{
    private readonly IStoreFile _file;
    private readonly string _path;

    public StoreHead(IStoreFile file, string path, Arena arena)
    {
        _file = file;
        _path = path;
        Preamble = ReadPreamble();
        Table = ReadTable(arena);
        ReadLog(arena);
    }

    public Preamble Preamble { get; }

    public Block<SectionEntry> Table { get; }

    public List<Parts> Additions { get; } = [];

    /// <summary>
    /// Where the last committed addition ends. Bytes after it were left by a writer that did not finish.
    /// </summary>
    public long End { get; private set; }

    /// <summary>Where a commit slot that fails its checksum is, if one does.</summary>
    public long? BadSlot { get; private set; }

    /// <summary>Reads a section that holds one value.</summary>
    public T ReadValue<T>(ushort kind)
        where T : unmanaged
    {
        var entry = Array.Find(Table.Span.ToArray(), entry => entry.Kind == kind);
        T value = default;
        var bytes = new Block<byte>((byte*)&value, sizeof(T));
        if (!FillAndCheck(bytes, entry.Offset, entry.Checksum))
            throw Damaged($"section {kind}.0 fails its checksum");
        return value;
    }

    private static Parts Unpack(Block<byte> body, long partCount)
    {
        var parts = new Parts();
        var lengths = body.As<long>().Slice(0, partCount);
        long at = lengths.Bytes;
        foreach (long length in lengths)
        {
            parts.AddBytes(body.Slice(at, length));
            at += StoreFormat.PadRecordPart(length);
        }

        return parts;
    }

    private Preamble ReadPreamble()
    {
        var (preamble, isWhole) = ReadHeader<Preamble>(offset: 0);
        if (preamble.Magic != StoreFormat.Magic)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_path}: this is not a FastReach store, or its start is damaged. `fastreach build` makes one."
            );
        }

        if (isWhole && preamble.Version > StoreFormat.Version)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_path}: the store has format version {preamble.Version}, from a newer release; "
                    + $"this one reads up to version {StoreFormat.Version}. Upgrade FastReach."
            );
        }

        if (!isWhole || !preamble.IsSound || preamble.SectionCount < 0)
            throw Damaged("its header fails its checksum");
        if (_file.Length < preamble.SectionsEnd)
            throw CutShort(preamble.SectionsEnd);
        return preamble;
    }

    private Block<SectionEntry> ReadTable(Arena arena)
    {
        var table = arena.New<SectionEntry>(Preamble.SectionCount);
        if (!FillAndCheck(table.As<byte>(), StoreFormat.TableOffset, Preamble.TableChecksum))
            throw Damaged("its table of sections fails its checksum");
        foreach (var entry in table)
        {
            if (entry.Offset < 0 || entry.Length < 0 || entry.Length > Preamble.SectionsEnd - entry.Offset)
                throw Damaged("a section lies outside the file");
        }

        return table;
    }

    private void ReadLog(Arena arena)
    {
        var slot = ReadCommitSlots();
        if (_file.Length < slot.End)
            throw CutShort(slot.End);

        End = Preamble.SectionsEnd;
        while (Additions.Count < slot.Sequence)
        {
            if (!TryReadAddition(arena))
                throw CutShort(slot.End);
        }

        // A bad slot may have been the newer one, so the additions that follow count for as long as they are all there.
        bool mayBeMore = BadSlot != null;
        while (mayBeMore)
            mayBeMore = TryReadAddition(arena);
    }

    /// <summary>Returns the newest sound slot, and notes a bad one in <see cref="BadSlot"/>.</summary>
    private CommitSlot ReadCommitSlots()
    {
        var even = ReadHeader<CommitSlot>(StoreFormat.EvenSlotOffset).Header;
        var odd = ReadHeader<CommitSlot>(StoreFormat.OddSlotOffset).Header;
        if (even.IsSound && odd.IsSound)
            return even.Sequence >= odd.Sequence ? even : odd;
        if (!even.IsSound && !odd.IsSound)
            throw Damaged("both of its commit slots fail their checksums");
        BadSlot = even.IsSound ? StoreFormat.OddSlotOffset : StoreFormat.EvenSlotOffset;
        return even.IsSound ? even : odd;
    }

    /// <summary>
    /// Returns false if the file ends before the addition does. One that is all there and fails its checksum is
    /// damaged.
    /// </summary>
    private bool TryReadAddition(Arena arena)
    {
        int sequence = Additions.Count + 1;
        var (header, isWhole) = ReadHeader<RecordHeader>(End);
        if (!isWhole)
            return false;
        if (!header.IsSound || header.Sequence != sequence)
            throw DamagedAddition(sequence);

        long bodyStart = End + sizeof(RecordHeader);
        if ((ulong)header.BodyLength > (ulong)(_file.Length - bodyStart))
            return false;
        var body = arena.New<byte>(header.BodyLength);
        if (!FillAndCheck(body, bodyStart, header.BodyChecksum))
            throw DamagedAddition(sequence);

        Additions.Add(Unpack(body, header.PartCount));
        End = bodyStart + header.BodyLength;
        return true;
    }

    /// <summary>Whatever of the header lies past the end of the file is zero.</summary>
    private (T Header, bool IsWhole) ReadHeader<T>(long offset)
        where T : unmanaged
    {
        T header = default;
        bool isWhole = Fill(new((byte*)&header, sizeof(T)), offset);
        return (header, isWhole);
    }

    private bool FillAndCheck(Block<byte> bytes, long offset, ulong checksum) =>
        Fill(bytes, offset) && StoreFormat.Checksum(bytes) == checksum;

    /// <summary>Returns false if the file ends first.</summary>
    private bool Fill(Block<byte> bytes, long offset)
    {
        long at = 0;
        while (at < bytes.Length)
        {
            var piece = bytes.Slice(at, Math.Min(StoreFormat.LongestSpan, bytes.Length - at));
            int read = _file.Read(piece.Span, offset + at);
            if (read == 0)
                return false;
            at += read;
        }

        return true;
    }

    private FastReachException Damaged(string what) => StoreFormat.Damaged(_path, what);

    private FastReachException DamagedAddition(int sequence) => Damaged($"addition {sequence} fails its checksum");

    private FastReachException CutShort(long length) =>
        Damaged($"it is cut short, to {Wording.Number(_file.Length)} of {Wording.Number(length)} bytes");
}
