using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>Turns the order values of one file into exact keys. They must all be of one kind, since kinds cannot be compared.</summary>
/// <param name="commaIsUsual">True for a table with semicolons, in which 1,234 is a fraction.</param>
internal sealed partial class OrderParser(bool commaIsUsual)
{
    /// <summary>A number's key counts billionths, which leaves room for any 28 digits.</summary>
    private const long Unit = 1_000_000_000;

    /// <summary>The kind of the values so far, in the plural.</summary>
    public string? Kind { get; private set; }

    /// <summary>Reads a value. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<byte> text, out Int128 key)
    {
        bool isWhole = Numbers.TryWhole(text, out long whole);
        key = (Int128)whole * Unit;
        string? kind =
            isWhole ? "numbers"
            : text.Length <= 64 && (commaIsUsual || !Numbers.MayBeGrouped(text, ','))
                ? Parse(Encoding.UTF8.GetString(text), out key)
            : null;
        if (kind == null)
        {
            return $"the order {Wording.Quote(text)} is neither a plain number nor a time that has one reading. Write it as 42 or 2026-01-31 08:00:00, "
                + "or give `--columns order=` to go by the order of the rows.";
        }

        return (Kind ??= kind) == kind
            ? null
            : $"the order {Wording.Quote(text)} cannot be compared with the {Kind} above it. Write them all in one way.";
    }

    private static string? Parse(string text, out Int128 key)
    {
        key = 0;
        if (
            decimal.TryParse(
                text.Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal number
            )
        )
        {
            key = ((Int128)decimal.Floor(number) * Unit) + (Int128)((number - decimal.Floor(number)) * Unit);
            return "numbers";
        }

        // A timetable's hours may pass 24.
        if (Clock().Match(text) is { Success: true, Groups: var clock })
        {
            key = (Int128)(
                (
                    (long.Parse(clock[1].Value) * 3600)
                    + (long.Parse(clock[2].Value) * 60)
                    + decimal.Parse("0" + clock[3].Value, CultureInfo.InvariantCulture)
                ) * Unit
            );
            return "times of day";
        }

        // 01/02/2026 has two readings, so a date must start with its year, name its month, or have the dots of the day-first countries.
        text = DottedDate().Replace(text, "$3-$2-$1").Replace(" UTC", "Z", StringComparison.Ordinal);
        text = ServerLogTime().Replace(CompactTime().Replace(text, "$1-$2-$3T$4:$5:$6"), "$1 $2 $3 ");

        // A DateTime stops at 100 ns, so the fraction is kept apart.
        string fraction = Fraction().Match(text).Value;
        text = Fraction().Replace(text, "");
        if (
            !ClearDate().IsMatch(text)
            || !DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
        )
            return null;
        key =
            ((Int128)time.Ticks * (Unit / TimeSpan.TicksPerSecond))
            + (Int128)(decimal.Parse("0" + fraction, CultureInfo.InvariantCulture) * Unit);
        return time.Kind == DateTimeKind.Utc ? "timestamps with a zone" : "timestamps with no zone";
    }

    [GeneratedRegex(@"^([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,9})?))?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})")]
    private static partial Regex DottedDate();

    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})T([0-9]{2})([0-9]{2})([0-9]{2})")]
    private static partial Regex CompactTime();

    [GeneratedRegex("^([0-9]{1,2})/([A-Za-z]{3})/([0-9]{4}):")]
    private static partial Regex ServerLogTime();

    [GeneratedRegex(@"(?<=:[0-9]{2}:[0-9]{2})\.[0-9]+")]
    private static partial Regex Fraction();

    [GeneratedRegex("^[0-9]{4}[-/][0-9]|[A-Za-z]{3}.*[0-9]{4}")]
    private static partial Regex ClearDate();
}
