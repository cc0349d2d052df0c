using System.Text;
using FastReach.Tests.Import;
using FastReach.Tests.Import.Formats.Packages;
using FastReach.Tests.Import.Parquet;

namespace FastReach.Tests.Soak;

/// <summary>A small file for each reader, and for each habit of the programs that write such files.</summary>
internal static class InputSamples
{
    public static readonly (string Name, string Text)[] Feed =
    [
        ("stops.txt", "stop_id,stop_name,parent_station\nA,Park,\nA1,Park north,A\nB,Mill,\nC,Mill,\nD,,\nZ,Hall,\n"),
        ("trips.txt", "route_id,trip_id\nred,T1\nblue,T2\ntransfer,T3\n"),
        (
            "stop_times.txt",
            "trip_id,stop_id,stop_sequence,pickup_type,drop_off_type,location_group_id,location_id\n"
                + "T1,B,10,0,1,,\nT2,C,1,,,,\nT1,A1,9,,,,\nT2,X,2,,,,\nT1,C,11,1,0,,\nT1,D,12,,,,\n"
                + "T3,,1,2,1,G,\nT3,,2,1,2,G,\nT3,,3,1,2,,zone\n"
        ),
        ("location_group_stops.txt", "location_group_id,stop_id\nG,A1\nG,B\nG,D\n"),
        (
            "transfers.txt",
            "from_stop_id,to_stop_id,transfer_type,from_trip_id,to_trip_id\nA,B,2,,\nB,Z,,,\nC,D,3,,\n,,4,T1,T2\n"
        ),
        ("pathways.txt", "pathway_id,from_stop_id,to_stop_id,is_bidirectional\n1,Z,C,1\n2,A1,D,0\n"),
    ];

    private static readonly Dictionary<string, string> s_texts = new()
    {
        ["header.csv"] = "Title\n\nsource,target,weight,label\r\n\"a,\"\"1\",b,1.5,x\r\n# note\nb,c,2,\né,,,\n",
        ["triples.txt"] = "a is b\nb has c\nc is 4\n",
        ["semicolons.csv"] = "sep=;\na;b;1,5\nb;c;2\n",
        ["g.paths"] = "a\tb\ta\nc\n\"d\ne\"\tb\n",
        ["visits.csv"] = "path,node,order\nT,a,2026-01-09 08:00:00\nT,b,9.1.2026 09:00\nU,a,2026-01-10T07:00:00\n",
        ["clock.csv"] = "path,node,order\nT,a,8:00:00.5\nT,b,25:10\n",
        ["numbers.csv"] = "path;node;order\nT;a;-1,5e3\nT;b;25\n",
        ["g.gr"] = "c x\np sp 3 2\na 1 2 5\ne 2 3\n",
        ["g.gra"] = "graph_for_greach\n3\n0: 1 2 #\n1: #\n",
        ["g.mtx"] = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 3 1\n",
        ["dense.mtx"] = "%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n1\n",
        ["g.nt"] = "<a> <p> <\\u00e9> .\n_:x <p> \"v\\\"\"@en .\n<a> <q> \"1\"^^<i> . # c\n",
        ["g.dot"] =
            "strict digraph g { /* c */ edge [weight=2]; a:p -> {b \"c\\\"\" + \"d\"} "
            + "-> subgraph s { <<i>> } [label=x]; k=v // c\n -1.5 }",
        ["g.graphml"] = Samples.GraphMl,
        ["g.adjlist"] = "# lists\na: b c d\nb -> c\nd\n",
        ["matrix.csv"] = ",shop,web,db\nshop,0,2,\nweb,0,0,1.5\ndb,1,0,0\n",
        ["matrix.txt"] = "0 1 0 0\n0 0 2 0\n1 0 0 1\n0 0 0 0\n",
        ["networkx.txt"] =
            "a b {'weight': 2, 'label': 'x\\'y'}\nb c {}\nc d {'k': [1, (2, {'z': None})], \"w\": 1e3}\n",
        ["psql.txt"] =
            " source | target | weight\n--------+--------+-------\n a      | b      |  1\n b | c | 2\n(2 rows)\n",
        ["mysql.txt"] =
            "+-----+-----+\n| src | dst |\n+-----+-----+\n| a   | b   |\n+-----+-----+\n1 row in set (0.00 sec)\n",
        ["table.md"] = "| from | to |\n|:--|--:|\n| a | b |\n| b | c |\n",
        ["counted.txt"] = "32 31\n" + string.Concat(Enumerable.Range(1, 31).Select(node => $"{node} {node + 1}\n")),
        ["out.konect"] = "% bip weighted\n% 3 2 2\n1 1 2 1700000000\n1 2 1 1700000001\n2 1 4 1700000002\n",
        ["snap.txt"] = "# Undirected graph: g\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
        ["neo4j.csv"] = ":START_ID(User),:END_ID(Team),:TYPE,cost:float\n1,1,IN,2\n2,1,OWNS,0.5\n",
        ["pandas.csv"] = ",source,target,km\n0,1.0,2,5\n1,2,NULL,6\n2,2.0,\"[3, 4]\",7\n",
        ["r.txt"] = "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" 3\n",
        ["gephi.csv"] = "Source,Target,Type,Weight\na,b,Undirected,1\nb,c,Directed,2\n",
        ["roads.csv"] = "id,source,target,cost,reverse_cost\n1,1,2,1,-1\n2,2,3,-1,2\n",
        ["airports.csv"] = "airline,from_airport,to_airport,stops\nXY,AMS,OSL,0\nXY,OSL,TRD,1\n",
        ["arrows.paths"] = "a -> b -> c\nc -> a\n",
        ["log.csv"] = "path,node,date,time\nT,a,2026-01-09,08:00\nT,b,9 Jan 2026,9:00:01\nU,a,31.01.2026,07:00\n",
        ["zones.csv"] = "path,node,order,label\nT,a,2026-01-09T08:00:00Z,\nT,b,2026-01-09T08:00:00.5+01:00,x\n",
        ["skew.mtx"] = "%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 2\n2 1 4\n3 1 -1\n",
        ["complex.mtx"] = "%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 -1\n0 0\n",
        ["keys.dot"] = "graph { node [label=\"\\N\"]; a [label=A]; a -- b [key=k, cost=2]; b -- a [key=k]; \"\" -- a }",
        ["g.gml"] = GraphSamples.Gml,
        ["g.gexf"] = GraphSamples.Gexf,
        ["g.net"] = GraphSamples.Pajek,
        ["g.json"] = GraphSamples.NodeLink,
        ["mixed.gml"] = "graph [ node [ id 1 id 3 ] node [ id 2 ] edge [ source 1 target 2 directed 1 source 2 ] ]",
        ["titled.net"] =
            "A title\n*vertices 3 1\n0 'a b'\n-7 \"c \"d\" e\" 0.0\n9 \"&#34;\\\\\"\n"
            + "*arcs\n0 9 1 type x\n*matrix\n1 0\n",
        ["graphology.json"] = """
            {"options": {"type": "mixed"}, "nodes": [{"key": "a", "attributes": {"id": 1}}, {"key": [0, 1]}],
              "edges": [{"source": {"id": "a"}, "target": [0, 1], "undirected": true, "attributes": {"from": 2}}]}
            """,
        ["cytoscape.json"] = """
            {"multigraph": false, "elements": {"nodes": [{"data": {"id": "1", "value": "a"}}],
              "edges": [{"data": {"source": "a", "target": "a", "weight": 2}}]}}
            """,
        ["elements.json"] = """[{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "a"}}]""",
        ["escapes.obo"] = "[Term]\nid: X\\:1!c\nname: a\\W{b} \\\nc {d=\"}\", e=f} ! g\nis_a: X:1{h=\"i\"}\n",
        ["timed.xes"] = """
            <log><trace>
              <event><string key="concept:name" value="a"/>
                <date key="time:timestamp" value="2026-01-09T08:00:00Z"/></event>
              <event><date key="time:timestamp" value="2026-01-09T08:00:00.5Z"/>
                <string key="concept:name" value="b"/></event>
            </trace></log>
            """,
        ["tabs.txt"] = "4 3\n0\t1\n1\t2\n2\t3\n",
        ["g.ttl"] = GraphSamples.Turtle,
        ["g.nq"] = "<a> <p> <b> <g> .\n_:x <p> \"v\"@en _:g .\n",
        ["g.obo"] = GraphSamples.Obo,
        ["g.xes"] = GraphSamples.Xes,
        ["g.gfa"] = GraphSamples.Gfa,
        ["g.jsonl"] = GraphSamples.JsonLines,
        ["targets.jsonl"] =
            "{\"id\": \"a\", \"needs\": [\"b\", 1], \"x\": {\"y\": [[]]}}\n{\"id\": \"b\", \"needs\": []}\n",
        ["rows.json"] = "[[\"a\", \"b\", 1], [\"b\", \"c\", 2.5]]",
        ["lists.json"] = "{\"a\": [\"b\", 1], \"c\": null}",
        ["package-lock.json"] = PackageSamples.Npm,
        ["npm-shrinkwrap.json"] = PackageSamples.NpmVersion1,
        ["Cargo.lock"] = PackageSamples.Cargo,
        ["project.assets.json"] = PackageSamples.NuGetAssets,
        ["packages.lock.json"] = PackageSamples.NuGetLock,
        ["g.cdx.json"] = PackageSamples.CycloneDx,
        ["g.spdx.json"] = PackageSamples.Spdx,
        ["manifest.json"] = PackageSamples.Dbt,
        ["g.mmd"] = "graph TD\n a --> b\n b --> c\n",

        ["g.yaml"] = "---\na:\n  - b\n  - c\n",
        ["g.graph"] = "% METIS\n3 2\n2\n1 3\n2\n",
    };

    /// <summary>The samples by file name.</summary>
    public static IReadOnlyDictionary<string, byte[]> All { get; } = Encode();

    private static Dictionary<string, byte[]> Encode()
    {
        var files = s_texts.ToDictionary(sample => sample.Key, sample => Encoding.UTF8.GetBytes(sample.Value));
        foreach (var (name, text) in JavaScriptSamples.Files.Concat(BillSamples.Files).Concat(LockFileSamples.Files))
            files.Add(name, Encoding.UTF8.GetBytes(text));
        files["g.zip"] = Samples.Zip(Samples.Feed);
        files["g.csv.gz"] = Samples.Gzip("a,b\nb,c\n");
        files["g.zst"] = Packed.Zstd("a,b\nb,c\n");
        files["g.bz2"] = Packed.Bzip2("a,b\nb,c\n");
        files["g.xz"] = Packed.Xz;
        files["g.parquet"] = Packed.Parquet("source,target,weight\na,b,1\nb,c,\nc,a,2.5\n");
        foreach (var (name, bytes) in ArrowFile.Samples())
            files[name] = bytes;
        files["g.xlsx"] = Packed.Workbook("source,target,weight\na,b,1\nb,c,\n");
        files["merged.xlsx"] = Packed.Workbook("source,target\na_x0041_,b\n,c\nd,\n", merged: "A2:A3 B3:B4");
        files["joined.bz2"] = [.. Packed.Bzip2("a,b\n"), .. Packed.Bzip2("b,c\n")];
        files["utf16.csv"] = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("from\tto\n😀\tb\n")];
        files["utf32.csv"] = [.. Encoding.UTF32.GetPreamble(), .. Encoding.UTF32.GetBytes("a,😀\n")];
        files["western.csv"] = InCodePage(1252, "from,to\nZürich,Besançon\n€,Köln\n");
        files["cyrillic.csv"] = InCodePage(1251, "from,to\nМосква,Тверь\n");
        files["japanese.csv"] = InCodePage(932, "from,to\n東京,表参道\n");
        return files;
    }

    private static byte[] InCodePage(int page, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);
}
