using System.Text.RegularExpressions;
using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Formats.Packages;
using FastReach.Import.Formats.Packages.Bills;
using FastReach.Import.Formats.Packages.Java;
using FastReach.Import.Formats.Packages.JavaScript;
using FastReach.Import.Formats.Packages.Python;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Formats.Rdf;
using FastReach.Import.Formats.Transit;
using FastReach.Import.Parquet;
using FastReach.Import.Rows;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import;

/// <summary>The register of formats. It reads a file into a draft, and reports how.</summary>
internal static class Importer
{
    public static readonly Format[] Formats =
    [
        new(EdgeTable.Name, EdgeTable.Read, FormatOptions.Table),
        new(AdjacencyLists.Name, AdjacencyLists.Read, FormatOptions.Lines, ".adjlist"),
        new(AdjacencyMatrix.Name, AdjacencyMatrix.Read, FormatOptions.Lines),
        new(PathLines.Name, PathLines.Read, FormatOptions.Lines, ".paths", ".ngram"),
        new(VisitTable.Name, VisitTable.Read, FormatOptions.Table),
        new(Gtfs.Name, Gtfs.Read, FormatOptions.Names, ".zip") { MayBeFolder = true },
        new(Dimacs.Name, Dimacs.Read, FormatOptions.None, ".gr", ".dimacs")
        {
            Mark = FormatSignatures.Dimacs,
            HasRows = true,
        },
        new(Gra.Name, Gra.Read, FormatOptions.None, ".gra") { Mark = FormatSignatures.Gra },
        new(MatrixMarket.Name, MatrixMarket.Read, FormatOptions.None, ".mtx")
        {
            Mark = FormatSignatures.MatrixMarket,
            HasRows = true,
        },
        new(NTriples.QuadsName, NTriples.ReadQuads, FormatOptions.None, ".nq")
        {
            Mark = FormatSignatures.NQuads,
            HasRows = true,
        },
        new(NTriples.Name, NTriples.Read, FormatOptions.None, ".nt")
        {
            Mark = FormatSignatures.NTriples,
            HasRows = true,
        },
        new(GraphMl.Name, GraphMl.Read, FormatOptions.Columns | FormatOptions.Names, ".graphml")
        {
            Mark = FormatSignatures.GraphMl,
        },
        new(Dot.Name, Dot.Read, FormatOptions.Columns | FormatOptions.Names, ".dot", ".gv")
        {
            Mark = FormatSignatures.Dot,
        },
        InRows(ParquetRows.Name, ParquetRows.Open, FormatOptions.Columns, ".parquet"),
        InRows(SheetRows.Name, SheetRows.Open, FormatOptions.Columns | FormatOptions.Header, ".xlsx", ".xlsm"),
        InRows(JsonRows.Name, JsonRows.Open, FormatOptions.Columns | FormatOptions.Header),
        new(NodeLink.Name, NodeLink.Read, FormatOptions.Columns | FormatOptions.Names),
        new(Gml.Name, Gml.Read, FormatOptions.Columns | FormatOptions.Names) { Mark = FormatSignatures.Gml },
        new(Gexf.Name, Gexf.Read, FormatOptions.Columns | FormatOptions.Names, ".gexf")
        {
            Mark = FormatSignatures.Gexf,
        },
        new(Pajek.Name, Pajek.Read, FormatOptions.Columns | FormatOptions.Names, ".paj")
        {
            Mark = FormatSignatures.Pajek,
        },
        new(Turtle.Name, Turtle.Read, FormatOptions.None, ".ttl") { Mark = FormatSignatures.Turtle },
        new(Obo.Name, Obo.Read, FormatOptions.Names, ".obo") { Mark = FormatSignatures.Obo },
        new(Xes.Name, Xes.Read, FormatOptions.None, ".xes") { Mark = FormatSignatures.Xes },
        new(Gfa.Name, Gfa.Read, FormatOptions.None, ".gfa") { Mark = FormatSignatures.Gfa, HasRows = true },
        new(Npm.Name, Npm.Read, FormatOptions.Names) { LockFiles = ["package-lock.json", "npm-shrinkwrap.json"] },
        LockFile(Yarn.Name, Yarn.Read, Yarn.Mark, "yarn.lock"),
        LockFile(Pnpm.Name, Pnpm.Read, Pnpm.Mark, "pnpm-lock.yaml"),
        LockFile(Cargo.Name, Cargo.Read, PackageSignatures.Cargo, "Cargo.lock"),
        new(NuGet.Name, NuGet.Read, FormatOptions.Names) { LockFiles = [NuGet.LockFile, NuGet.AssetsBelow] },
        LockFile(Uv.Name, Uv.Read, PackageSignatures.Uv, "uv.lock"),
        LockFile(Poetry.Name, Poetry.Read, PackageSignatures.Poetry, "poetry.lock"),
        LockFile(Bundler.Name, Bundler.Read, PackageSignatures.Bundler, "Gemfile.lock", "gems.locked"),
        new(Composer.Name, Composer.Read, FormatOptions.Names) { LockFiles = ["composer.lock"] },
        new(Maven.Name, Maven.Read, FormatOptions.Names) { Mark = PackageSignatures.Maven },
        new(Gradle.Name, Gradle.Read, FormatOptions.Names) { Mark = PackageSignatures.Gradle },
        new(CycloneDx.Name, CycloneDx.Read, FormatOptions.Names) { Mark = BillSignatures.CycloneDx },
        new(Spdx.Name, Spdx.Read, FormatOptions.Names) { Mark = BillSignatures.Spdx },
        new(Dbt.Name, Dbt.Read, FormatOptions.Names),
    ];

    public static string FormatNames => string.Join(", ", Formats.Select(format => format.Name));

    /// <summary>Whether a file is named as stores are; such a file is never read as text.</summary>
    public static bool HasStoreName(string path) => path.EndsWith(".frx", StringComparison.OrdinalIgnoreCase);

    public static void Read(string path, ReadOptions options, GraphDraft draft, Job job)
    {
        if (HasStoreName(path))
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{path}: a .frx file is a store, not an input. Give the files that it was built from."
            );
        }

        path = FormatDetector.LockFileFor(path, options) ?? path;
        job.Begin($"reading {path}");
        draft.Nodes.UseThreads(job.Threads);
        bool isFolder = SystemPath.IsFolder(path);
        using var input = isFolder ? new InputFile(path, Stream.Null, length: 0, job) : InputFile.Open(path, job);
        using var context = new ReadContext(input, options, draft);
        var format = FormatDetector.Choose(context, isFolder);
        CheckOptions(context, format);
        context.FormatName = format.Name;
        format.Read(context);
        if (format.OpenRows == null)
            context.Finish();
    }

    public static Format Named(string name) =>
        Array.Find(Formats, format => format.Name == name)
        ?? throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{MessageText.Quote(name)} is not a format. Use one of {FormatNames}."
        );

    private static Format LockFile(string name, Action<ReadContext> read, Func<Regex> mark, params string[] files) =>
        new(name, read, FormatOptions.Names) { Mark = mark, LockFiles = files };

    private static Format InRows(
        string name,
        Func<ReadContext, RowSource> open,
        FormatOptions takes,
        params string[] extensions
    ) => new(name, file => ReadRows(file, open(file)), takes, extensions) { OpenRows = open };

    /// <summary>Reads a file's rows as a table, of the format that was given or that its headings tell.</summary>
    private static void ReadRows(ReadContext file, RowSource rows)
    {
        using var text = rows.AsText(file.Input);
        var options = rows.Settle(file.Options);
        if (options.Format == file.FormatName)
            options = options with { Format = null };
        using var table = new ReadContext(text, options, file.Draft) { Container = file };
        var format = options.Format == null ? FormatDetector.ChooseTable(table) : Named(options.Format);
        table.FormatName = format.Name;
        format.Read(table);
        table.Finish();
    }

    private static void CheckOptions(ReadContext context, Format format)
    {
        var options = context.Options;
        (string Option, bool Given, FormatOptions Needs)[] all =
        [
            ("--separator", options.Separator != null, FormatOptions.Separator),
            ("--columns", context.Picks.AreMoreThanNoWeight, FormatOptions.Columns),
            ("--header", options.Header == true, FormatOptions.Header),
            ("--names label", options.UseDisplayNames, FormatOptions.Names),
        ];
        foreach (var (option, given, needs) in all)
        {
            if (given && !format.Takes.HasFlag(needs))
            {
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"{context.Input.Name}: {option} does not apply to the {format.Name} format. "
                        + "Leave it out, or give another --format."
                );
            }
        }
    }
}
