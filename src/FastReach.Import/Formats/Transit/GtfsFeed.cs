using System.IO.Compression;
using System.IO.Hashing;
using FastReach.Import.Text;
using FastReach.Storage;

namespace FastReach.Import.Formats.Transit;

/// <summary>The tables of a GTFS feed, in a folder or a zip archive.</summary>
internal sealed class GtfsFeed : IDisposable
{
    private readonly InputFile _input;
    private readonly ZipArchive? _zip;
    private readonly Stream _archive = Stream.Null;

    public GtfsFeed(InputFile input)
    {
        _input = input;
        if (SystemPath.IsFolder(input.Name))
            return;
        if (!BinaryFiles.IsZip(input.Bytes.Head))
        {
            throw input.Error(
                BinaryFiles.Describe(input.Bytes.Head)
                    ?? "this is not a zip archive, so it is no GTFS feed. "
                        + "Give the feed's zip file or folder, or another --format."
            );
        }

        _archive = input.OpenSeekable();
        try
        {
            _zip = new(_archive, ZipArchiveMode.Read);
            if (_zip.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "content.xml"))
                throw input.Error(BinaryFiles.Spreadsheet);
        }
        catch (Exception error)
        {
            _archive.Dispose();
            throw error as FastReachException ?? Damaged(input);
        }
    }

    public InputFile Open(string table)
    {
        if (_zip != null)
            return OpenMember(FindEntry(_zip, table));
        return InputFile.Open(FindFile(table) ?? throw Missing(table), _input.Job);
    }

    /// <summary>A table that lies beside the feed's trips, or null.</summary>
    public InputFile? OpenOptional(string table)
    {
        if (_zip == null)
            return FindFile(table) is { } path ? InputFile.Open(path, _input.Job) : null;
        var trips = FindEntry(_zip, "trips.txt");
        string folder = trips.FullName[..^trips.Name.Length];
        return _zip.GetEntry(folder + table) is { } entry ? OpenMember(entry) : null;
    }

    public void Dispose() => _zip?.Dispose();

    private string? FindFile(string table)
    {
        string plain = Path.Join(_input.Name, table);
        return Array.Find([plain, plain + ".gz"], SystemPath.Exists);
    }

    private InputFile OpenMember(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
            throw _input.Error("the zip archive is encrypted. Unpack it, and name the folder.");
        try
        {
            // Opening comes first, because a method that is not read may well pack tighter than the ratio allows.
            var member = new Checked(entry, _input);
            long archiveBytes = _input.Length > 0 ? _input.Length : long.MaxValue;
            GzipInput.CheckRatio(_input.Name, unpacked: entry.Length, Math.Min(entry.CompressedLength, archiveBytes));
            return new($"{_input.Name}/{entry.FullName}", member, entry.Length, _input.Job);
        }
        catch (InvalidDataException)
        {
            string method = ZipMethod.Unreadable(_archive, entry) ?? throw Damaged(_input);
            throw _input.Error(
                $"the archive's {entry.Name} is packed with {method}, which is not read in a zip archive. "
                    + "Unpack it, with 7-Zip for one, and name the folder."
            );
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

    private FastReachException Missing(string table)
    {
        const string Zones = "locations.geojson";
        bool hasZones = _zip?.Entries.Any(entry => entry.Name == Zones) ?? FindFile(Zones) != null;
        if (hasZones && table == "stops.txt")
        {
            return _input.Error(
                $"this GTFS Flex feed has only on-demand zones ({Zones}), which are not read. "
                    + "List the stops that they serve in stops.txt and location_group_stops.txt."
            );
        }

        return _input.Error(
            $"the GTFS table {table} is missing. "
                + "A feed needs stops.txt, trips.txt and stop_times.txt; unpack any other archive first."
        );
    }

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
