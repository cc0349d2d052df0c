using System.Text.Unicode;
using FastReach.Queries;

namespace FastReach.Measure.Suites;

/// <summary>Random graphs that do not fit the memory of their builds, piped from their generator.</summary>
internal static class BillionSuite
{
    /// <summary>The store takes 27 bytes an edge, and the working files less.</summary>
    private const int DiskBytesPerEdge = 56;
    private const int SampledEdges = 1000;

    public static void Run()
    {
        var table = new Table(
            "billion",
            "edges",
            "`--memory`",
            "build",
            "peak memory",
            "store",
            "the first `reach`",
            "`reach`",
            "`path`"
        );
        (long Edges, string? Memory)[] builds = [(200_000_000, "2GiB"), (1_000_000_000, null)];
        long needed = builds[^1].Edges * DiskBytesPerEdge;
        if (new DriveInfo(Path.GetTempPath()).AvailableFreeSpace < needed)
        {
            Console.WriteLine($"skipped, for want of {Table.Size(needed)} in {Path.GetTempPath()}\n");
            return;
        }

        foreach (var (edges, memory) in builds)
            AddRow(table, edges, memory);
        table.Publish();
    }

    private static void AddRow(Table table, long edges, string? memory)
    {
        using var files = new Workspace();
        var sample = new List<Arc>();
        string[] limit = memory == null ? [] : ["--memory", memory];
        var build = files.Run(
            Workspace.Binary,
            ["build", "-", "-o", files.Store, .. limit],
            feed: pipe => Generate(edges, pipe, sample)
        );
        Console.WriteLine($"{build.Messages}in {Table.Time(build.Seconds)} and {Table.Size(build.PeakBytes)}");
        var first = files.Best(
            Workspace.Binary,
            ["reach", files.Store, $"n{sample[0].From}", $"n{sample[0].To}"],
            runs: 2
        );

        using var engine = Engine.Open(files.Store, verify: true);
        RequireEdges(engine, sample);
        var (reach, path) = ScaleSuite.TimeQueries(engine, plainSearches: 3);
        table.Add(
            $"{edges:N0}",
            memory ?? "default",
            Table.Time(build.Seconds),
            Table.Size(build.PeakBytes),
            Table.Size(new FileInfo(files.Store).Length),
            Table.Time(first.Seconds),
            Table.Time(reach.Seconds),
            Table.Time(path.Seconds)
        );
    }

    private static void Generate(long edges, Stream pipe, List<Arc> sample)
    {
        const int LongestLine = 32;
        byte[] buffer = new byte[1 << 16];
        int length = 0;
        long untilSample = 0;
        foreach (var arc in Generators.Uniform((int)(edges / 4), edges))
        {
            if (untilSample-- == 0)
            {
                sample.Add(arc);
                untilSample = edges / SampledEdges;
            }

            Utf8.TryWrite(buffer.AsSpan(length), $"n{arc.From}\tn{arc.To}\n", out int written);
            length += written;
            if (length + LongestLine <= buffer.Length)
                continue;
            pipe.Write(buffer, 0, length);
            length = 0;
        }

        pipe.Write(buffer, 0, length);
    }

    /// <summary>Searches would agree with each other on a wrong graph too.</summary>
    private static void RequireEdges(Engine engine, List<Arc> sample)
    {
        var graph = engine.Graph;
        foreach (var arc in sample)
        {
            int from = IdChecks.OfNode(graph, $"n{arc.From}");
            int to = IdChecks.OfNode(graph, $"n{arc.To}");
            if (!graph.Forward.Neighbours(from).Contains(to) || !graph.Backward.Neighbours(to).Contains(from))
                throw new InvalidOperationException($"the store lacks the edge from n{arc.From} to n{arc.To}");
        }
    }
}
