using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FastReach.Builders;
using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>The texts of a workbook's cells.</summary>
internal static partial class SheetText
{
    private const int EscapeLength = 7;

    /// <summary>A text is plain, or in runs. Its phonetic reading is left out.</summary>
    public static string ReadRich(XmlCursor xml)
    {
        var text = new StringBuilder();
        foreach (string element in xml.Children())
        {
            if (element == "t")
                text.Append(Unescape(xml.ReadText(keepsBlank: true)));
            else if (element == "r")
                text.Append(ReadRich(xml));
            if (text.Length > GraphLimits.NameBytes)
                throw xml.Error(ReadContext.NameTooLong);
        }

        return text.ToString();
    }

    /// <summary>Undoes Excel's only escape, <c>_xHHHH_</c>, which stands for one UTF-16 code unit.</summary>
    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, Decode) : text;

    private static string Decode(Match escapes)
    {
        char UnitAt(int start) =>
            (char)ushort.Parse(escapes.ValueSpan.Slice(start + 2, 4), NumberStyles.AllowHexSpecifier);

        char first = UnitAt(0);
        if (escapes.Length > EscapeLength)
            return new([first, UnitAt(EscapeLength)]);

        // Half of a surrogate pair has no UTF-8. It keeps its escape, and so stays apart from every other text.
        return char.IsSurrogate(first) ? escapes.Value : first.ToString();
    }

    /// <summary>The two escapes of a surrogate pair, or else one escape.</summary>
    [GeneratedRegex("_x[Dd][89ABab][0-9A-Fa-f]{2}__x[Dd][C-Fc-f][0-9A-Fa-f]{2}_|_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();
}
