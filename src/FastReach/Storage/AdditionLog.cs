using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>Commits an addition: appends its record, syncs, writes the older commit slot, and syncs. Nothing committed is touched.</summary>
internal static unsafe class AdditionLog
{
    /// <summary>Appends a record. <paramref name="inspect"/> sees the store as it is under the lock, and may refuse.</summary>
    public static void Append(IFileSystem files, string path, Parts parts, Action<StoreHead> inspect, Job job)
    {
        using var arena = new Arena();
        var record = Pack(parts, arena);
        job.Begin("adding to the store");
        WriterLock.Run(
            files,
            path,
            held =>
            {
                var file = held.Store ?? throw new FileNotFoundException();
                var head = new StoreHead(file, path, arena);
                inspect(head);
                var before = CommitSlot.Of(head.Additions.Count, head.End);
                var after = CommitSlot.Of(before.Sequence + 1, before.End + record.Length);
                var body = record.Slice(sizeof(RecordHeader), record.Length - sizeof(RecordHeader));
                var header = new RecordHeader(after.Sequence, parts.Count, body.Length, StoreFormat.Checksum(body), 0);
                *(RecordHeader*)record.Start = header with { Checksum = StoreFormat.Seal(header) };

                // The only sound slot is about to be overwritten, so the other is mended first.
                if (head.BadSlot is { } offset)
                {
                    file.Sync();
                    Commit(file, before, offset);
                }

                Write(file, record, before.End, job);

                // The writer that renamed this file into place may have been killed before it synced the folder.
                held.SyncFolder();
                try
                {
                    Commit(file, after, StoreFormat.SlotOffset(after.Sequence));
                }
                catch
                {
                    FileErrors.Attempt(() => Commit(file, before, StoreFormat.SlotOffset(after.Sequence)));
                    throw;
                }
            }
        );
    }

    private static void Write(IStoreFile file, Block<byte> record, long end, Job job)
    {
        try
        {
            if (file.Length > end)
                file.Truncate(end);
            StoreWriter.WriteAll(file, record, end, job, end + record.Length);
            file.Sync();
        }
        catch
        {
            FileErrors.Attempt(() => file.Truncate(end));
            throw;
        }
    }

    private static void Commit(IStoreFile file, CommitSlot slot, long offset)
    {
        file.Write(StoreFormat.BytesOf(ref slot), offset);
        file.Sync();
    }

    private static Block<byte> Pack(Parts parts, Arena arena)
    {
        long at = sizeof(RecordHeader) + (parts.Count * sizeof(long));
        var record = arena.New<byte>(
            at + Enumerable.Range(0, parts.Count).Sum(part => StoreFormat.PadRecordPart(parts.Get<byte>(part).Length))
        );
        for (int part = 0; part < parts.Count; part++)
        {
            var bytes = parts.Get<byte>(part);
            ((long*)(record.Start + sizeof(RecordHeader)))[part] = bytes.Length;
            bytes.CopyTo(record.Slice(at, bytes.Length));
            at += StoreFormat.PadRecordPart(bytes.Length);
        }

        return record;
    }
}
