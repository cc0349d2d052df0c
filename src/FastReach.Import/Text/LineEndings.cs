using System.Runtime.CompilerServices;

namespace FastReach.Import.Text;

/// <summary>Finds line endings, of whichever kind: LF, CR LF or CR.</summary>
internal static class LineEndings
{
    /// <summary>The line endings in some text.</summary>
    public static int Count(ReadOnlySpan<byte> text)
    {
        int feeds = text.Count((byte)'\n');
        int returns = text.Count((byte)'\r');
        return returns == 0 ? feeds : feeds + returns - text.Count("\r\n"u8);
    }

    /// <summary>Where the first line ending starts, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstEnding(ReadOnlySpan<byte> text) => text.IndexOfAny((byte)'\n', (byte)'\r');

    /// <summary>Where the next line starts, after the ending that starts at <paramref name="ending"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PastEnding(ReadOnlySpan<byte> text, int ending) =>
        ending + (text[ending..].StartsWith("\r\n"u8) ? 2 : 1);
}
