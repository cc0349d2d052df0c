using System.Text.RegularExpressions;

namespace FastReach.Import.Detection;

/// <summary>How a bill of materials starts, where it is not JSON.</summary>
internal static partial class BillSignatures
{
    [GeneratedRegex(FormatSignatures.XmlRoot + @"bom\b", RegexOptions.Singleline)]
    public static partial Regex CycloneDx();

    /// <summary>Other tags of the document may come before its version.</summary>
    [GeneratedRegex(FormatSignatures.Comments + @"(?>\w+:[^\r\n]*(?>\s+|#[^\r\n]*)*){0,20}?SPDXVersion[ \t]*:")]
    public static partial Regex Spdx();
}
