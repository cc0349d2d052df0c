namespace FastReach.Measure.Suites;

/// <summary>Each reader at one size and at ten times that, and a GTFS feed beside <c>unzip</c>.</summary>
internal static class FormatSuite
{
    public static void Run()
    {
        using var files = new Workspace();
        var table = new Table("formats", "format", "200,000 edges", "2,000,000 edges", "time grows", "memory grows");
        foreach (
            string format in new[]
            {
                "edges",
                "paths",
                "visits",
                "gtfs",
                "dimacs",
                "gra",
                "mtx",
                "ntriples",
                "graphml",
                "dot",
            }
        )
        {
            ProcessRun[] runs =
            [
                .. new[] { 200_000, 2_000_000 }.Select(edges =>
                    files.Best(
                        Workspace.Binary,
                        [
                            "build",
                            Write(files, format, edges),
                            "--format",
                            format,
                            "-o",
                            files["graph.frx"],
                            "--index",
                            "none",
                        ]
                    )
                ),
            ];
            table.Add(
                $"`{format}`",
                Table.Time(runs[0].Seconds),
                Table.Time(runs[1].Seconds),
                Table.Ratio(runs[1].Seconds / runs[0].Seconds),
                Table.Ratio((double)runs[1].PeakBytes / runs[0].PeakBytes)
            );
        }

        table.Publish();
        if (Inputs.Missing(["paths/nyc-subway.zip"], []))
            return;
        string feed = Inputs.Data("paths/nyc-subway.zip");
        double unzip = files.Best("unzip", ["-p", feed], 5).Seconds,
            build = files.Best(Workspace.Binary, ["build", feed, "-o", files["graph.frx"]], 5).Seconds;
        var subway = new Table("subway", "`unzip -p`", "`fastreach build`", "ratio");
        subway.Add(Table.Time(unzip), Table.Time(build), Table.Ratio(build / unzip));
        subway.Publish();
    }

    private static string Write(Workspace files, string format, int edges)
    {
        int nodes = edges / 4;
        var arcs = Generators.Uniform(nodes, edges);
        var visits = arcs.Select((arc, i) => $"t{i / 20},{arc.From},{i % 20}");
        if (format == "gtfs")
        {
            Directory.CreateDirectory(files["feed"]);
            files.WriteLines(
                "feed/stops.txt",
                Enumerable.Range(0, nodes).Select(node => $"{node},Stop {node}").Prepend("stop_id,stop_name")
            );
            files.WriteLines(
                "feed/trips.txt",
                Enumerable.Range(0, edges / 20).Select(trip => $"t{trip},r{trip % 9}").Prepend("trip_id,route_id")
            );
            files.WriteLines("feed/stop_times.txt", visits.Prepend("trip_id,stop_id,stop_sequence"));
            return files["feed"];
        }

        return files.WriteLines(
            "input",
            format switch
            {
                "edges" => arcs.Select(arc => $"{arc.From},{arc.To}"),
                "paths" => arcs.Chunk(20).Select(path => string.Join(',', path.Select(arc => arc.From))),
                "visits" => visits,
                "dimacs" => arcs.Select(arc => $"a {arc.From + 1} {arc.To + 1} 1").Prepend($"p sp {nodes} {edges}"),
                "gra" => arcs.Chunk(4)
                    .Select((heads, node) => $"{node}: {string.Join(' ', heads.Select(arc => arc.To))} #")
                    .Prepend($"{nodes}"),
                "mtx" => arcs.Select(arc => $"{arc.From + 1} {arc.To + 1}")
                    .Prepend($"%%MatrixMarket matrix coordinate pattern general\n{nodes} {nodes} {edges}"),
                "ntriples" => arcs.Select(arc =>
                    $"<urn:example:{arc.From}> <urn:example:links> <urn:example:{arc.To}> ."
                ),
                "graphml" => arcs.Select(arc => $"<edge source='{arc.From}' target='{arc.To}'/>")
                    .Prepend("<graphml><graph edgedefault='directed'>")
                    .Append("</graph></graphml>"),
                _ => arcs.Select(arc => $"{arc.From} -> {arc.To};").Prepend("digraph {").Append("}"),
            }
        );
    }
}
