using FastReach.Storage;

namespace FastReach.Import.Text;

/// <summary>Names the binary files that people give as text by mistake.</summary>
internal static class BinaryFiles
{
    public const string Spreadsheet =
        "this is a spreadsheet or another office document, not text. Save it as xlsx with no password, or as CSV.";
    public const string Unknown =
        "it holds a NUL byte, so it is a binary file and not text. "
        + "Export it as CSV, or give --encoding if it is UTF-16 or UTF-32.";

    private const string NumPy = "this is a NumPy file, not text. Write its array out with numpy.savetxt.";

    private static ReadOnlySpan<byte> NumPyMagic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool IsZip(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>PAR1 is also a gene, so a NUL must follow, as one does at the end of a page's header.</summary>
    /// <remarks>A file with an encrypted footer starts with PARE.</remarks>
    public static bool IsParquet(ReadOnlySpan<byte> head) =>
        (head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8)) && head.Contains((byte)0);

    /// <summary>What a file is and what to do, or null if it may be text.</summary>
    public static string? Describe(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when StoreFormat.StartsWithMagic(head) =>
                "this is a FastReach store, not text. Give the store itself, unpacked, where a graph is expected.",
            _ when IsZip(head) && NamesSpreadsheetPart(head) => Spreadsheet,
            _ when IsZip(head) && head.IndexOf(NumPyMagic) >= 0 => NumPy,
            _ when IsZip(head) => "this is a zip archive, not text. Unpack it first.",
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Spreadsheet,
            _ when head.StartsWith("SQLite format 3\0"u8) =>
                "this is a SQLite database, not text. `fastreach sql` searches it in place.",
            _ when head.StartsWith("%PDF-"u8) => "this is a PDF document, not a table. Export the data as CSV.",
            _ when IsParquet(head) => "this is a Parquet file, not text. It can only be read as a table.",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xff, 0xd8, 0xff, ..] =>
                "this is an image, not text. Give the file that holds the graph's data.",
            _ when CompressionFormat.Of(head) is { } packing =>
                $"this is a {packing.Name} archive inside another. Unpack it first.",
            _ => DescribeArchive(head) ?? DescribeData(head),
        };

    private static string? DescribeArchive(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x04, 0x22, 0x4d, 0x18, ..] or [0x02, 0x21, 0x4c, 0x18, ..] => Compressed("lz4"),
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => Archive("7z", "7z x"),
            _ when head.StartsWith("Rar!\u001a\u0007"u8) => Archive("rar", "unrar x"),
            _ when IsTar(head) => Archive("tar", "tar -xf"),
            _ => null,
        };

    /// <summary>Each signature takes in a byte that no text has there, so that a node may be called ORC.</summary>
    private static string? DescribeData(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x80, >= 2 and <= 5, ..] => Data(
                "a Python pickle",
                "Load it in Python, and write it with networkx.write_graphml or pandas' to_csv"
            ),
            _ when head.StartsWith(NumPyMagic) => NumPy,
            [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n', 0x1a, ..] => Data(
                "an HDF5 file",
                "Load its edges with h5py or pandas, and write them as CSV"
            ),
            _ when IsArrow(head) => Data("an Arrow or Feather file", "Load it with pyarrow, and write it as CSV"),
            _ when head.StartsWith("ORC"u8) && head.Contains((byte)0) => Data(
                "an ORC file",
                "Load it with pandas.read_orc, and write it with to_csv"
            ),
            _ when head.StartsWith("Obj\u0001"u8) && head.IndexOf("avro."u8) >= 0 => Data(
                "an Avro file",
                "Load it with fastavro, and write its records as CSV"
            ),
            _ when head.StartsWith("X\n\0\0\0"u8) => Data(
                "an R data file (rds)",
                "Load it with readRDS, and write it with write.csv or igraph's write_graph"
            ),
            _ when head.StartsWith("RDX2\nX\n\0"u8) || head.StartsWith("RDX3\nX\n\0"u8) => Data(
                "an R workspace (RData)",
                "Load it in R, and write the edges with write.csv"
            ),
            _ when head.StartsWith("MATLAB "u8) && head.IndexOf(" MAT-file"u8) >= 0 && head.Contains((byte)0) => Data(
                "a MATLAB file",
                "Load it in MATLAB, and write the edges with writematrix or writetable"
            ),
            _ when head.StartsWith("⛾ gt\u0001"u8) => Data(
                "a graph-tool file (gt)",
                "Load it with graph_tool.load_graph, and save it as .graphml"
            ),
            _ => null,
        };

    private static bool IsArrow(ReadOnlySpan<byte> head)
    {
        bool isStream = head is [0xff, 0xff, 0xff, 0xff, _, _, _, 0, ..];
        return isStream || head.StartsWith("ARROW1\0"u8) || head.StartsWith("FEA1\0"u8);
    }

    private static bool NamesSpreadsheetPart(ReadOnlySpan<byte> zip) =>
        zip.IndexOf("[Content_Types]"u8) >= 0 || zip.IndexOf("xl/"u8) >= 0 || zip.IndexOf("opendocument"u8) >= 0;

    private static bool IsTar(ReadOnlySpan<byte> head)
    {
        const int MagicAt = 257;
        var magic = "ustar"u8;
        return head.Length > MagicAt + magic.Length && head[MagicAt..].StartsWith(magic) && head[MagicAt - 1] == 0;
    }

    /// <summary>A pipe has no name to tell its format by.</summary>
    private static string Compressed(string tool) =>
        $"this file is compressed with {tool}. Unpack it first, "
        + $"or use `{tool} -dc FILE | fastreach ... -` and name its --format.";

    private static string Archive(string kind, string command) =>
        $"this is a {kind} archive, not text. Unpack it with `{command} FILE`, and give the file that holds the graph.";

    private static string Data(string kind, string cure) => $"this is {kind}, not text. {cure}.";
}
