using System.IO.Hashing;
using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// Replaces a store atomically: writes a new file beside it, syncs it, renames it and syncs the folder.
/// </summary>
internal static unsafe class StoreWriter
{
    /// <summary>
    /// Writes what <paramref name="contents"/> returns, given the store's own name. It runs while no other writer can
    /// change the store.
    /// </summary>
    public static void Replace(IFileSystem files, string path, Func<string, IReadOnlyList<Section>> contents, Job job)
    {
        RefuseOtherFile(path);
        long size = 0;
        WriterLock.Run(files, path, needsDraft: true, ReplaceUnderLock, job);
        job.Notice($"wrote {path} ({MessageText.Size(size)})");

        void ReplaceUnderLock(WriterLock held)
        {
            Write(held.Draft, [.. contents(held.Target).Where(section => section.Kind != PieceChecksums.Kind)], job);
            held.Draft.Sync();
            size = held.Draft.Length;
            RefuseOtherFile(held.Target);
            held.Publish();
        }
    }

    /// <summary>Refuses a store that could not be written, before any long work.</summary>
    public static void RequirePlace(string path)
    {
        const int MayWrite = 2;
        RefuseOtherFile(path);
        try
        {
            string folder = SystemPath.FolderOf(path);
            if (!OperatingSystem.IsWindows())
                Libc.Check(Libc.access(folder, MayWrite));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "write", error);
        }
    }

    public static void WriteAll(IStoreFile file, Block<byte> bytes, long offset, Job job, long total)
    {
        for (int piece = 0; piece < PieceChecksums.CountOf(offset, bytes.Length); piece++)
        {
            var (start, length) = PieceChecksums.Piece(offset, bytes.Length, piece);
            job.Advance(offset + start, total);
            file.Write(bytes.Slice(start, length).Span, offset + start);
        }
    }

    private static void RefuseOtherFile(string path)
    {
        if (SystemPath.Exists(path) && !MappedStore.IsStore(path))
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{path}: this exists and is not a store, so it is not replaced. Choose another name, or remove it."
            );
        }
    }

    private static void Write(IStoreFile file, IReadOnlyList<Section> sections, Job job)
    {
        job.Begin("writing the store");
        using var arena = new Arena();
        var parts = new List<(SectionEntry Entry, Block<byte> Bytes)>();
        foreach (var (kind, version, arrays) in sections)
        {
            for (int place = 0; place < arrays.Count; place++)
                parts.Add((new(kind, version, place, 0, 0, 0), arrays.BytesAt(place)));
        }

        bool hasPieces = parts.Exists(part => PieceChecksums.Cover(part.Entry.Kind, part.Bytes.Length));
        int tableBytes = (parts.Count + (hasPieces ? 1 : 0)) * sizeof(SectionEntry);
        var head = arena.New<byte>(StoreFormat.TableOffset + tableBytes);
        var table = head.Slice(StoreFormat.TableOffset, tableBytes).As<SectionEntry>();
        var body = new Body(file, StoreFormat.Align(head.Length), parts.Sum(part => part.Bytes.Length), arena, job);
        for (int row = 0; row < parts.Count; row++)
            table[row] = body.Add(parts[row].Entry, parts[row].Bytes);
        if (hasPieces)
            table[parts.Count] = body.AddPieceChecksums();

        var noAdditions = CommitSlot.Of(sequence: 0, body.End);
        *(Preamble*)head.Start = Preamble.Of(table, body.End);
        *(CommitSlot*)(head.Start + StoreFormat.EvenSlotOffset) = noAdditions;
        *(CommitSlot*)(head.Start + StoreFormat.OddSlotOffset) = noAdditions;
        file.Write(head.Span, offset: 0);
        if (file.Length < body.End)
        {
            byte[] padding = new byte[body.End - file.Length];
            file.Write(padding, file.Length);
        }
    }

    /// <summary>Writes parts one after another. Each piece is hashed and written while it is at hand.</summary>
    private sealed class Body(IStoreFile file, long start, long partBytes, Arena arena, Job job)
    {
        private readonly NativeList<ulong> _pieceChecksums = new(arena);
        private readonly long _total = start + partBytes;

        /// <summary>The aligned end of the last part.</summary>
        public long End { get; private set; } = start;

        /// <summary>Writes a part, and returns its row of the table with its place and checksum filled in.</summary>
        public SectionEntry Add(SectionEntry entry, Block<byte> bytes)
        {
            long offset = End;
            bool hasPieces = PieceChecksums.Cover(entry.Kind, bytes.Length);
            var whole = new XxHash3();
            for (int piece = 0; piece < PieceChecksums.CountOf(offset, bytes.Length); piece++)
            {
                var (at, length) = PieceChecksums.Piece(offset, bytes.Length, piece);
                job.Advance(offset + at, _total);
                var span = bytes.Slice(at, length).Span;
                whole.Append(span);
                file.Write(span, offset + at);
                if (!hasPieces)
                    continue;
                _pieceChecksums.Add(XxHash3.HashToUInt64(span));
                file.StartSync(offset + at, length);
            }

            End = StoreFormat.Align(offset + bytes.Length);
            return entry with { Offset = offset, Length = bytes.Length, Checksum = whole.GetCurrentHashAsUInt64() };
        }

        public SectionEntry AddPieceChecksums() =>
            Add(new(PieceChecksums.Kind, PieceChecksums.Version, 0, 0, 0, 0), _pieceChecksums.Items.As<byte>());
    }
}
