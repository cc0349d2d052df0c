using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>Replaces a store atomically: writes a new file beside it, syncs it, renames it and syncs the folder.</summary>
internal static unsafe class StoreWriter
{
    private const int Piece = 8 << 20;

    /// <summary>Writes what <paramref name="contents"/> returns. It runs while no other writer can change the store.</summary>
    public static void Replace(IFileSystem files, string path, Func<IReadOnlyList<Section>> contents, Job job)
    {
        RefuseOtherFile(path);
        WriterLock.Run(
            files,
            path,
            held =>
            {
                held.Draft.Truncate(0);
                Write(held.Draft, contents(), job);
                held.Draft.Sync();
                RefuseOtherFile(path);
                held.Publish();
            }
        );
        job.Notice($"wrote {path} ({Wording.Size(new FileInfo(WriterLock.Resolve(path)).Length)})");
    }

    public static void RefuseOtherFile(string path)
    {
        if (Path.Exists(path) && !MappedStore.IsStore(path))
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{path}: this exists and is not a store, so it is not replaced. Choose another name, or remove it."
            );
    }

    public static void WriteAll(IStoreFile file, Block<byte> bytes, long offset, Job job, long total)
    {
        for (long at = 0; at < bytes.Length; )
        {
            // Writes that end on a multiple of the piece let the kernel cache the file in huge pages.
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
        int count = sections.Sum(section => section.Parts.Count),
            next = 0;
        var head = arena.New<byte>(StoreFormat.TableOffset + (count * sizeof(SectionEntry)));
        var table = head.Slice(StoreFormat.TableOffset, count * sizeof(SectionEntry)).As<SectionEntry>();
        long end = StoreFormat.Align(head.Length),
            total = end + sections.Sum(section => section.Parts.Bytes);
        foreach (var (kind, version, parts) in sections)
        {
            for (int part = 0; part < parts.Count; part++)
            {
                var bytes = parts.Get<byte>(part);
                table[next++] = new(kind, version, part, end, bytes.Length, StoreFormat.Checksum(bytes));
                WriteAll(file, bytes, end, job, total);
                end = StoreFormat.Align(end + bytes.Length);
            }
        }

        var preamble = new Preamble(
            StoreFormat.Magic,
            StoreFormat.Version,
            count,
            end,
            StoreFormat.Checksum(table.As<byte>()),
            0
        );
        *(Preamble*)head.Start = preamble with { Checksum = StoreFormat.Seal(preamble) };
        *(CommitSlot*)(head.Start + StoreFormat.SlotOffset(0)) = *(CommitSlot*)(
            head.Start + StoreFormat.SlotOffset(1)
        ) = CommitSlot.Of(0, end);
        file.Write(head.Span, 0);
        if (file.Length < end)
            file.Write(new byte[end - file.Length], file.Length);
    }
}
