using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FastReach.Import.Text;

/// <summary>Finds the number of a code page from the names that people, Python, iconv and XML give it.</summary>
internal static partial class EncodingNames
{
    public const int Utf8 = 65001;
    public const int Utf16 = 1200;
    public const int Utf16BigEndian = 1201;
    public const int Utf32 = 12000;
    public const int Utf32BigEndian = 12001;
    public const int Windows1252 = 1252;

    /// <summary>What to suggest where nothing hints at the encoding.</summary>
    public const string Examples = "windows-1250, windows-1251, shift_jis, gbk, cp850 or macintosh";

    private const int Ascii = 20127;
    private const int Latin1 = 28591;

    /// <summary>Part N of ISO 8859 has this number plus N.</summary>
    private const int Iso8859 = 28590;

    /// <summary>The code page, or null if the runtime has none of that name.</summary>
    public static int? Find(string name)
    {
        string key = Simplify(name);
        int? page = FromAlias(key) ?? FromNumber(key) ?? FromRuntime(name, key);
        return page switch
        {
            // Files that go by these two names often hold the wider encoding's characters.
            Ascii => Utf8,
            Latin1 => Windows1252,
            null or Utf8 or Utf16 or Utf16BigEndian or Utf32 or Utf32BigEndian or Windows1252 => page,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(page.Value)?.CodePage,
        };
    }

    /// <summary>
    /// The encoding that an XML declaration names, where it has to be believed: Unicode shows itself, whatever is
    /// declared.
    /// </summary>
    public static string? DeclaredIn(ReadOnlySpan<byte> head)
    {
        if (!head.StartsWith("<?xml"u8))
            return null;
        string declared = XmlDeclaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        return declared == "" || UnicodeName().IsMatch(declared) ? null : declared;
    }

    private static string Simplify(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static int? FromAlias(string key) =>
        key switch
        {
            "utf8" or "utf8sig" or "utf8bom" or "utf8mb4" => Utf8,
            "utf16" or "utf16le" or "ucs2" or "ucs2le" or "unicode" => Utf16,
            "utf16be" or "ucs2be" => Utf16BigEndian,
            "utf32" or "utf32le" or "ucs4" => Utf32,
            "utf32be" => Utf32BigEndian,
            "ascii" or "usascii" => Ascii,
            "latin1" or "l1" => Latin1,
            "latin2" => Iso8859 + 2,
            "latin3" => Iso8859 + 3,
            "latin4" => Iso8859 + 4,
            "latin5" => Iso8859 + 9,
            "latin7" => Iso8859 + 13,
            "latin9" => Iso8859 + 15,
            "iso885911" or "tis620" => 874,
            "sjis" or "windows31j" => 932,
            "euccn" => 936,
            "euckr" or "uhc" => 949,
            "mac" or "macroman" or "macosroman" => 10000,
            "maclatin2" or "maccentraleurope" => 10029,
            "maciceland" => 10079,
            "iso2022jp" => 50220,
            "iso2022kr" => 50225,
            "eucjp" or "ujis" => 51932,
            _ => null,
        };

    private static int? FromNumber(string key)
    {
        var match = NumberedName().Match(key);
        if (!match.Success)
            return null;
        int number = int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        return match.Groups["iso"].Success ? Iso8859 + number : number;
    }

    private static int? FromRuntime(string name, string key)
    {
        var provider = CodePagesEncodingProvider.Instance;
        if (provider.GetEncoding(name) is { } exact)
            return exact.CodePage;

        // The runtime starts the names that IANA lacks with "x-", as in x-mac-cyrillic.
        var alike = provider
            .GetEncodings()
            .Where(info => Simplify(info.Name) == key || Simplify(info.Name) == "x" + key);
        return alike.FirstOrDefault()?.CodePage;
    }

    [GeneratedRegex("^((?<iso>(iso)?8859)|cp|windows|win|ibm|ms|dos|oem)?0*(?<number>[1-9][0-9]{0,4})$")]
    private static partial Regex NumberedName();

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([-\w.]+)""")]
    private static partial Regex XmlDeclaration();

    [GeneratedRegex("utf|\\bucs|unicode|ascii", RegexOptions.IgnoreCase)]
    private static partial Regex UnicodeName();
}
