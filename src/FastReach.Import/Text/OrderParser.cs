using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Turns the order values of one file into exact keys. They must all be of one kind, since kinds cannot be compared.
/// </summary>
/// <param name="commaIsUsual">True for a table with semicolons, in which 1,234 is a fraction.</param>
internal sealed partial class OrderParser(bool commaIsUsual)
{
    public const string ClockKind = "times of day";

    /// <summary>The key of the number 1, and of one second. So 18 digits after the point count.</summary>
    private const long Unit = 1_000_000_000_000_000_000;

    /// <summary>
    /// A key has no room for 18 more digits past this number. But a decimal of that size has at most 9 after its
    /// point, so the part beyond counts in <see cref="CoarseUnit"/>s.
    /// </summary>
    private const decimal GreatestFineNumber = 1e19m;
    private const long CoarseUnit = 1_000_000_000;

    private const int LongestValue = 64;
    private const string NumberKind = "numbers";

    /// <summary>The kind of the values so far, in the plural.</summary>
    public string? Kind { get; private set; }

    /// <summary>The kind of one value, or null if it is of none.</summary>
    public static string? KindOf(string text) =>
        new OrderParser(commaIsUsual: false).Parse(Encoding.UTF8.GetBytes(text), out _);

    /// <summary>Reads a value. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<byte> text, out Int128 key)
    {
        string? kind = Parse(text, out key);
        if (kind == null)
        {
            return $"the order {MessageText.Quote(text)} is neither a plain number nor a time that has one reading. "
                + "Write it as 42 or 2026-01-31 08:00:00, or give `--columns order=` to go by the order of the rows.";
        }

        Kind ??= kind;
        if (Kind == kind)
            return null;
        return $"the order {MessageText.Quote(text)} cannot be compared with the {Kind} above it. "
            + "Write them all in one way.";
    }

    /// <summary>Returns the kind of a value, or null if it is of none.</summary>
    private string? Parse(ReadOnlySpan<byte> utf8, out Int128 key)
    {
        if (NumberParser.TryWhole(utf8, out long whole))
        {
            key = (Int128)whole * Unit;
            return NumberKind;
        }

        key = 0;
        if (utf8.Length > LongestValue || (!commaIsUsual && NumberParser.MayBeGrouped(utf8, ',')))
            return null;
        string text = Encoding.UTF8.GetString(utf8);
        return ParseNumber(text, out key) ?? ParseTimeOfDay(text, out key) ?? ParseTimestamp(text, out key);
    }

    private static string? ParseNumber(string text, out Int128 key)
    {
        key = 0;
        string pointed = text.Replace(',', '.');
        if (!decimal.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            return null;
        decimal fine = Math.Clamp(number, -GreatestFineNumber, GreatestFineNumber);
        key = Scale(fine, Unit) + Scale(number - fine, CoarseUnit);
        return NumberKind;
    }

    private static Int128 Scale(decimal number, long unit)
    {
        decimal whole = decimal.Floor(number);
        return ((Int128)whole * unit) + (Int128)((number - whole) * unit);
    }

    /// <summary>A timetable's hours may pass 24.</summary>
    private static string? ParseTimeOfDay(string text, out Int128 key)
    {
        key = 0;
        var clock = Clock().Match(text);
        if (!clock.Success)
            return null;
        long hours = long.Parse(clock.Groups[1].Value);
        long minutes = long.Parse(clock.Groups[2].Value);
        decimal seconds = SecondsOrZero(clock.Groups[3].Value);
        key = Scale((hours * 3600) + (minutes * 60) + seconds, Unit);
        return ClockKind;
    }

    private static string? ParseTimestamp(string text, out Int128 key)
    {
        key = 0;

        // 01/02/2026 has two readings, so a date must start with its year, name its month, or have the dots of the
        // day-first countries.
        text = DottedDate().Replace(text, "$3-$2-$1");
        text = text.Replace(" UTC", "Z", StringComparison.Ordinal);
        text = CompactTime().Replace(text, "$1-$2-$3T$4:$5:$6");
        text = ServerLogTime().Replace(text, "$1 $2 $3 ");

        // A DateTime stops at 100 ns, so the fraction is kept apart.
        string fraction = Fraction().Match(text).Value;
        text = Fraction().Replace(text, "");
        if (!ClearDate().IsMatch(text))
            return null;
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time))
            return null;
        key = ((Int128)time.Ticks * (Unit / TimeSpan.TicksPerSecond)) + Scale(SecondsOrZero(fraction), Unit);
        return time.Kind == DateTimeKind.Utc ? "timestamps with a zone" : "timestamps with no zone";
    }

    private static decimal SecondsOrZero(string text) =>
        decimal.Parse("0" + text.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})")]
    private static partial Regex DottedDate();

    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})T([0-9]{2})([0-9]{2})([0-9]{2})")]
    private static partial Regex CompactTime();

    [GeneratedRegex("^([0-9]{1,2})/([A-Za-z]{3})/([0-9]{4}):")]
    private static partial Regex ServerLogTime();

    [GeneratedRegex(@"(?<=:[0-9]{2}:[0-9]{2})[.,][0-9]+")]
    private static partial Regex Fraction();

    [GeneratedRegex("^[0-9]{4}[-/][0-9]|[A-Za-z]{3}.*[0-9]{4}")]
    private static partial Regex ClearDate();
}
