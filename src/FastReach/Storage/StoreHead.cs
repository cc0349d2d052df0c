using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>Reads and checks what is small in a store: the preamble, the section table, and the log of additions.</summary>
internal sealed unsafe class StoreHead
{
    private readonly IStoreFile _file;
    private readonly string _path;

    public StoreHead(IStoreFile file, string path, Arena arena)
    {
        (_file, _path) = (file, path);
        Preamble = ReadPreamble();
        Table = arena.New<SectionEntry>(Preamble.SectionCount);
        if (
            !Fill(Table.As<byte>(), StoreFormat.TableOffset)
            || StoreFormat.Checksum(Table.As<byte>()) != Preamble.TableChecksum
        )
            throw StoreFormat.Damaged(path, "its table of sections fails its checksum");
        foreach (var entry in Table)
        {
            if (entry.Offset < 0 || entry.Length < 0 || entry.Length > Preamble.SectionsEnd - entry.Offset)
                throw StoreFormat.Damaged(path, "a section lies outside the file");
        }

        ReadLog(arena);
    }

    public Preamble Preamble { get; }

    public Block<SectionEntry> Table { get; }

    public List<Parts> Additions { get; } = [];

    /// <summary>Where the last committed addition ends. Bytes after it were left by a writer that did not finish.</summary>
    public long End { get; private set; }

    /// <summary>Where a commit slot that fails its checksum is, if one does.</summary>
    public long? BadSlot { get; private set; }

    /// <summary>Reads a section that holds one value.</summary>
    public T ReadValue<T>(ushort kind)
        where T : unmanaged
    {
        T value = default;
        var (entry, bytes) = (
            Array.Find(Table.Span.ToArray(), entry => entry.Kind == kind),
            new Block<byte>((byte*)&value, sizeof(T))
        );
        return Fill(bytes, entry.Offset) && StoreFormat.Checksum(bytes) == entry.Checksum
            ? value
            : throw StoreFormat.Damaged(_path, $"section {kind}.0 fails its checksum");
    }

    private Preamble ReadPreamble()
    {
        Preamble preamble = default;
        bool whole = Fill(new((byte*)&preamble, sizeof(Preamble)), 0);
        if (preamble.Magic != StoreFormat.Magic)
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_path}: this is not a FastReach store, or its start is damaged. `fastreach build` makes one."
            );
        if (whole && preamble.Version > StoreFormat.Version)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_path}: the store has format version {preamble.Version}, from a newer release; this one reads up to version {StoreFormat.Version}. Upgrade FastReach."
            );
        }

        if (!whole || preamble.Checksum != StoreFormat.Seal(preamble) || preamble.SectionCount < 0)
            throw StoreFormat.Damaged(_path, "its header fails its checksum");
        return _file.Length >= preamble.SectionsEnd ? preamble : throw CutShort(preamble.SectionsEnd);
    }

    private void ReadLog(Arena arena)
    {
        CommitSlot even = default,
            odd = default;
        Fill(new((byte*)&even, sizeof(CommitSlot)), StoreFormat.SlotOffset(0));
        Fill(new((byte*)&odd, sizeof(CommitSlot)), StoreFormat.SlotOffset(1));
        if (!even.IsSound && !odd.IsSound)
            throw StoreFormat.Damaged(_path, "both of its commit slots fail their checksums");
        BadSlot =
            !even.IsSound ? StoreFormat.SlotOffset(0)
            : !odd.IsSound ? StoreFormat.SlotOffset(1)
            : null;
        var slot = !odd.IsSound || (even.IsSound && even.Sequence >= odd.Sequence) ? even : odd;
        if (_file.Length < slot.End)
            throw CutShort(slot.End);

        End = Preamble.SectionsEnd;
        while (Additions.Count < slot.Sequence)
        {
            if (!TryReadAddition(arena))
                throw CutShort(slot.End);
        }

        // A bad slot may have been the newer one, so the additions that follow count for as long as they are all there.
        while (BadSlot != null && TryReadAddition(arena)) { }
    }

    /// <summary>Returns false if the file ends before the addition does. One that is all there and fails its checksum is damaged.</summary>
    private bool TryReadAddition(Arena arena)
    {
        FastReachException Damaged() =>
            StoreFormat.Damaged(_path, $"addition {Additions.Count + 1} fails its checksum");
        RecordHeader header = default;
        long start = End + sizeof(RecordHeader);
        if (!Fill(new((byte*)&header, sizeof(RecordHeader)), End))
            return false;
        if (header.Checksum != StoreFormat.Seal(header) || header.Sequence != Additions.Count + 1)
            throw Damaged();
        if ((ulong)header.BodyLength > (ulong)(_file.Length - start))
            return false;
        var body = arena.New<byte>(header.BodyLength);
        if (!Fill(body, start) || StoreFormat.Checksum(body) != header.BodyChecksum)
            throw Damaged();
        var parts = new Parts();
        long at = header.PartCount * sizeof(long);
        foreach (long length in body.As<long>().Slice(0, header.PartCount))
        {
            parts.Add(body.Slice(at, length));
            at += StoreFormat.PadRecordPart(length);
        }

        Additions.Add(parts);
        End = start + header.BodyLength;
        return true;
    }

    private bool Fill(Block<byte> bytes, long offset)
    {
        for (long at = 0; at < bytes.Length; )
        {
            int read = _file.Read(bytes.Slice(at, Math.Min(1 << 30, bytes.Length - at)).Span, offset + at);
            if (read == 0)
                return false;
            at += read;
        }

        return true;
    }

    private FastReachException CutShort(long length) =>
        StoreFormat.Damaged(
            _path,
            $"it is cut short, to {Wording.Number(_file.Length)} of {Wording.Number(length)} bytes"
        );
}
