using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// Commits an addition: appends its record, syncs, writes the older commit slot, and syncs. Nothing committed is
/// touched.
/// </summary>
internal static unsafe class AdditionLog
{
    /// <summary>
    /// Appends a record. <paramref name="inspect"/> sees the store as it is under the lock, and may refuse.
    /// </summary>
    public static void Append(
        IFileSystem files,
        string path,
        SectionParts parts,
        Action<StoreHeaderReader> inspect,
        Job job
    )
    {
        using var arena = new Arena();
        var record = Pack(parts, arena);
        job.Begin("adding to the store");
        WriterLock.Run(files, path, needsDraft: false, AppendUnderLock, job);

        void AppendUnderLock(WriterLock held)
        {
            var file = held.Store ?? throw new FileNotFoundException();
            var head = new StoreHeaderReader(file, path, arena);
            head.Log.CheckRecent();
            inspect(head);
            var before = CommitSlot.Of(head.Log.Count, head.Log.End);
            var after = CommitSlot.Of(before.Sequence + 1, before.End + record.Length);
            FillHeader(record, after.Sequence, parts.Count);

            // The only sound slot is about to be overwritten, so the other is mended first.
            if (head.Log.BadSlot is { } offset)
            {
                file.Sync();
                Commit(file, before, offset);
            }

            Write(file, record, before.End, job);

            // The writer that renamed this file into place may have been killed before it synced the folder.
            held.SyncName();
            CommitOrTakeBack(file, before, after);
        }
    }

    /// <summary>Lays a record out, with its header left blank.</summary>
    private static Block<byte> Pack(SectionParts parts, Arena arena)
    {
        long partsStart = sizeof(RecordHeader) + (parts.Count * sizeof(long));
        long size = partsStart;
        for (int place = 0; place < parts.Count; place++)
            size += StoreFormat.PadRecordPart(parts.BytesAt(place).Length);

        var record = arena.New<byte>(size);
        long* lengths = (long*)(record.Start + sizeof(RecordHeader));
        long at = partsStart;
        for (int place = 0; place < parts.Count; place++)
        {
            var bytes = parts.BytesAt(place);
            lengths[place] = bytes.Length;
            bytes.CopyTo(record.Slice(at, bytes.Length));
            at += StoreFormat.PadRecordPart(bytes.Length);
        }

        return record;
    }

    private static void FillHeader(Block<byte> record, long sequence, int partCount)
    {
        var body = record.Slice(sizeof(RecordHeader), record.Length - sizeof(RecordHeader));
        *(RecordHeader*)record.Start = RecordHeader.Of(sequence, partCount, body);
    }

    private static void Write(IStoreFile file, Block<byte> record, long end, Job job)
    {
        try
        {
            if (file.Length > end)
                file.Truncate(end);
            StoreWriter.WriteAll(file, record, end, job, total: end + record.Length);
            file.Sync();
        }
        catch
        {
            FileErrors.Attempt(() => file.Truncate(end));
            throw;
        }
    }

    private static void CommitOrTakeBack(IStoreFile file, CommitSlot before, CommitSlot after)
    {
        long offset = StoreFormat.SlotOffset(after.Sequence);
        try
        {
            Commit(file, after, offset);
        }
        catch
        {
            FileErrors.Attempt(() => Commit(file, before, offset));
            throw;
        }
    }

    private static void Commit(IStoreFile file, CommitSlot slot, long offset)
    {
        file.Write(StoreFormat.BytesOf(ref slot), offset);
        file.Sync();
    }
}
