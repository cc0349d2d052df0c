using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Formats.Rdf;
using FastReach.Import.Formats.Transit;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import;

/// <summary>The input options that a format takes, beside --format and --undirected.</summary>
[Flags]
internal enum Takes
{
    Encoding = 1,
    Separator = 2,
    Columns = 4,
    Names = 8,
    Table = Encoding | Separator | Columns,
}

/// <summary>A format, with the extensions by which it is known.</summary>
internal sealed record Format(string Name, Action<Reading> Read, Takes Takes, params string[] Extensions);

/// <summary>Tells a file's format, reads it into a draft, and reports how.</summary>
internal static class Importer
{
    public static readonly Format[] Formats =
    [
        new("edges", EdgeTable.Read, Takes.Table),
        new("paths", PathLines.Read, Takes.Encoding | Takes.Separator, ".paths", ".ngram"),
        new("visits", VisitTable.Read, Takes.Table),
        new("gtfs", Gtfs.Read, Takes.Encoding | Takes.Names, ".zip"),
        new("dimacs", Dimacs.Read, Takes.Encoding, ".gr", ".dimacs"),
        new("gra", Gra.Read, Takes.Encoding, ".gra"),
        new("mtx", MatrixMarket.Read, Takes.Encoding, ".mtx"),
        new("ntriples", NTriples.Read, Takes.Encoding, ".nt"),
        new("graphml", GraphMl.Read, Takes.Encoding | Takes.Names, ".graphml"),
        new("dot", Dot.Read, Takes.Encoding | Takes.Names, ".dot", ".gv"),
    ];

    public static string FormatNames => string.Join(", ", Formats.Select(format => format.Name));

    /// <summary>Whether a file is named as stores are; such a file is never read as text.</summary>
    public static bool HasStoreName(string path) => path.EndsWith(".frx", StringComparison.OrdinalIgnoreCase);

    public static void Read(string path, ReadOptions options, Draft draft, Job job)
    {
        if (HasStoreName(path))
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{path}: a .frx file is a store, not an input. Give the files that it was built from."
            );
        job.Begin($"reading {path}");
        using var input = Directory.Exists(path) ? new InputFile(path, Stream.Null, 0, job) : InputFile.Open(path, job);
        var format = Choose(input, options);
        if (Directory.Exists(path) && format.Name != "gtfs")
            throw input.Error("this is a folder, and only a GTFS feed can be one. Name a file.");
        CheckOptions(input, format, options);
        using var reading = new Reading(input, options, draft) { FormatName = format.Name };
        format.Read(reading);
        job.Notice(reading.Report());
    }

    private static Format Choose(InputFile input, ReadOptions options)
    {
        string extension = Path.GetExtension(
                input.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? input.Name[..^3] : input.Name
            )
            .ToLowerInvariant();
        bool isTable = options.Columns != null || options.Separator != null || options.Header != null;
        string? name =
            options.Format
            ?? Array
                .Find(Formats, format => format.Extensions.Contains(extension) && !Directory.Exists(input.Name))
                ?.Name
            ?? (isTable ? null : FormatSniffer.Sniff(input));
        if (name == null && options.Columns == null)
            return Formats[0] with { Read = AnyTable.Read };
        name ??= options.Columns!.Split(',').Any(pick => pick.Split('=')[0].Trim() is "path" or "node" or "order")
            ? "visits"
            : "edges";
        return Array.Find(Formats, format => format.Name == name)
            ?? throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{Wording.Quote(name)} is not a format. Use one of {FormatNames}."
            );
    }

    private static void CheckOptions(InputFile input, Format format, ReadOptions options)
    {
        (string Option, bool Given, Takes Needs)[] all =
        [
            ("--encoding", options.Encoding != null, Takes.Encoding),
            ("--separator", options.Separator != null, Takes.Separator),
            ("--columns", options.Columns != null, Takes.Columns),
            ("--header", options.Header == true, Takes.Separator),
            ("--names label", options.UseDisplayNames, Takes.Names),
        ];
        foreach (var (option, given, needs) in all)
        {
            if (given && !format.Takes.HasFlag(needs))
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{input.Name}: {option} does not apply to the {format.Name} format. Leave it out, or give another --format."
                );
        }
    }
}
