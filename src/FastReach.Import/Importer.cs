using FastReach.Graphs;
using FastReach.Import.Formats;
using FastReach.Import.Text;
using FastReach.Kernels;

namespace FastReach.Import;

/// <summary>The input options that a format takes, beside --format and --undirected.</summary>
[Flags]
internal enum Takes
{
    Nothing = 0,
    Encoding = 1,
    Separator = 2,
    Columns = 4,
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
        new("dimacs", Dimacs.Read, Takes.Encoding, ".gr", ".dimacs"),
        new("gra", Gra.Read, Takes.Encoding, ".gra"),
    ];

    public static string FormatNames => string.Join(", ", Formats.Select(format => format.Name));

    /// <summary>Whether a file is named as stores are; such a file is never read as text.</summary>
    public static bool HasStoreName(string path) => path.EndsWith(".frx", StringComparison.OrdinalIgnoreCase);

    public static void Read(string path, ReadOptions options, Draft draft, Job job)
    {
        if (HasStoreName(path))
            throw new FastReachException(ErrorKind.BadInput, $"{path}: a .frx file is a store, not an input. Give the files that it was built from.");
        job.Begin($"reading {path}");
        using var input = InputFile.Open(path, job);
        var format = Choose(path, options);
        CheckOptions(input, format, options);
        using var reading = new Reading(input, options, draft);
        format.Read(reading);
        job.Notice(reading.Report(format.Name));
    }

    private static Format Choose(string path, ReadOptions options)
    {
        if (options.Format != null)
        {
            return Array.Find(Formats, format => format.Name == options.Format)
                ?? throw new FastReachException(ErrorKind.InvalidRequest, $"{Wording.Quote(options.Format)} is not a format. Use one of {FormatNames}.");
        }

        string extension = Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();
        return Array.Find(Formats, format => format.Extensions.Contains(extension)) ?? Formats[0];
    }

    private static void CheckOptions(InputFile input, Format format, ReadOptions options)
    {
        (string Option, bool Given, Takes Needs)[] all =
        [
            ("--encoding", options.Encoding != null, Takes.Encoding),
            ("--separator", options.Separator != null, Takes.Separator),
            ("--columns", options.Columns != null, Takes.Columns),
            ("--header", options.Header == true, Takes.Separator),
        ];
        foreach (var (option, given, needs) in all)
        {
            if (given && !format.Takes.HasFlag(needs))
                throw new FastReachException(ErrorKind.InvalidRequest, $"{input.Name}: {option} does not apply to the {format.Name} format. Leave it out, or give another --format.");
        }
    }
}
