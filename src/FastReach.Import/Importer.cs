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

/// <summary>Tells a file's format, reads it into a draft, and reports how.</summary>
internal static class Importer
{
    public static readonly Format[] Formats =
    [
        new(EdgeTable.Name, EdgeTable.Read, Takes.Table),
        new(PathLines.Name, PathLines.Read, Takes.Encoding | Takes.Separator, ".paths", ".ngram"),
        new(VisitTable.Name, VisitTable.Read, Takes.Table),
        new(Gtfs.Name, Gtfs.Read, Takes.Encoding | Takes.Names, ".zip") { MayBeFolder = true },
        new(Dimacs.Name, Dimacs.Read, Takes.Encoding, ".gr", ".dimacs"),
        new(Gra.Name, Gra.Read, Takes.Encoding, ".gra"),
        new(MatrixMarket.Name, MatrixMarket.Read, Takes.Encoding, ".mtx"),
        new(NTriples.Name, NTriples.Read, Takes.Encoding, ".nt"),
        new(GraphMl.Name, GraphMl.Read, Takes.Encoding | Takes.Names, ".graphml"),
        new(Dot.Name, Dot.Read, Takes.Encoding | Takes.Names, ".dot", ".gv"),
    ];

    public static string FormatNames => string.Join(", ", Formats.Select(format => format.Name));

    /// <summary>Whether a file is named as stores are; such a file is never read as text.</summary>
    public static bool HasStoreName(string path) => path.EndsWith(".frx", StringComparison.OrdinalIgnoreCase);

    public static void Read(string path, ReadOptions options, Draft draft, Job job)
    {
        if (HasStoreName(path))
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{path}: a .frx file is a store, not an input. Give the files that it was built from."
            );
        }

        job.Begin($"reading {path}");
        bool isFolder = Directory.Exists(path);
        using var input = isFolder ? new InputFile(path, Stream.Null, length: 0, job) : InputFile.Open(path, job);
        var format = Choose(input, options);
        if (isFolder && !format.MayBeFolder)
            throw input.Error("this is a folder, and only a GTFS feed can be one. Name a file.");
        CheckOptions(input, format, options);
        using var reading = new Reading(input, options, draft) { FormatName = format.Name };
        format.Read(reading);
        draft.Inputs.Add(input.Name);
        job.Notice(reading.Report());
    }

    private static Format Choose(InputFile input, ReadOptions options)
    {
        if (options.Format != null)
            return Named(options.Format);
        if (ByExtension(input.Name) is { } format)
            return format;
        if (options.Columns != null)
            return Named(VisitTable.IsMeantBy(options.Columns) ? VisitTable.Name : EdgeTable.Name);
        bool isTable = options.Separator != null || options.Header != null;
        if (!isTable && FormatSniffer.Sniff(input) is { } sniffed)
            return Named(sniffed);
        return Named(EdgeTable.Name) with { Read = AnyTable.Read };
    }

    private static Format Named(string name) =>
        Array.Find(Formats, format => format.Name == name)
        ?? throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{Wording.Quote(name)} is not a format. Use one of {FormatNames}."
        );

    private static Format? ByExtension(string path)
    {
        const string Packed = ".gz";
        string unpacked = path.EndsWith(Packed, StringComparison.OrdinalIgnoreCase) ? path[..^Packed.Length] : path;
        string extension = Path.GetExtension(unpacked).ToLowerInvariant();
        return Array.Find(Formats, format => format.Extensions.Contains(extension) && !Directory.Exists(path));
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
            {
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{input.Name}: {option} does not apply to the {format.Name} format. "
                        + "Leave it out, or give another --format."
                );
            }
        }
    }
}
