using System.Globalization;
using System.Text;

namespace FastReach.Reporting;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 120;

    public static string Quote(ReadOnlySpan<byte> utf8) =>
        Quote(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 4 * LongestQuote)]));

    public static string Quote(string text) =>
        $"\"{Escape(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";

    /// <summary>Spells out whatever a terminal would act on: control characters, and marks that reorder or break a line.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = c switch
            {
                '\n' => safe.Append("\\n"),
                '\r' => safe.Append("\\r"),
                '\t' => safe.Append("\\t"),
                < ' '
                or (>= '\u007f' and <= '\u009f')
                or (>= '\u2028' and <= '\u202e')
                or (>= '\u2066' and <= '\u2069') => safe.Append($"\\u{(int)c:x4}"),
                _ => safe.Append(c),
            };
        }

        return safe.ToString();
    }

    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long value, string noun) => $"{Number(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Size(long bytes)
    {
        var (unit, name) =
            bytes >= 1 << 30 ? (1 << 30, "GiB")
            : bytes >= 1 << 20 ? (1 << 20, "MiB")
            : (1 << 10, "KiB");
        return bytes < 1 << 10
            ? Count(bytes, "byte")
            : string.Create(CultureInfo.InvariantCulture, $"{(double)bytes / unit:0.#} {name}");
    }
}
