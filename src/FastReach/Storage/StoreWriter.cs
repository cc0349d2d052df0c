using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// Replaces a store atomically: writes a new file beside it, syncs it, renames it and syncs the folder.
/// </summary>
internal static unsafe class StoreWriter
{
    /// <summary>Writes that end on a multiple of this let the kernel cache the file in huge pages.</summary>
    private const int Piece = 8 << 20;

    /// <summary>
    /// Writes what <paramref name="contents"/> returns, given the store's own name. It runs while no other writer can
    /// change the store.
    /// </summary>
    public static void Replace(IFileSystem files, string path, Func<string, IReadOnlyList<Section>> contents, Job job)
    {
        RefuseOtherFile(path);
        long size = 0;
        WriterLock.Run(files, path, needsDraft: true, ReplaceUnderLock, job);
        job.Notice($"wrote {path} ({Wording.Size(size)})");

        void ReplaceUnderLock(WriterLock held)
        {
            Write(held.Draft, contents(held.Target), job);
            held.Draft.Sync();
            size = held.Draft.Length;
            RefuseOtherFile(held.Target);
            held.Publish();
        }
    }

    public static void RefuseOtherFile(string path)
    {
        if (SystemPath.Exists(path) && !MappedStore.IsStore(path))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{path}: this exists and is not a store, so it is not replaced. Choose another name, or remove it."
            );
        }
    }

    public static void WriteAll(IStoreFile file, Block<byte> bytes, long offset, Job job, long total)
    {
        long at = 0;
        while (at < bytes.Length)
        {
            long length = Math.Min(Piece - ((offset + at) % Piece), bytes.Length - at);
            job.Advance(offset + at, total);
            file.Write(bytes.Slice(at, length).Span, offset + at);
            at += length;
        }
    }

    private static void Write(IStoreFile file, IReadOnlyList<Section> sections, Job job)
    {
        job.Begin("writing the store");
        using var arena = new Arena();
        int partCount = sections.Sum(section => section.Parts.Count);
        int tableBytes = partCount * sizeof(SectionEntry);
        var head = arena.New<byte>(StoreFormat.TableOffset + tableBytes);
        var table = head.Slice(StoreFormat.TableOffset, tableBytes).As<SectionEntry>();
        long end = WriteSections(file, sections, StoreFormat.Align(head.Length), table, job);

        var noAdditions = CommitSlot.Of(sequence: 0, end);
        *(Preamble*)head.Start = Preamble.Of(table, end);
        *(CommitSlot*)(head.Start + StoreFormat.EvenSlotOffset) = noAdditions;
        *(CommitSlot*)(head.Start + StoreFormat.OddSlotOffset) = noAdditions;
        file.Write(head.Span, offset: 0);
        if (file.Length < end)
        {
            byte[] padding = new byte[end - file.Length];
            file.Write(padding, file.Length);
        }
    }

    /// <summary>Writes every part and fills in its row of the table. Returns the aligned end of the last one.</summary>
    private static long WriteSections(
        IStoreFile file,
        IReadOnlyList<Section> sections,
        long start,
        Block<SectionEntry> table,
        Job job
    )
    {
        long total = start + sections.Sum(section => section.Parts.Bytes);
        long at = start;
        int row = 0;
        foreach (var (kind, version, parts) in sections)
        {
            for (int place = 0; place < parts.Count; place++)
            {
                var bytes = parts.BytesAt(place);
                table[row++] = new(kind, version, place, at, bytes.Length, StoreFormat.Checksum(bytes));
                WriteAll(file, bytes, at, job, total);
                at = StoreFormat.Align(at + bytes.Length);
            }
        }

        return at;
    }
}
