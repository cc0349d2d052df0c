using System.Text.RegularExpressions;

namespace FastReach.Import.Detection;

/// <summary>How a bill of materials starts, where it is not JSON.</summary>
internal static partial class BillSignatures
{
    [GeneratedRegex(FormatSignatures.XmlRoot + @"bom\b", RegexOptions.Singleline)]
    public static partial Regex CycloneDx();

    [GeneratedRegex(FormatSignatures.Comments + "SPDXVersion:")]
    public static partial Regex Spdx();
}
