using FastReach.Storage;

namespace FastReach.Import.Text;

/// <summary>Names the binary files that people give as text by mistake.</summary>
internal static class BinaryFiles
{
    public const string Spreadsheet = "this is a spreadsheet (Excel or OpenDocument), not text. Save it as CSV.";
    public const string Unknown =
        "it holds a NUL byte, so it is a binary file and not text. "
        + "Export it as CSV, or give --encoding if it is UTF-16.";

    public static bool IsZip(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1f, 0x8b, ..];

    /// <summary>What a file is and what to do, or null if it may be text.</summary>
    public static string? Describe(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when StoreFormat.StartsWithMagic(head) =>
                "this is a FastReach store, not text. Give the store itself, unpacked, where a graph is expected.",
            _ when IsZip(head) && NamesSpreadsheetPart(head) => Spreadsheet,
            _ when IsZip(head) => "this is a zip archive, not text. Unpack it first.",
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Spreadsheet,
            _ when head.StartsWith("SQLite format 3\0"u8) =>
                "this is a SQLite database, not text. `fastreach sql` searches it in place.",
            _ when head.StartsWith("%PDF-"u8) => "this is a PDF document, not a table. Export the data as CSV.",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0, ..] =>
                "this is a Parquet file, not text. Export it as CSV.",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xff, 0xd8, 0xff, ..] =>
                "this is an image, not text. Give the file that holds the graph's data.",
            _ when IsGzip(head) => "this is a gzip archive inside another. Unpack it first.",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => Archive("bzip2"),
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => Archive("xz"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Archive("zstd"),
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => Archive("7z"),
            _ when IsTar(head) => Archive("tar"),
            [0xff, 0xfe, 0, 0, ..] or [0, 0, 0xfe, 0xff, ..] => "this is UTF-32 text. Save it as UTF-8.",
            _ => null,
        };

    private static bool NamesSpreadsheetPart(ReadOnlySpan<byte> zip) =>
        zip.IndexOf("[Content_Types]"u8) >= 0 || zip.IndexOf("xl/"u8) >= 0 || zip.IndexOf("opendocument"u8) >= 0;

    private static bool IsTar(ReadOnlySpan<byte> head)
    {
        const int MagicAt = 257;
        var magic = "ustar"u8;
        return head.Length > MagicAt + magic.Length && head[MagicAt..].StartsWith(magic) && head[MagicAt - 1] == 0;
    }

    private static string Archive(string kind) =>
        $"this is a {kind} archive, not text. Unpack it first, or pipe it in as `-`.";
}
