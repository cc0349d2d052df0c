using System.Globalization;
using System.Text;

namespace FastReach.Reporting;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class MessageText
{
    private const int LongestQuote = 120;
    private const int MostBytesPerCharacter = 4;
    private const long KiB = 1 << 10;
    private const long MiB = 1 << 20;
    private const long GiB = 1 << 30;

    public static string Quote(ReadOnlySpan<byte> utf8)
    {
        int length = Math.Min(utf8.Length, MostBytesPerCharacter * LongestQuote);
        return Quote(Encoding.UTF8.GetString(utf8[..length]));
    }

    public static string Quote(string text)
    {
        if (text.Length <= LongestQuote)
            return $"\"{Escape(text)}\"";
        bool cutsPair = char.IsHighSurrogate(text[LongestQuote - 1]);
        int length = cutsPair ? LongestQuote - 1 : LongestQuote;
        return $"\"{Escape(text[..length])}...\"";
    }

    /// <summary>
    /// Spells out whatever a terminal would act on: control characters, and marks that reorder or break a line.
    /// </summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (ActsOnTerminal(c))
                safe.Append(SpellOut(c));
            else
                safe.Append(c);
        }

        return safe.ToString();
    }

    /// <summary>An option with its value, quoted as a shell needs it.</summary>
    public static string Option(string name, string value)
    {
        bool isPlain = value.All(c => char.IsLetterOrDigit(c) || "=,_-.:".Contains(c));
        return isPlain ? $"{name} {value}" : $"{name} '{value.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long value, string noun) => $"{Number(value)} {noun}{(value == 1 ? "" : "s")}";

    /// <summary>The first of some items, as "a, b and c" or "a, b and 7 more".</summary>
    /// <param name="items">The items, of which only the first are taken.</param>
    /// <param name="count">The number of them all.</param>
    /// <param name="most">The most that are listed.</param>
    public static string List(IEnumerable<string> items, long count, int most)
    {
        List<string> listed = [.. items.Take(most)];
        if (count > listed.Count)
            listed.Add($"{Number(count - listed.Count)} more");
        return listed.Count > 1 ? $"{string.Join(", ", listed[..^1])} and {listed[^1]}" : string.Concat(listed);
    }

    public static string Size(long bytes) =>
        bytes switch
        {
            >= GiB => InUnits(bytes, GiB, "GiB"),
            >= MiB => InUnits(bytes, MiB, "MiB"),
            >= KiB => InUnits(bytes, KiB, "KiB"),
            _ => Count(bytes, "byte"),
        };

    private static string InUnits(long bytes, long unit, string name) =>
        string.Create(CultureInfo.InvariantCulture, $"{(double)bytes / unit:0.#} {name}");

    private static bool ActsOnTerminal(char c)
    {
        bool breaksOrReorders = c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
        return char.IsControl(c) || breaksOrReorders;
    }

    private static string SpellOut(char c) =>
        c switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => $"\\u{(int)c:x4}",
        };
}
