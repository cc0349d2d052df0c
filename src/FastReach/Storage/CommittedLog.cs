using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>The additions of a store. The commit slots tell how many there are and where they end.</summary>
internal sealed unsafe class CommittedLog
{
    /// <summary>This much is read and checked in well under a millisecond, which a writer's syncs dwarf.</summary>
    private const int MostBytesBeforeAdding = 1 << 20;

    private readonly StoreFileReader _file;
    private readonly long _start;

    /// <summary>The commit before the latest, if its slot is sound.</summary>
    private CommitSlot? _earlier;

    public CommittedLog(StoreFileReader file, long start)
    {
        _file = file;
        _start = start;
        var slot = ReadSlots();
        if (slot.Sequence < 0 || slot.End < start || (slot.End - start) / sizeof(RecordHeader) < slot.Sequence)
            throw file.Damaged("its commit slot does not fit its additions");
        if (file.Length < slot.End)
            throw file.CutShort(slot.End);
        Count = slot.Sequence;
        End = slot.End;

        // A bad slot may have been the newer one, so the additions that follow count for as long as they are all there.
        bool mayBeMore = BadSlot != null;
        while (mayBeMore)
            mayBeMore = TryTakeNext();
    }

    public long Count { get; private set; }

    /// <summary>Where the last addition ends. Bytes after it were left by a writer that did not finish.</summary>
    public long End { get; private set; }

    public long Bytes => End - _start;

    /// <summary>Where a commit slot that fails its checksum is, if one does.</summary>
    public long? BadSlot { get; private set; }

    /// <summary>Reads and checks every addition.</summary>
    public List<SectionParts> ReadAll(Arena arena)
    {
        var additions = new List<SectionParts>();
        Walk(Read(_start, End, arena), firstSequence: 1, additions);
        return additions;
    }

    /// <summary>
    /// Checks as much as a fixed time allows: a short log whole, and of a longer one its last addition, or that one's
    /// header. Readers check it all.
    /// </summary>
    public void CheckRecent()
    {
        using var arena = new Arena();
        if (Bytes <= MostBytesBeforeAdding)
        {
            Walk(Read(_start, End, arena), firstSequence: 1, additions: null);
            return;
        }

        if (_earlier is not { } earlier || earlier.Sequence != Count - 1 || earlier.End < _start || earlier.End > End)
            return;
        if (End - earlier.End <= MostBytesBeforeAdding)
            Walk(Read(earlier.End, End, arena), Count, additions: null);
        else if (!Follows(_file.ReadHeader<RecordHeader>(earlier.End).Header, Count))
            throw Damaged(Count);
    }

    private static bool Follows(RecordHeader header, long sequence) => header.IsSound && header.Sequence == sequence;

    /// <summary>Returns the newest sound slot, and notes a bad one in <see cref="BadSlot"/>.</summary>
    private CommitSlot ReadSlots()
    {
        var even = _file.ReadHeader<CommitSlot>(StoreFormat.EvenSlotOffset).Header;
        var odd = _file.ReadHeader<CommitSlot>(StoreFormat.OddSlotOffset).Header;
        if (even.IsSound && odd.IsSound)
        {
            bool evenIsNewer = even.Sequence >= odd.Sequence;
            _earlier = evenIsNewer ? odd : even;
            return evenIsNewer ? even : odd;
        }

        if (!even.IsSound && !odd.IsSound)
            throw _file.Damaged("both of its commit slots fail their checksums");
        BadSlot = even.IsSound ? StoreFormat.OddSlotOffset : StoreFormat.EvenSlotOffset;
        return even.IsSound ? even : odd;
    }

    /// <summary>
    /// Takes in an addition after the end. Returns false if the file ends before it does; one that is all there and
    /// fails its checksum is damaged.
    /// </summary>
    private bool TryTakeNext()
    {
        var (header, isWhole) = _file.ReadHeader<RecordHeader>(End);
        if (!isWhole)
            return false;
        if (!Follows(header, Count + 1) || header.BodyLength < 0)
            throw Damaged(Count + 1);
        long bodyStart = End + sizeof(RecordHeader);
        if (header.BodyLength > _file.Length - bodyStart)
            return false;
        using var arena = new Arena();
        if (!_file.FillAndCheck(arena.New<byte>(header.BodyLength), bodyStart, header.BodyChecksum))
            throw Damaged(Count + 1);
        Count++;
        End = bodyStart + header.BodyLength;
        return true;
    }

    private Block<byte> Read(long start, long end, Arena arena)
    {
        var bytes = arena.New<byte>(end - start);
        return _file.Fill(bytes, start) ? bytes : throw _file.CutShort(end);
    }

    /// <summary>
    /// Checks the records from one to the last, which fill some bytes, and lists them if a list is given.
    /// </summary>
    private void Walk(Block<byte> records, long firstSequence, List<SectionParts>? additions)
    {
        long at = 0;
        for (long sequence = firstSequence; sequence <= Count; sequence++)
        {
            long room = records.Length - at - sizeof(RecordHeader);
            var header = room < 0 ? default : *(RecordHeader*)(records.Start + at);
            if (!Follows(header, sequence) || header.BodyLength < 0 || header.BodyLength > room)
                throw Damaged(sequence);
            var body = records.Slice(at + sizeof(RecordHeader), header.BodyLength);
            if (StoreFormat.Checksum(body) != header.BodyChecksum)
                throw Damaged(sequence);
            additions?.Add(Unpack(body, header.PartCount, sequence));
            at += sizeof(RecordHeader) + header.BodyLength;
        }

        if (at != records.Length)
            throw _file.Damaged("its commit slot does not fit its additions");
    }

    private SectionParts Unpack(Block<byte> body, long partCount, long sequence)
    {
        if (partCount < 0 || partCount > body.Length / sizeof(long))
            throw Malformed(sequence);
        var parts = new SectionParts();
        var lengths = body.As<long>().Slice(0, partCount);
        long at = lengths.Bytes;
        foreach (long length in lengths)
        {
            if (length < 0 || length > body.Length - at)
                throw Malformed(sequence);
            parts.AddBytes(body.Slice(at, length));
            at += StoreFormat.PadRecordPart(length);
        }

        return parts;
    }

    private FastReachException Damaged(long sequence) => _file.Damaged($"addition {sequence} fails its checksum");

    private FastReachException Malformed(long sequence) => _file.Damaged($"a part lies outside addition {sequence}");
}
