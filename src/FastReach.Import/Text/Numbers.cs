using System.Globalization;
using System.Text;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Text;

internal static class Numbers
{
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

        return text.Length is > 0 and <= 18;
    }

    /// <summary>Reads a number with a decimal point or a decimal comma. NaN and the infinities count as numbers.</summary>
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
        if (text.Length > 64 || !text.Contains((byte)','))
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        Span<byte> pointed = stackalloc byte[text.Length];
        text.Replace(pointed, (byte)',', (byte)'.');
        return double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public static bool IsNumber(string text) => TryReal(Encoding.UTF8.GetBytes(text), out _);

    /// <summary>Whether a number such as 1,234 could be grouped in thousands by its mark.</summary>
    public static bool MayBeGrouped(ReadOnlySpan<byte> text, char mark) =>
        text.Length is >= 5 and <= 7
        && text[^4] == mark
        && text[0] != '0'
        && TryWhole(text[..^4], out _)
        && TryWhole(text[^3..], out _);
}

/// <summary>Reads the weights of one file, which must agree on their decimal mark.</summary>
/// <param name="commaIsUsual">True for a table with semicolons, in which 1,234 is a fraction.</param>
internal sealed class WeightParser(bool commaIsUsual = false)
{
    private bool _sawPoint,
        _sawComma,
        _sawWhole,
        _sawRoundThousand,
        _sureOfPoint = !commaIsUsual,
        _sureOfComma = commaIsUsual;

    public bool SawDecimalComma => _sawComma;

    /// <summary>Reads a weight, which is 1 if the text is empty. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<byte> text, out double weight, bool mayBeNegative = false)
    {
        weight = 1;
        if (text.IsEmpty)
            return null;
        if (Numbers.TryWhole(text, out long whole))
        {
            (weight, _sawWhole) = (whole, true);
            return _sawRoundThousand && !_sureOfPoint ? Unclear(text, "stands below one such as 1.200, which ") : null;
        }

        bool comma = text.Contains((byte)',');
        string? objection = Numbers.TryReal(text, out weight)
            ? Capacity.ObjectToWeight(mayBeNegative ? Math.Abs(weight) : weight)
            : "is not a number";
        if (objection != null)
            return $"the weight {Wording.Quote(text)} {objection}. Weights are finite numbers of 0 or more: mend it, or, in a table, pick other --columns.";
        (_sawComma, _sawPoint) = (_sawComma || comma, _sawPoint || text.Contains((byte)'.'));
        _sureOfComma |= comma && !Numbers.MayBeGrouped(text, ',');
        _sureOfPoint |= text.Contains((byte)'.') && !Numbers.MayBeGrouped(text, '.');

        // Where fractions are written 1.200, a whole number would be written 900.000, so 900 beside it speaks for a thousand.
        _sawRoundThousand |= Numbers.MayBeGrouped(text, '.') && text[^1] == '0';
        return (_sawComma && _sawPoint) || (comma && !_sureOfComma) || (_sawRoundThousand && _sawWhole && !_sureOfPoint)
            ? Unclear(text)
            : null;
    }

    private static string Unclear(ReadOnlySpan<byte> text, string subject = "") =>
        $"the weight {Wording.Quote(text)} {subject}could be a fraction or a number grouped in thousands. Write all weights with one decimal mark and no grouping.";
}
