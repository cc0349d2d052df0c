using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using nietras.SeparatedValues;

namespace FastReach.Measure.Suites;

/// <summary>Reading 900,000 named edges, beside igraph's NCOL reader and Sep.</summary>
internal static class LoadingSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        string edges = files.WriteEdges("edges.tsv", Generators.Steps(Generators.Collection()));
        double ReadWithIgraph() => Peer.Figures(files.Run(Peer.Packaged("igraph"), [edges]))[0];
        double igraph = Enumerable.Range(0, 3).Min(_ => ReadWithIgraph());
        double ours = files.Best(Workspace.Binary, ["build", edges, "-o", files.Store, "--index", "none"]).Seconds;

        long ourBytes = 0;
        long sepBytes = 0;
        double split = Timing.Best(() => ourBytes = Split(edges));
        double sep = Timing.Best(() => sepBytes = SplitWithSep(edges));
        if (ourBytes != sepBytes)
            throw new InvalidOperationException("the two readers found different cells");

        var table = new Table("loading", "job", "FastReach", "peer", "peer's time", "ratio");
        table.Add(
            "`build --index none`, the whole process",
            Table.Time(ours),
            "igraph's NCOL reader, the call alone",
            Table.Time(igraph),
            Table.Ratio(igraph / ours)
        );
        table.Add(
            "splitting the file into UTF-8 cells",
            Table.Time(split),
            "Sep, and its cells turned to UTF-8",
            Table.Time(sep),
            Table.Ratio(sep / split)
        );
        table.Publish();
    }

    private static long Split(string path)
    {
        using var input = InputFile.Open(path, new());
        using var window = new TextWindow(input, encoding: null);
        var layout = TableLayout.Detect(window, new() { Separator = "tab" }, isHeader: _ => false);
        using var table = new TableReader(window, layout);
        long bytes = 0;
        while (table.Next())
            bytes += table[0].Length + table[1].Length;
        return bytes;
    }

    private static long SplitWithSep(string path)
    {
        var options = Sep.New('\t').Reader() with
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        using var reader = options.FromFile(path);
        Span<byte> cell = stackalloc byte[256];
        long bytes = 0;
        foreach (var row in reader)
            bytes += Encoding.UTF8.GetBytes(row[0].Span, cell) + Encoding.UTF8.GetBytes(row[1].Span, cell);
        return bytes;
    }
}
