namespace FastReach.Tests.Import;

/// <summary>Small files as other graph tools write them.</summary>
internal static class GraphSamples
{
    public const string Gml = """
        Creator "x"
        graph [ # a comment
          edge [ source 1 target 2 value 2.5 graphics [ width 9 ] ]
          node [ id 1 label "Z&#252;rich" ]
          node [ id 2 label "a &quot;b&quot;" ]
          node [ id 3 ]
          directed 1
        ]
        """;

    public const string Gexf = """
        <gexf xmlns="urn:gexf"><graph defaultedgetype="directed">
          <attributes class="edge"><attribute id="0" title="type"><default>road</default></attribute></attributes>
          <nodes><node id="a" label="Ash"><nodes><node id="b"/></nodes></node><node id="c"/></nodes>
          <edges><edge source="a" target="b" weight="2"/>
            <edge source="b" target="c" type="undirected"><attvalues><attvalue for="0" value="rail"/></attvalues></edge>
          </edges></graph></gexf>
        """;

    public const string Pajek = """
        % a comment
        *Vertices 4
        1 "a b" 0.1 0.2
        2 c
        *Arcs :1 "likes"
        1 2 2.5 c Blue
        *Edgeslist
        3 4
        *Matrix
        0 0 0 0
        0 0 7 0
        0 0 0 0
        0 0 0 0
        """;

    public const string NodeLink = """
        {"links": [{"source": 1, "target": "b", "value": 2}], "directed": false,
          "nodes": [{"id": 1}, {"id": "b"}, {"id": "c"}]}
        """;

    public const string Turtle = """"
        @prefix : <u:> . # a comment
        BASE <u:/a/b>
        :a :p :b, <../c> ; :says """two
        lines "." """@en, 1.5, true ;
          :q [ :r :d\.e ] .
        :b :p :a.
        """";

    public const string Obo = """
        format-version: 1.4

        [Term]
        id: X:1
        name: cat
        is_a: X:2 {source="s"} ! animal
        relationship: part_of X:3

        [Term]
        id: X:2

        [Term]
        id: X:3

        [Typedef]
        id: part_of
        is_a: overlaps
        """;

    public const string Xes = """
        <log xes.version="1.0"><global scope="event"><string key="concept:name" value="none"/></global>
          <trace><string key="concept:name" value="T1"/>
            <event><list key="l"><string key="concept:name" value="inner"/></list>
              <string key="concept:name" value="a"/></event>
            <event><string key="concept:name" value="b"/></event></trace>
          <trace/></log>
        """;

    public const string Gfa =
        "H\tVN:Z:1.1\nS\t1\tAC\nS\t2\t*\nL\t1\t+\t2\t-\t0M\nP\tp\t1+,2-\t*\nW\ts\t1\tchr\t0\t4\t>2<1\n";

    public const string JsonLines = """
        {"to": "b", "from": "a", "note": {"x": [1]}}
        {"from": 1.0, "to": "a\tb", "weight": 2.5}
        {"from": "c", "to": null}
        """;
}
