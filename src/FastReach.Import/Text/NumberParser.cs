using System.Globalization;
using System.Text;

namespace FastReach.Import.Text;

internal static class NumberParser
{
    /// <summary>Any number of this many digits fits a long.</summary>
    private const int MostWholeDigits = 18;

    /// <summary>The 17 digits that tell any two doubles apart, and a point.</summary>
    private const int LongestDouble = 18;

    /// <summary>A number with a decimal comma is copied to the stack, so its length has a limit.</summary>
    private const int LongestWithComma = 64;

    /// <summary>Reads up to 18 digits and nothing else.</summary>
    public static bool TryWhole(ReadOnlySpan<byte> text, out long value)
    {
        value = 0;
        foreach (byte c in text)
        {
            if (!char.IsAsciiDigit((char)c))
                return false;
            value = (value * 10) + (c - '0');
        }

        return text.Length is > 0 and <= MostWholeDigits;
    }

    /// <summary>
    /// Reads a number with a decimal point or a decimal comma. NaN and the infinities count as numbers.
    /// </summary>
    public static bool TryReal(ReadOnlySpan<byte> text, out double value)
    {
        if (TryWhole(text, out long whole))
        {
            value = whole;
            return true;
        }

        value = double.PositiveInfinity;
        if (Ascii.EqualsIgnoreCase(text.TrimStart("+-"u8), "inf"u8))
            return true;
        if (text.Length > LongestWithComma || !text.Contains((byte)','))
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        Span<byte> pointed = stackalloc byte[text.Length];
        text.Replace(pointed, (byte)',', (byte)'.');
        return double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>
    /// A number of a format that has only decimal points, spelled so that no table could doubt it: <c>2.0</c> is
    /// <c>2</c>, and <c>1.200</c> is <c>1.2</c>. Any other text stays as it is.
    /// </summary>
    public static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> text)
    {
        bool isReal = text.ContainsAny(".eE"u8) && !text.Contains((byte)',');
        if (!isReal || !TryReal(text, out double number) || !double.IsFinite(number))
            return text;

        // A double would round seconds since 1970 that have nanoseconds after their point.
        var digits = text.TrimStart("-0."u8);
        if (digits.Length > LongestDouble && !text.ContainsAny("eE"u8))
            return text.TrimEnd((byte)'0').TrimEnd((byte)'.');
        return Encoding.UTF8.GetBytes(Plain(number));
    }

    /// <summary>A whole number in full, and any other in the fewest digits that read back the same.</summary>
    public static string Plain(double number)
    {
        const double LongLimit = 1e18;
        bool isWhole = double.IsInteger(number) && Math.Abs(number) < LongLimit;
        return isWhole
            ? ((long)number).ToString(CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);
    }

    public static bool IsNumber(string text) => TryReal(Encoding.UTF8.GetBytes(text), out _);

    public static bool TryWhole(string text, out long value) => TryWhole(Encoding.UTF8.GetBytes(text), out value);

    public static bool IsWhole(string text) => TryWhole(text, out _);

    /// <summary>Whether a text is a count of seconds, or of their thousandths or less, from 1970 to our time.</summary>
    public static bool IsEpochTime(string text)
    {
        // 1980 to 2100, in seconds.
        const double Earliest = 315e6;
        const double Latest = 4102e6;
        double[] unitsPerSecond = [1, 1e3, 1e6, 1e9];
        return TryReal(Encoding.UTF8.GetBytes(text), out double value)
            && unitsPerSecond.Any(units => value / units is >= Earliest and <= Latest);
    }

    /// <summary>Whether a text is what databases, R, pandas or spreadsheets write for a missing value.</summary>
    public static bool MarksMissing(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'N', (byte)'A'] or [(byte)'-' or (byte)'?'] or [(byte)'\\', (byte)'N']
        || Ascii.EqualsIgnoreCase(cell.TrimStart((byte)'#'), "n/a"u8)
        || Ascii.EqualsIgnoreCase(cell, "null"u8);

    public static bool MarksMissing(string cell) => cell == "None" || MarksMissing(Encoding.UTF8.GetBytes(cell));

    /// <summary>Whether a number such as 1,234 could be grouped in thousands by its mark.</summary>
    public static bool MayBeGrouped(ReadOnlySpan<byte> text, char mark) =>
        text.Length is >= 5 and <= 7
        && text[^4] == mark
        && text[0] != '0'
        && TryWhole(text[..^4], out _)
        && TryWhole(text[^3..], out _);
}
