using System.IO.Compression;
using System.IO.Hashing;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Transit;

/// <summary>The tables of a GTFS feed, in a folder or a zip archive.</summary>
internal sealed class GtfsFeed : IDisposable
{
    private readonly InputFile _input;
    private readonly ZipArchive? _zip;

    public GtfsFeed(InputFile input)
    {
        _input = input;
        if (Directory.Exists(input.Name))
            return;
        if (!BinaryFiles.IsZip(input.Bytes.Head))
        {
            throw input.Error(
                BinaryFiles.Describe(input.Bytes.Head)
                    ?? "this is not a zip archive, so it is no GTFS feed. "
                        + "Give the feed's zip file or folder, or another --format."
            );
        }

        var file = input.OpenSeekable();
        try
        {
            _zip = new(file, ZipArchiveMode.Read);
            if (_zip.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "content.xml"))
                throw input.Error(BinaryFiles.Spreadsheet);
        }
        catch (Exception error)
        {
            file.Dispose();
            throw error as FastReachException ?? Damaged(input);
        }
    }

    public InputFile Open(string table) => _zip == null ? OpenInFolder(table) : OpenInArchive(_zip, table);

    public void Dispose() => _zip?.Dispose();

    private InputFile OpenInFolder(string table)
    {
        string plain = Path.Join(_input.Name, table);
        string path = Array.Find([plain, plain + ".gz"], File.Exists) ?? throw Missing(table);
        return InputFile.Open(path, _input.Job);
    }

    private InputFile OpenInArchive(ZipArchive zip, string table)
    {
        var entry = FindEntry(zip, table);
        long archiveBytes = _input.Length > 0 ? _input.Length : long.MaxValue;
        GzipInput.CheckRatio(_input.Name, unpacked: entry.Length, Math.Min(entry.CompressedLength, archiveBytes));
        try
        {
            if (entry.IsEncrypted)
                throw _input.Error("the zip archive is encrypted. Unpack it first.");
            return new($"{_input.Name}/{entry.FullName}", new Checked(entry, _input), entry.Length, _input.Job);
        }
        catch (InvalidDataException)
        {
            throw Damaged(_input);
        }
    }

    private ZipArchiveEntry FindEntry(ZipArchive zip, string table)
    {
        // People often zip the folder and not its contents.
        bool IsTable(ZipArchiveEntry entry) =>
            entry.Name == table && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

        var entries = zip.Entries.Where(IsTable).ToList();
        if (entries.Count == 0)
            throw Missing(table);
        if (entries.Count > 1)
        {
            throw _input.Error(
                $"the archive holds {table} more than once. Unpack it, and name the folder of one feed."
            );
        }

        return entries[0];
    }

    private FastReachException Missing(string table) =>
        _input.Error(
            $"the GTFS table {table} is missing. "
                + "A feed needs stops.txt, trips.txt and stop_times.txt; unpack any other archive first."
        );

    private static FastReachException Damaged(InputFile input) =>
        input.Error("the zip archive is cut off or damaged. Copy or download it again.");

    /// <summary><see cref="ZipArchive"/> does not compare a member with its checksum, so this does.</summary>
    private sealed class Checked(ZipArchiveEntry entry, InputFile input) : ReadOnlyStream(entry.Open())
    {
        private readonly Crc32 _crc = new();
        private long _length;

        private bool IsComplete => _length == entry.Length && _crc.GetCurrentHashAsUInt32() == entry.Crc32;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count = Inner.Read(buffer);
                _crc.Append(buffer[..count]);
                _length += count;
                bool isSound = _length < entry.Length ? count > 0 : IsComplete;
                return isSound ? count : throw Damaged(input);
            }
            catch (InvalidDataException)
            {
                throw Damaged(input);
            }
        }
    }
}
