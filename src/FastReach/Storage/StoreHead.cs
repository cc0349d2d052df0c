using FastReach.Kernels;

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
        if (!Fill(Table.As<byte>(), StoreFormat.TableOffset) || StoreFormat.Checksum(Table.As<byte>()) != Preamble.TableChecksum)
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

    public bool HasBadSlot { get; private set; }

    private Preamble ReadPreamble()
    {
        Preamble preamble = default;
        bool whole = Fill(new((byte*)&preamble, sizeof(Preamble)), 0);
        if (preamble.Magic != StoreFormat.Magic)
            throw new FastReachException(ErrorKind.BadStore, $"{_path}: this is not a FastReach store, or its start is damaged. `fastreach build` makes one.");
        if (whole && preamble.Version > StoreFormat.Version)
        {
            throw new FastReachException(ErrorKind.BadStore,
                $"{_path}: the store has format version {preamble.Version}, from a newer release; this one reads up to version {StoreFormat.Version}. Upgrade FastReach.");
        }

        if (!whole || preamble.Checksum != StoreFormat.Seal(preamble) || preamble.SectionCount < 0)
            throw StoreFormat.Damaged(_path, "its header fails its checksum");
        return _file.Length >= preamble.SectionsEnd ? preamble : throw CutShort(preamble.SectionsEnd);
    }

    private void ReadLog(Arena arena)
    {
        CommitSlot even = default, odd = default;
        Fill(new((byte*)&even, sizeof(CommitSlot)), StoreFormat.SlotOffset(0));
        Fill(new((byte*)&odd, sizeof(CommitSlot)), StoreFormat.SlotOffset(1));
        if (!even.IsSound && !odd.IsSound)
            throw StoreFormat.Damaged(_path, "both of its commit slots fail their checksums");
        HasBadSlot = !even.IsSound || !odd.IsSound;
        var slot = !odd.IsSound || (even.IsSound && even.Sequence >= odd.Sequence) ? even : odd;
        if (_file.Length < slot.End)
            throw CutShort(slot.End);

        End = Preamble.SectionsEnd;
        while (Additions.Count < slot.Sequence)
        {
            if (!TryReadAddition(arena))
                throw StoreFormat.Damaged(_path, $"addition {Additions.Count + 1} fails its checksum");
        }

        // A bad slot may have been the newer one. An addition is synced before its slot is written, so whatever follows
        // was either committed or whole: if it does not check out now, it has been damaged.
        while (HasBadSlot && End < _file.Length)
        {
            if (!TryReadAddition(arena))
                throw StoreFormat.Damaged(_path, $"a commit slot and addition {Additions.Count + 1} fail their checksums");
        }
    }

    private bool TryReadAddition(Arena arena)
    {
        RecordHeader header = default;
        long start = End + sizeof(RecordHeader);
        if (!Fill(new((byte*)&header, sizeof(RecordHeader)), End) || header.Checksum != StoreFormat.Seal(header)
            || header.Sequence != Additions.Count + 1 || (ulong)header.BodyLength > (ulong)(_file.Length - start))
        {
            return false;
        }

        var body = arena.New<byte>(header.BodyLength);
        if (!Fill(body, start) || StoreFormat.Checksum(body) != header.BodyChecksum)
            return false;
        var parts = new Parts();
        long at = header.PartCount * sizeof(long);
        foreach (long length in body.As<long>().Slice(0, header.PartCount))
        {
            parts.Add(body.Slice(at, length));
            at += (length + 7) & -8;
        }

        Additions.Add(parts);
        End = start + header.BodyLength;
        return true;
    }

    private bool Fill(Block<byte> bytes, long offset)
    {
        for (long at = 0; at < bytes.Length;)
        {
            int read = _file.Read(bytes.Slice(at, Math.Min(1 << 30, bytes.Length - at)).Span, offset + at);
            if (read == 0)
                return false;
            at += read;
        }

        return true;
    }

    private FastReachException CutShort(long length) =>
        StoreFormat.Damaged(_path, $"it is cut short, to {Wording.Number(_file.Length)} of {Wording.Number(length)} bytes");
}
