using System.IO.Compression;
using System.Text;

namespace FastReach.Tests.Import;

/// <summary>Inputs that the tests of several readers share, and ways to pack them.</summary>
internal static class Samples
{
    public const string GraphMl = """
        <?xml version="1.0"?><!DOCTYPE graphml SYSTEM "absent.dtd">
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">
          <key id="w" for="edge" attr.name="Weight"><default>2</default></key>
          <key id="l" for="all" attr.name="label"/>
          <graph edgedefault="directed">
            <node id="a"><data key="l">Ash &amp; Elm</data></node>
            <node id="b"><data key="g"><y:Shape><y:NodeLabel>Bay <y:Model/></y:NodeLabel></y:Shape></data>
              <graph edgedefault="undirected">
                <node id="c"/><edge source="b" target="c"><data key="w"> 0.5 </data></edge>
              </graph>
            </node>
            <edge source="a" target="b" sourceport="p"><data key="l"><![CDATA[<x>]]></data></edge>
            <edge source="a" target="d" directed="false"/>
          </graph>
        </graphml>
        """;

    public static readonly (string Name, string Text)[] Feed =
    [
        ("stops.txt", "stop_id,stop_name,parent_station\nA,Park,\nA1,Park north,A\nB,Mill,\nC,Mill,\nZ,Unused,\n"),
        ("trips.txt", "route_id,trip_id\nred,T1\nblue,T2\n"),
        ("stop_times.txt", "trip_id,stop_id,stop_sequence\nT1,B,10\nT2,C,1\nT1,A1,9\nT2,X,2\nT2,,3\n"),
    ];

    public static byte[] Zip(IEnumerable<(string Name, string Text)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] plain)
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Optimal))
            packer.Write(plain);
        return bytes.ToArray();
    }
}
