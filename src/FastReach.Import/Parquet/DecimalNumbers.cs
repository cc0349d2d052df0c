using System.Globalization;
using System.Numerics;
using System.Text;

namespace FastReach.Import.Parquet;

/// <summary>Turns decimals and floats into the text and the doubles that a CSV file of them would give.</summary>
internal static class DecimalNumbers
{
    /// <summary>A double holds every integer below this.</summary>
    private const long ExactLimit = 1L << 53;

    /// <summary>
    /// A float has 24 bits and 5^12 has 28, so a double holds its product with each of these exactly.
    /// </summary>
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    /// <summary>unscaled / 10^scale, with no zeros at the end of its fraction.</summary>
    public static byte[] Spell(BigInteger unscaled, int scale)
    {
        string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string fraction = digits[^scale..].TrimEnd('0');
        string sign = unscaled.Sign < 0 ? "-" : "";
        return Encoding.UTF8.GetBytes($"{sign}{digits[..^scale]}{(fraction == "" ? "" : ".")}{fraction}");
    }

    /// <summary>One division of two exact numbers rounds as parsing does.</summary>
    public static bool TryScale(long unscaled, int scale, out double number)
    {
        bool areExact = unscaled is > -ExactLimit and < ExactLimit && scale < PowersOfTen.Length;
        number = areExact ? unscaled / PowersOfTen[scale] : 0;
        return areExact;
    }

    /// <summary>
    /// The number that a float prints as, so that 0.1 stays 0.1: that of the fewest digits which rounds to it.
    /// </summary>
    public static double AsPrinted(float number)
    {
        double exact = number;
        if (!double.IsFinite(exact))
            return exact;
        foreach (double power in PowersOfTen)
        {
            double rounded = Math.Round(exact * power) / power;
            if ((float)rounded == number)
                return rounded;
        }

        return double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
