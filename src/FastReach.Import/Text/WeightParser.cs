using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>Reads the weights of one file, which must agree on their decimal mark.</summary>
/// <param name="commaIsUsual">True for a table with semicolons, in which 1,234 is a fraction.</param>
internal sealed class WeightParser(bool commaIsUsual = false)
{
    private bool _sawPoint;
    private bool _sawComma;
    private bool _sawWhole;
    private bool _sawRoundThousand;
    private bool _sureOfPoint = !commaIsUsual;
    private bool _sureOfComma = commaIsUsual;

    public bool SawDecimalComma => _sawComma;

    /// <summary>Reads a weight, which is 1 if the text is empty. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<byte> text, out double weight, bool mayBeNegative = false)
    {
        weight = 1;
        if (text.IsEmpty)
            return null;
        if (Numbers.TryWhole(text, out long whole))
        {
            weight = whole;
            _sawWhole = true;
            return _sawRoundThousand && !_sureOfPoint ? Unclear(text, "stands below one such as 1.200, which ") : null;
        }

        string? objection = "is not a number";
        if (Numbers.TryReal(text, out weight))
            objection = Capacity.ObjectToWeight(mayBeNegative ? Math.Abs(weight) : weight);
        if (objection != null)
        {
            return $"the weight {Wording.Quote(text)} {objection}. "
                + "Weights are finite numbers of 0 or more: mend it, or, in a table, pick other --columns.";
        }

        return CheckDecimalMark(text);
    }

    private static string Unclear(ReadOnlySpan<byte> text, string subject = "") =>
        $"the weight {Wording.Quote(text)} {subject}could be a fraction or a number grouped in thousands. "
        + "Write all weights with one decimal mark and no grouping.";

    /// <summary>Learns what a number shows of the file's decimal mark. Returns what is unclear, or null.</summary>
    private string? CheckDecimalMark(ReadOnlySpan<byte> text)
    {
        bool hasComma = text.Contains((byte)',');
        bool hasPoint = text.Contains((byte)'.');
        bool pointMayGroup = Numbers.MayBeGrouped(text, '.');
        _sawComma |= hasComma;
        _sawPoint |= hasPoint;
        _sureOfComma |= hasComma && !Numbers.MayBeGrouped(text, ',');
        _sureOfPoint |= hasPoint && !pointMayGroup;

        // Where fractions are written 1.200, a whole number would be written 900.000, so 900 beside it speaks for a
        // thousand.
        _sawRoundThousand |= pointMayGroup && text[^1] == '0';

        bool marksAreMixed = _sawComma && _sawPoint;
        bool commaIsUnclear = hasComma && !_sureOfComma;
        bool pointIsUnclear = _sawRoundThousand && _sawWhole && !_sureOfPoint;
        return marksAreMixed || commaIsUnclear || pointIsUnclear ? Unclear(text) : null;
    }
}
