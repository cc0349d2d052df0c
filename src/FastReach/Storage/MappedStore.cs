using System.IO.MemoryMappedFiles;
using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>
/// A store opened for reading. It takes no lock, and keeps its contents while the file is added to or replaced.
/// </summary>
internal sealed unsafe class MappedStore : IDisposable
{
    private readonly Arena _arena = new();
    private readonly MemoryMappedViewAccessor? _view;
    private readonly Block<byte> _bytes;
    private readonly StoreHeaderReader _head;
    private readonly MemoryBudget? _budget = MemoryBudget.Current;
    private readonly Lazy<PieceChecksums?> _pieces;

    public MappedStore(string path, bool verify)
    {
        Path = path;
        _pieces = new(LoadPieceChecksums);
        try
        {
            using var file = DiskFile.OpenToRead(path);
            _head = new StoreHeaderReader(file, path, _arena);
            Additions = _head.Log.ReadAll(_arena);
            long length = _head.Preamble.SectionsEnd;
            _view = Map(file, length);
            _bytes = new((byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle(), length);
            MemoryHints.PreferHugePages(_bytes.Start, _bytes.Length);
            if (PieceChecksums.IsLarge(length))
                _budget?.Watch(_bytes);
            ListSections(verify);
        }
        catch (Exception error)
        {
            Dispose();
            if (FileErrors.IsFileError(error))
                throw FileErrors.Describe(path, "read", error);
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The most threads that check a part.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;

    public int FormatVersion => (int)_head.Preamble.Version;

    public List<Section> Sections { get; } = [];

    public List<SectionParts> Additions { get; }

    /// <summary>
    /// Whether a regular file starts as a store does. Pipes are not read, since that would eat their first bytes.
    /// </summary>
    public static bool IsStore(string path)
    {
        if (!SystemPath.IsRegularFile(path))
            return false;
        using var file = DiskFile.OpenToRead(path);
        Span<byte> start = stackalloc byte[sizeof(ulong)];
        int read = file.Read(start, offset: 0);
        return StoreFormat.StartsWithMagic(start[..read]);
    }

    /// <summary>Checks every section, known or not, and that the bytes between them are still zero.</summary>
    public void VerifyAll(Job job)
    {
        job.Begin("checking sections");
        CheckPadding(sizeof(Preamble), StoreFormat.Page);
        CheckPadding(StoreFormat.EvenSlotOffset + sizeof(CommitSlot), StoreFormat.OddSlotOffset);
        CheckPadding(StoreFormat.OddSlotOffset + sizeof(CommitSlot), StoreFormat.TableOffset);
        long at = StoreFormat.TableOffset + _head.Table.Bytes;
        foreach (var entry in _head.Table)
        {
            CheckPadding(at, entry.Offset);
            CheckWhole(entry);
            if (PiecesOf(entry) is { } pieces)
                CheckPieces(entry, pieces);
            at = entry.Offset + entry.Length;
            job.Advance(at, _bytes.Length);
        }

        CheckPadding(at, _bytes.Length);
        if (_head.Log.BadSlot != null)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{Path}: one commit slot is damaged. The graph is whole; the next `add` or `compact` mends the file."
            );
        }
    }

    public void Dispose()
    {
        _budget?.Forget(_bytes);
        _view?.Dispose();
        _arena.Dispose();
    }

    private static MemoryMappedViewAccessor Map(DiskFile file, long length)
    {
        using var map = MemoryMappedFile.CreateFromFile(
            file.Handle,
            mapName: null,
            capacity: 0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        return map.CreateViewAccessor(offset: 0, length, MemoryMappedFileAccess.Read);
    }

    /// <summary>The rows of the table that share a kind and a version are the parts of one section.</summary>
    private void ListSections(bool verify)
    {
        foreach (var group in _head.Table.Span.ToArray().GroupBy(entry => (entry.Kind, entry.Version)))
        {
            SectionEntry[] entries = [.. group];
            var parts = new SectionParts(check: verify ? place => Check(entries[place]) : null);
            foreach (var entry in entries)
                parts.AddBytes(_bytes.Slice(entry.Offset, entry.Length));
            Sections.Add(new(group.Key.Kind, group.Key.Version, parts));
        }
    }

    private PieceChecksums? LoadPieceChecksums()
    {
        foreach (var entry in _head.Table)
        {
            if (entry is not { Kind: PieceChecksums.Kind, Version: PieceChecksums.Version })
                continue;
            CheckWhole(entry);
            var pieces = new PieceChecksums(_bytes, _head.Table, _bytes.Slice(entry.Offset, entry.Length).As<ulong>());
            return pieces.FitTable ? pieces : throw Mismatch(entry);
        }

        return null;
    }

    /// <summary>Null if a part has only its whole checksum.</summary>
    private PieceChecksums? PiecesOf(SectionEntry entry) =>
        PieceChecksums.Cover(entry.Kind, entry.Length) ? _pieces.Value : null;

    private void Check(SectionEntry entry)
    {
        if (PiecesOf(entry) is { } pieces)
            CheckPieces(entry, pieces);
        else
            CheckWhole(entry);
    }

    private void CheckPieces(SectionEntry entry, PieceChecksums pieces)
    {
        if (!pieces.Hold(entry, new Job { Threads = Threads }))
            throw Mismatch(entry);
    }

    private void CheckWhole(SectionEntry entry)
    {
        if (StoreFormat.Checksum(_bytes.Slice(entry.Offset, entry.Length)) != entry.Checksum)
            throw Mismatch(entry);
    }

    private FastReachException Mismatch(SectionEntry entry) =>
        StoreFormat.Damaged(Path, $"section {entry.Kind}.{entry.Part} fails its checksum");

    private void CheckPadding(long start, long end)
    {
        if (end < start || _bytes.Slice(start, end - start).Span.ContainsAnyExcept((byte)0))
            throw StoreFormat.Damaged(Path, $"the padding after byte {start} has changed");
    }
}
