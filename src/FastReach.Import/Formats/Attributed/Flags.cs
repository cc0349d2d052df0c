using System.Text;

namespace FastReach.Import.Formats.Attributed;

/// <summary>The values of keys such as <c>directed</c>.</summary>
internal static class Flags
{
    /// <summary>Reads 1, 0, true or false in any letter case. Null for any other text.</summary>
    public static bool? Parse(ReadOnlySpan<byte> text)
    {
        if (text.SequenceEqual("1"u8) || Ascii.EqualsIgnoreCase(text, "true"u8))
            return true;
        if (text.SequenceEqual("0"u8) || Ascii.EqualsIgnoreCase(text, "false"u8))
            return false;
        return null;
    }
}
