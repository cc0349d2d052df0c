using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Formats.Rdf;
using FastReach.Import.Formats.Transit;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import;

/// <summary>The register of formats. It reads a file into a draft, and reports how.</summary>
internal static class Importer
{
    public static readonly Format[] Formats =
    [
        new(EdgeTable.Name, EdgeTable.Read, Takes.Table),
        new(AdjacencyLists.Name, AdjacencyLists.Read, Takes.Separator, ".adjlist"),
        new(AdjacencyMatrix.Name, AdjacencyMatrix.Read, Takes.Separator),
        new(PathLines.Name, PathLines.Read, Takes.Separator, ".paths", ".ngram"),
        new(VisitTable.Name, VisitTable.Read, Takes.Table),
        new(Gtfs.Name, Gtfs.Read, Takes.Names, ".zip") { MayBeFolder = true },
        new(Dimacs.Name, Dimacs.Read, Takes.None, ".gr", ".dimacs") { Mark = Marks.Dimacs, HasRows = true },
        new(Gra.Name, Gra.Read, Takes.None, ".gra") { Mark = Marks.Gra },
        new(MatrixMarket.Name, MatrixMarket.Read, Takes.None, ".mtx") { Mark = Marks.MatrixMarket, HasRows = true },
        new(NTriples.Name, NTriples.Read, Takes.None, ".nt") { Mark = Marks.NTriples, HasRows = true },
        new(GraphMl.Name, GraphMl.Read, Takes.Columns | Takes.Names, ".graphml") { Mark = Marks.GraphMl },
        new(Dot.Name, Dot.Read, Takes.Columns | Takes.Names, ".dot", ".gv") { Mark = Marks.Dot },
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
        bool isFolder = SystemPath.IsFolder(path);
        using var input = isFolder ? new InputFile(path, Stream.Null, length: 0, job) : InputFile.Open(path, job);
        using var reading = new Reading(input, options, draft);
        var format = FormatDetector.Choose(reading, isFolder);
        CheckOptions(reading, format);
        reading.FormatName = format.Name;
        format.Read(reading);
        reading.Finish();
    }

    public static Format Named(string name) =>
        Array.Find(Formats, format => format.Name == name)
        ?? throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{Wording.Quote(name)} is not a format. Use one of {FormatNames}."
        );

    private static void CheckOptions(Reading reading, Format format)
    {
        var options = reading.Options;
        (string Option, bool Given, Takes Needs)[] all =
        [
            ("--separator", options.Separator != null, Takes.Separator),
            ("--columns", reading.Picks.AreMoreThanNoWeight, Takes.Columns),
            ("--header", options.Header == true, Takes.Separator),
            ("--names label", options.UseDisplayNames, Takes.Names),
        ];
        foreach (var (option, given, needs) in all)
        {
            if (given && !format.Takes.HasFlag(needs))
            {
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{reading.Input.Name}: {option} does not apply to the {format.Name} format. "
                        + "Leave it out, or give another --format."
                );
            }
        }
    }
}
