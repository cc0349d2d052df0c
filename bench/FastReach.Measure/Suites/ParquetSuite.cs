using System.Diagnostics;
using FastReach.Builders;
using FastReach.Import;
using FastReach.Reporting;
using ParquetSharp;

namespace FastReach.Measure.Suites;

/// <summary>
/// The same edges as Parquet and as CSV. Arrow's C++ library writes them, with the defaults of pandas.
/// </summary>
internal static class ParquetSuite
{
    private const int Edges = 20_000_000;
    private const int RowsPerGroup = 1 << 20;
    private const int Turns = 5;

    public static void Run()
    {
        using var files = new Workspace();
        var table = new Table(
            "parquet",
            "20,000,000 edges between",
            "reading Parquet",
            "reading CSV",
            "ratio",
            "ratio of the whole build",
            "its memory",
            "with 20 unused columns"
        );
        foreach (
            var (nodes, prefix) in new[]
            {
                (5_000_000, ""),
                (500_000, ""),
                (20_000, "package-"),
                (5_000_000, "package-"),
            }
        )
            table.Add([$"{nodes:N0} {(prefix == "" ? "numbers" : "names")}", .. Compare(files, nodes, prefix)]);
        table.Publish();
    }

    /// <summary>With no prefix, the ends are written as numbers.</summary>
    private static string[] Compare(Workspace files, int nodes, string prefix)
    {
        Arc[] arcs = [.. Generators.Uniform(nodes, Edges)];
        var lines = arcs.Select(arc => $"{prefix}{arc.From},{prefix}{arc.To}");
        string csv = files.WriteLines("edges.csv", lines.Prepend("source,target"));
        string parquet = Write(files["edges.parquet"], arcs, prefix, unusedColumns: 0);
        string wide = Write(files["wide.parquet"], arcs, prefix, unusedColumns: 20);
        files.Run("sync", []);

        var reads = Enumerable.Range(0, Turns).Select(_ => (Parquet: Read(parquet), Csv: Read(csv))).ToList();
        double readsParquet = reads.Min(turn => turn.Parquet);
        double readsCsv = reads.Min(turn => turn.Csv);
        ProcessRun Build(string input) => files.BestBuild(input, $"{input}.frx", runs: 1, "--index", "none");
        var (ofParquet, ofCsv) = Workspace.InTurns(Turns, () => Build(parquet), () => Build(csv));

        // It fails unless both give the same store.
        files.Run("cmp", [$"{parquet}.frx", $"{csv}.frx"]);
        return
        [
            Table.Time(readsParquet),
            Table.Time(readsCsv),
            Table.Ratio(readsCsv / readsParquet),
            Table.Ratio(ofCsv.Seconds / ofParquet.Seconds),
            Table.Size(ofParquet.PeakBytes),
            Table.Size(Build(wide).PeakBytes),
        ];
    }

    /// <summary>The seconds from the file to a list of edges between ids, on all threads.</summary>
    private static double Read(string path)
    {
        using var draft = new GraphDraft();
        long started = Stopwatch.GetTimestamp();
        Importer.Read(path, new(), draft, new Job { Threads = Environment.ProcessorCount });
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private static string Write(string path, Arc[] arcs, string prefix, int unusedColumns)
    {
        Column End(string name) => prefix == "" ? new Column<long>(name) : new Column<string>(name);
        var unused = Enumerable.Range(0, unusedColumns).Select(column => new Column<long>($"extra{column}"));
        using var writer = new ParquetFileWriter(path, [End("source"), End("target"), .. unused], Compression.Snappy);
        foreach (Arc[] rows in arcs.Chunk(RowsPerGroup))
        {
            using var group = writer.AppendRowGroup();
            WriteColumn(group, Array.ConvertAll(rows, arc => (long)arc.From), prefix);
            WriteColumn(group, Array.ConvertAll(rows, arc => (long)arc.To), prefix);
            for (int column = 0; column < unusedColumns; column++)
                WriteColumn(group, Array.ConvertAll(rows, arc => (long)arc.From % 1000), prefix: "");
        }

        writer.Close();
        return path;
    }

    private static unsafe void WriteColumn(RowGroupWriter group, long[] nodes, string prefix)
    {
        using var column = group.NextColumn();
        if (column is ColumnWriter<long> numbers)
        {
            numbers.WriteBatch(nodes);
            return;
        }

        byte[] text = System.Text.Encoding.ASCII.GetBytes(string.Concat(nodes.Select(node => prefix + node)));
        short[] definitionLevels = [.. nodes.Select(_ => (short)1)];
        var names = new ByteArray[nodes.Length];
        fixed (byte* start = text)
        {
            byte* next = start;
            for (int row = 0; row < nodes.Length; row++)
            {
                names[row] = new((nint)next, (prefix + nodes[row]).Length);
                next += names[row].Length;
            }

            ((ColumnWriter<ByteArray>)column).WriteBatch(names.Length, definitionLevels, repLevels: null, names);
        }
    }
}
