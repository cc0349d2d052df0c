using System.IO.Compression;
using FastReach.Import.Text;
using FastReach.Storage;

namespace FastReach.Import.Formats.Transit;

/// <summary>The tables of a GTFS feed, in a folder or a zip archive.</summary>
internal sealed class GtfsFeed : IDisposable
{
    private readonly InputFile _input;
    private readonly ZipInput? _zip;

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

        _zip = new(input);
        if (_zip.Archive.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "content.xml"))
        {
            _zip.Dispose();
            throw input.Error(BinaryFiles.Spreadsheet);
        }
    }

    public static bool IsIn(string folder) =>
        Array.Exists(["stops.txt", "trips.txt", "stop_times.txt"], table => FindFile(folder, table) != null);

    public InputFile Open(string table)
    {
        if (_zip != null)
            return OpenMember(FindEntry(_zip.Archive, table));
        return InputFile.Open(FindFile(table) ?? throw Missing(table), _input.Job);
    }

    /// <summary>A table that lies beside the feed's trips, or null.</summary>
    public InputFile? OpenOptional(string table)
    {
        if (_zip == null)
            return FindFile(table) is { } path ? InputFile.Open(path, _input.Job) : null;
        var trips = FindEntry(_zip.Archive, "trips.txt");
        string folder = trips.FullName[..^trips.Name.Length];
        return _zip.Archive.GetEntry(folder + table) is { } entry ? OpenMember(entry) : null;
    }

    public void Dispose() => _zip?.Dispose();

    private string? FindFile(string table) => FindFile(_input.Name, table);

    private static string? FindFile(string folder, string table)
    {
        string plain = Path.Join(folder, table);
        return CompressionFormat
            .All.Select(packing => plain + packing.Extension)
            .Prepend(plain)
            .FirstOrDefault(SystemPath.Exists);
    }

    private InputFile OpenMember(ZipArchiveEntry entry) => _zip!.Open(entry, then: "name the folder");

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
        bool hasZones = _zip?.Archive.Entries.Any(entry => entry.Name == Zones) ?? FindFile(Zones) != null;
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
}
