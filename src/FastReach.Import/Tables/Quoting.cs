using System.Buffers;

namespace FastReach.Import.Tables;

/// <summary>Which cells of a tab-separated table must be written in quotes.</summary>
internal static class Quoting
{
    /// <summary>
    /// A cell with one of these needs quotes for any reader, and one with a NUL cannot be read at all.
    /// </summary>
    public static readonly SearchValues<byte> NeedQuotesOrRefusal = SearchValues.Create("\t\n\r\"\0"u8);

    /// <summary>
    /// Whether a cell needs quotes to be read back as it is. The reader trims spaces, and could take a line that starts
    /// with one of these bytes for a comment, a footer or a byte-order mark.
    /// </summary>
    public static bool IsFragile(ReadOnlySpan<byte> cell) =>
        cell is [(byte)' ' or (byte)'#' or (byte)'%' or (byte)'(' or (byte)'`' or 0xef, ..] or [.., (byte)' '];
}
