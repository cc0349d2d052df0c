using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Parquet;

/// <summary>
/// Finds the parts of a table in a folder, as Spark, Hive, Arrow and DuckDB lay them out: in the folder itself, or
/// under folders that are named <c>key=value</c>.
/// </summary>
internal sealed partial class ParquetFolder(ReadContext context)
{
    /// <summary>It also ends a loop of links.</summary>
    private const int DeepestNesting = 32;
    private const string NullValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>These keep files that are no longer part of the table, and a log that says which.</summary>
    private static readonly (string Folder, string Name)[] s_tableFormats =
    [
        ("_delta_log", "a Delta Lake"),
        (".hoodie", "a Hudi"),
    ];

    private readonly List<TablePart> _parts = [];
    private readonly List<string> _others = [];

    /// <summary>Whether a folder has a Parquet file or a <c>key=value</c> folder in it.</summary>
    public static bool HasParts(string folder) =>
        EntriesOf(folder).Any(path => SystemPath.IsFolder(path) ? IsPartition(path) : IsPart(path));

    /// <summary>The parts in the order of their names, where part-2 comes before part-10.</summary>
    public static List<TablePart> PartsOf(ReadContext context)
    {
        var input = context.Input;
        foreach (var (_, name) in s_tableFormats.Where(kind => SystemPath.IsFolder(Path.Join(input.Name, kind.Folder))))
        {
            throw input.Error(
                $"this is {name} table, whose log of added and removed files is not read. "
                    + "Export it as plain Parquet, or name its current files."
            );
        }

        var folder = new ParquetFolder(context);
        folder.Collect(input.Name, partitions: []);
        if (folder._parts.Count == 0)
            throw input.Error("the folder has no Parquet file. Name a file, or the folder of one table.");
        if (folder._others is [var first, ..])
        {
            string others = MessageText.Count(folder._others.Count, "other file");
            string example = MessageText.Quote(Path.GetRelativePath(input.Name, first));
            context.WarnUnlessFormatIsGiven(
                $"read the folder's Parquet parts, and not its {others} such as {example}."
            );
        }

        return folder._parts;
    }

    /// <summary>
    /// Writers start the names of their marks, checksums and unfinished work with a dot or an underscore.
    /// </summary>
    private static IEnumerable<string> EntriesOf(string folder)
    {
        try
        {
            var names = Directory
                .GetFileSystemEntries(SystemPath.Resolve(folder))
                .Select(path => Path.GetFileName(path));
            return names
                .Where(name => name[0] != '.' && (name[0] != '_' || IsPartition(name)))
                .OrderBy(
                    name => Number().Replace(name, digits => digits.Value.PadLeft(20, '0')),
                    StringComparer.Ordinal
                )
                .ThenBy(name => name, StringComparer.Ordinal)
                .Select(name => Path.Join(folder, name));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw new FastReachException(ErrorKind.InputOutput, $"{folder}: cannot list the folder: {error.Message}");
        }
    }

    private static bool IsPartition(string path) => Path.GetFileName(path).IndexOf('=') > 0;

    /// <summary>Hive's parts have no extension, so their first bytes tell.</summary>
    private static bool IsPart(string path)
    {
        if (!SystemPath.IsRegularFile(path))
            return false;
        if (path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
            return true;
        try
        {
            using var file = SystemPath.OpenToRead(path);
            byte[] head = new byte[PeekedStream.MostPeeked];
            return BinaryFiles.IsParquet(head.AsSpan(0, RandomAccess.Read(file, head, fileOffset: 0)));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "read", error);
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    private static (string Key, string Value) PartitionOf(string path)
    {
        string[] sides = Path.GetFileName(path).Split('=', 2);
        return (Uri.UnescapeDataString(sides[0]), sides[1] == NullValue ? "" : Uri.UnescapeDataString(sides[1]));
    }

    private void Collect(string folder, (string Key, string Value)[] partitions)
    {
        if (partitions.Length > DeepestNesting)
            throw context.Input.Error($"its folders nest deeper than the limit of {DeepestNesting}. Check its links.");
        foreach (string path in EntriesOf(folder))
        {
            context.Input.Job.ThrowIfStopped();
            if (SystemPath.IsFolder(path) && IsPartition(path))
                Collect(path, [.. partitions, PartitionOf(path)]);
            else if (IsPart(path))
                _parts.Add(new(new(path, () => SystemPath.OpenToRead(path)), partitions));
            else
                _others.Add(path);
        }
    }
}
