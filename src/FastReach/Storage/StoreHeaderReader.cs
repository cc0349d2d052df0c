using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>Reads and checks what is small in a store: the preamble, the section table, and the commit slots.</summary>
internal sealed unsafe class StoreHeaderReader
{
    private readonly StoreFileReader _file;

    public StoreHeaderReader(IStoreFile file, string path, Arena arena)
    {
        _file = new(file, path);
        Preamble = ReadPreamble();
        Table = ReadTable(arena);
        Log = new(_file, Preamble.SectionsEnd);
    }

    public Preamble Preamble { get; }

    public Block<SectionEntry> Table { get; }

    public CommittedLog Log { get; }

    /// <summary>Refuses a path that holds no store.</summary>
    public static void Check(string path)
    {
        try
        {
            using var file = DiskFile.OpenToRead(path);
            using var arena = new Arena();
            _ = new StoreHeaderReader(file, path, arena);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "read", error);
        }
    }

    /// <summary>Reads a section that holds one value.</summary>
    public T ReadValue<T>(ushort kind)
        where T : unmanaged
    {
        var entry = Array.Find(Table.Span.ToArray(), entry => entry.Kind == kind);
        T value = default;
        var bytes = new Block<byte>((byte*)&value, sizeof(T));
        if (!_file.FillAndCheck(bytes, entry.Offset, entry.Checksum))
            throw _file.Damaged($"section {kind}.0 fails its checksum");
        return value;
    }

    private Preamble ReadPreamble()
    {
        var (preamble, isWhole) = _file.ReadHeader<Preamble>(offset: 0);
        if (preamble.Magic != StoreFormat.Magic)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_file.Path}: this is not a FastReach store, or its start is damaged. `fastreach build` makes one."
            );
        }

        if (isWhole && preamble.Version > StoreFormat.Version)
        {
            throw new FastReachException(
                ErrorKind.BadStore,
                $"{_file.Path}: the store has format version {preamble.Version}, from a newer release; "
                    + $"this one reads up to version {StoreFormat.Version}. Upgrade FastReach."
            );
        }

        if (!isWhole || !preamble.IsSound || preamble.SectionCount < 0)
            throw _file.Damaged("its header fails its checksum");
        if (_file.Length < preamble.SectionsEnd)
            throw _file.CutShort(preamble.SectionsEnd);
        if (preamble.SectionsEnd < TableEnd(preamble))
            throw _file.Damaged("its table of sections lies outside the file");
        return preamble;
    }

    private static long TableEnd(Preamble preamble) =>
        StoreFormat.TableOffset + ((long)preamble.SectionCount * sizeof(SectionEntry));

    private Block<SectionEntry> ReadTable(Arena arena)
    {
        var table = arena.New<SectionEntry>(Preamble.SectionCount);
        if (!_file.FillAndCheck(table.As<byte>(), StoreFormat.TableOffset, Preamble.TableChecksum))
            throw _file.Damaged("its table of sections fails its checksum");
        foreach (var entry in table)
        {
            if (entry.Offset < 0 || entry.Length < 0 || entry.Length > Preamble.SectionsEnd - entry.Offset)
                throw _file.Damaged("a section lies outside the file");
        }

        return table;
    }
}
