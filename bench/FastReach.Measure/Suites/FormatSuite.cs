namespace FastReach.Measure.Suites;

/// <summary>Readers at one size and at ten times that, and a GTFS feed beside <c>unzip</c>.</summary>
internal static class FormatSuite
{
    private const int VisitsPerTrip = 20;
    private const int Degree = 4;

    public static void Run()
    {
        using var files = new Workspace();
        MeasureReaders(files);
        MeasureSubway(files);
    }

    private static void MeasureReaders(Workspace files)
    {
        var table = new Table("formats", "format", "200,000 edges", "2,000,000 edges", "time grows", "memory grows");
        string[] formats =
        [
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
            "jsonl",
            "node-link",
            "cyclonedx",
            "gexf",
            "xes",
            "gml",
            "turtle",
        ];
        foreach (string format in formats)
        {
            var small = Build(files, format, edges: 200_000);
            var large = Build(files, format, edges: 2_000_000);
            table.Add(
                $"`{format}`",
                Table.Time(small.Seconds),
                Table.Time(large.Seconds),
                Table.Ratio(large.Seconds / small.Seconds),
                Table.Ratio((double)large.PeakBytes / small.PeakBytes)
            );
        }

        table.Publish();
    }

    private static void MeasureSubway(Workspace files)
    {
        if (Inputs.Missing(data: ["paths/nyc-subway.zip"], peers: []))
            return;
        string feed = Inputs.Data("paths/nyc-subway.zip");
        double unzip = files.Best("unzip", ["-p", feed], runs: 5).Seconds;
        double build = files.Best(Workspace.Binary, ["build", feed, "-o", files.Store], runs: 5).Seconds;
        var table = new Table("subway", "`unzip -p`", "`fastreach build`", "ratio");
        table.Add(Table.Time(unzip), Table.Time(build), Table.Ratio(build / unzip));
        table.Publish();
    }

    private static ProcessRun Build(Workspace files, string format, int edges)
    {
        string input = format == "gtfs" ? WriteFeed(files, edges) : files.WriteLines("input", Lines(format, edges));
        return files.Best(Workspace.Binary, ["build", input, "--format", format, "-o", files.Store, "--index", "none"]);
    }

    private static string WriteFeed(Workspace files, int edges)
    {
        var stops = Enumerable.Range(0, edges / Degree).Select(node => $"{node},Stop {node}");
        var trips = Enumerable.Range(0, edges / VisitsPerTrip).Select(trip => $"t{trip},r{trip % 9}");
        Directory.CreateDirectory(files["feed"]);
        files.WriteLines("feed/stops.txt", stops.Prepend("stop_id,stop_name"));
        files.WriteLines("feed/trips.txt", trips.Prepend("trip_id,route_id"));
        files.WriteLines("feed/stop_times.txt", Lines("visits", edges).Prepend("trip_id,stop_id,stop_sequence"));
        return files["feed"];
    }

    private static IEnumerable<string> Lines(string format, int edges)
    {
        int nodes = edges / Degree;
        var arcs = Generators.Uniform(nodes, edges);
        return format switch
        {
            "edges" => arcs.Select(arc => $"{arc.From},{arc.To}"),
            "paths" => arcs.Chunk(VisitsPerTrip).Select(path => string.Join(',', path.Select(arc => arc.From))),
            "visits" => arcs.Select((arc, i) => $"t{i / VisitsPerTrip},{arc.From},{i % VisitsPerTrip}"),
            "dimacs" => arcs.Select(arc => $"a {arc.From + 1} {arc.To + 1} 1").Prepend($"p sp {nodes} {edges}"),
            "gra" => arcs.Chunk(Degree)
                .Select((heads, node) => $"{node}: {string.Join(' ', heads.Select(arc => arc.To))} #")
                .Prepend($"{nodes}"),
            "mtx" => arcs.Select(arc => $"{arc.From + 1} {arc.To + 1}")
                .Prepend($"%%MatrixMarket matrix coordinate pattern general\n{nodes} {nodes} {edges}"),
            "ntriples" => arcs.Select(arc => $"<urn:example:{arc.From}> <urn:example:links> <urn:example:{arc.To}> ."),
            "graphml" => arcs.Select(arc => $"<edge source='{arc.From}' target='{arc.To}'/>")
                .Prepend("<graphml><graph edgedefault='directed'>")
                .Append("</graph></graphml>"),
            "jsonl" => arcs.Select(Link),
            "node-link" => JsonList("{\"nodes\": [], \"links\": [", arcs.Select(Link)),
            "cyclonedx" => JsonList(
                "{\"dependencies\": [",
                arcs.Select(arc => $"{{\"ref\": \"{arc.From}\", \"dependsOn\": [\"{arc.To}\"]}}")
            ),
            "gexf" => arcs.Select(arc => $"<edge source='{arc.From}' target='{arc.To}'/>")
                .Prepend("<gexf><graph defaultedgetype='directed'><edges>")
                .Append("</edges></graph></gexf>"),
            "xes" => arcs.Select(arc => $"<event><string key='concept:name' value='{arc.From}'/></event>")
                .Chunk(VisitsPerTrip)
                .Select(events => $"<trace>{string.Concat(events)}</trace>")
                .Prepend("<log>")
                .Append("</log>"),
            "gml" => arcs.Select(arc => $"edge [ source {arc.From} target {arc.To} ]")
                .Prepend("graph [ directed 1")
                .Append("]"),
            "turtle" => arcs.Select(arc => $":{arc.From} :links :{arc.To} .").Prepend("@prefix : <urn:example:> ."),
            _ => arcs.Select(arc => $"{arc.From} -> {arc.To};").Prepend("digraph {").Append("}"),
        };
    }

    private static string Link(Arc arc) => $"{{\"source\": {arc.From}, \"target\": {arc.To}}}";

    /// <summary>Ends an object whose last member is a list.</summary>
    private static IEnumerable<string> JsonList(string opening, IEnumerable<string> items) =>
        items.Select((item, i) => i == 0 ? item : "," + item).Prepend(opening).Append("]}");
}
