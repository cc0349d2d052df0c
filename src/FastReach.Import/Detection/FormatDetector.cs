using System.Text;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Packages;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Formats.Transit;
using FastReach.Import.Parquet;
using FastReach.Import.Rows;
using FastReach.Import.Text;
using FastReach.Storage;

namespace FastReach.Import.Detection;

/// <summary>
/// Decides how a file is read, or refuses it by the name of its format. The evidence, the weightiest first:
/// <list type="number">
/// <item>--format, unless it is one of tables and the file holds its table in Parquet, xlsx or JSON;</item>
/// <item>the first bytes of a file that is no text;</item>
/// <item>the shape of JSON;</item>
/// <item>the mark of a format that is read, which only the extension of another such format outweighs;</item>
/// <item>the name that a tool gives its lock file;</item>
/// <item>a header of known headings, which makes a table of whatever stands above it;</item>
/// <item>the mark of a format that is not read;</item>
/// <item>the extension.</item>
/// </list>
/// What is left is only a candidate for a table: <see cref="EdgeListDoubts"/> has the last word on it.
/// </summary>
internal static class FormatDetector
{
    /// <summary>Enough for a licence in a comment before the first line that tells.</summary>
    private const int MostBytes = 1 << 15;

    public static Format Choose(ReadContext context, bool isFolder)
    {
        var input = context.Input;
        var given = context.Options.Format is { } name ? Importer.Named(name) : null;
        if (isFolder)
            return ChooseForFolder(input, given);
        if (given != null)
            return given.Takes.HasFlag(FormatOptions.Separator) ? FindRows(context, given) ?? given : given;

        string extension = input.Extension;
        var named = Array.Find(Importer.Formats, format => format.Extensions.Contains(extension));
        if (BinaryRows(input) is { } binary)
            return binary;
        if (named?.OpenRows != null && BinaryFiles.IsZip(input.Bytes.Head))
            return named;
        if (named == null && BinaryFiles.IsZip(input.Bytes.Head))
            return Importer.Named(Gtfs.Name);
        if (named is { MayBeFolder: true } && BinaryFiles.IsZip(input.Bytes.Head))
            return named;
        return ChooseByText(context, named, extension);
    }

    /// <summary>The lock file that a path stands for, if it is a folder with one and with no GTFS feed.</summary>
    public static string? LockFileFor(string path, ReadOptions options)
    {
        if (!SystemPath.IsFolder(path))
            return null;
        var given = options.Format == null ? null : Importer.Named(options.Format);
        return given == null && GtfsFeed.IsIn(path) ? null : LockFileFolder.Find(path, given);
    }

    /// <summary>
    /// The format of a table that nothing else has told of: edges, unless its headings or options are of visits.
    /// </summary>
    public static Format ChooseTable(ReadContext context)
    {
        if (VisitTable.IsMeantBy(context.Picks))
            return Importer.Named(VisitTable.Name);
        var edges = Importer.Named(EdgeTable.Name);
        return context.Picks.HasEnd ? edges : edges with { Read = UnnamedTableFormat.Read };
    }

    /// <summary>What holds the rows of a file that is known to be a table, if it is not plain text.</summary>
    /// <param name="context">The file.</param>
    /// <param name="table">The format of the table; null for pairs.</param>
    public static Format? FindRows(ReadContext context, Format? table)
    {
        if (BinaryRows(context.Input) is { } binary)
            return binary;
        if (context.Options.Separator != null || !JsonShapes.Start().IsMatch(StartOf(context.Window)))
            return null;
        bool isObjectOfLists = table?.Name == AdjacencyLists.Name && AdjacencyLists.IsJson(context);
        return !isObjectOfLists && JsonShapes.IsRows(context.Window) ? Importer.Named(JsonRows.Name) : null;
    }

    private static Format ChooseForFolder(InputFile folder, Format? given)
    {
        bool mayBeParts = given == null || given.Takes.HasFlag(FormatOptions.Separator);
        if (given?.Name == ParquetRows.Name || (mayBeParts && HoldsParts(folder.Name, given)))
            return Importer.Named(ParquetRows.Name);
        if (given is { MayBeFolder: false })
            throw folder.Error(
                $"this is a folder, and it has nothing that the {given.Name} format reads. Name a file."
            );
        if (given == null && !GtfsFeed.IsIn(folder.Name))
            throw folder.Error(LockFileFolder.Refusal(folder.Name));
        return Importer.Named(Gtfs.Name);
    }

    /// <summary>A feed stays a feed, whatever lies beside its tables.</summary>
    private static bool HoldsParts(string folder, Format? given) =>
        (given != null || !GtfsFeed.IsIn(folder)) && ParquetFolder.HasParts(folder);

    private static Format? BinaryRows(InputFile input)
    {
        if (BinaryFiles.IsParquet(input.Bytes.Head))
            return Importer.Named(ParquetRows.Name);
        return SheetRows.Starts(input.Bytes.Head) ? Importer.Named(SheetRows.Name) : null;
    }

    private static Format ChooseByText(ReadContext context, Format? named, string extension)
    {
        string text = StartOf(context.Window);
        if (extension is ".jsonl" or ".ndjson" && text is ['{' or '[', ..])
            return Importer.Named(JsonRows.Name);
        if (JsonShapes.Start().IsMatch(text) || (extension == ".json" && text is ['{' or '[', ..]))
            return Importer.Named(JsonShapes.FormatOf(context));
        var marked = Array.Find(Importer.Formats, format => format.Mark?.Invoke().IsMatch(text) == true);
        if (marked != null && named?.Mark != null)
            return named;
        if (marked != null && !(marked.HasRows && DescribesTable(context)))
            return marked;
        string fileName = Path.GetFileName(context.Input.Name);
        if (marked == null && Array.Find(Importer.Formats, format => format.LockFiles.Contains(fileName)) is { } locked)
            return text != ""
                ? locked
                : throw context.Input.Error("the lock file is empty. Make it again with its tool.");
        var foreign = marked == null ? ForeignFormats.Recognise(text, extension, context.Window) : null;
        if (foreign != null && named?.Mark != null)
            return named with { Read = own => ReadOrRefuse(own, named, foreign) };
        if (foreign != null)
            throw context.Input.Error(foreign.Refusal);
        // A text is no Parquet or xlsx, whatever its name.
        return named is { OpenRows: null } ? named : ChooseTable(context);
    }

    /// <summary>
    /// A format with a grammar proves itself by being read. If it fails, the other is the better cause.
    /// </summary>
    private static void ReadOrRefuse(ReadContext context, Format named, ForeignFormat foreign)
    {
        try
        {
            named.Read(context);
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            throw context.Input.Error(foreign.Refusal);
        }
    }

    private static bool DescribesTable(ReadContext context) =>
        context.Picks.HasEnd || context.Options.Separator != null || context.Options.Header != null;

    private static string StartOf(TextWindow window)
    {
        window.ExtendIfEmpty();
        var text = window.Text.Span;
        return Encoding.UTF8.GetString(text[..Math.Min(text.Length, MostBytes)]).TrimStart();
    }
}
