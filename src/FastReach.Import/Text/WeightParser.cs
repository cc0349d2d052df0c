using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>Which bad weights a parser lets pass, for a reading that will then leave the weights out.</summary>
internal enum Leniency
{
    None,
    Negative,
    Any,
}

/// <summary>Reads the weights of one file, which must agree on their decimal mark.</summary>
/// <param name="commaIsUsual">True for a table with semicolons, in which 1,234 is a fraction.</param>
/// <param name="leniency">The bad weights to let pass.</param>
internal sealed class WeightParser(bool commaIsUsual = false, Leniency leniency = Leniency.None)
{
    private bool _sawPoint;
    private bool _sawComma;
    private bool _sawWhole;
    private bool _sawRoundThousand;
    private bool _sureOfPoint = !commaIsUsual;
    private bool _sureOfComma = commaIsUsual;

    public bool SawDecimalComma => _sawComma;

    /// <summary>Names the first negative weight that was let pass, if one was.</summary>
    public string? FirstNegative { get; private set; }

    /// <summary>All that the weights so far have shown.</summary>
    private (bool, bool, bool, bool, bool, bool, bool) Knowledge =>
        (_sawPoint, _sawComma, _sawWhole, _sawRoundThousand, _sureOfPoint, _sureOfComma, FirstNegative != null);

    /// <summary>One that knows as much, for another thread.</summary>
    public WeightParser Copy() => (WeightParser)MemberwiseClone();

    /// <summary>Reads a sound weight that shows nothing new, and so means the same whichever came before it.</summary>
    public bool TryReadFamiliar(ReadOnlySpan<byte> text, out double weight)
    {
        var known = Knowledge;
        return Read(text, out weight) == null && Knowledge == known;
    }

    /// <summary>Reads a weight, which is 1 if the text is empty. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<byte> text, out double weight, bool mayBeNegative = false)
    {
        string? problem = ReadStrictly(text, out weight, mayBeNegative);
        if (problem == null || leniency == Leniency.None)
            return problem;
        if (leniency == Leniency.Negative)
        {
            if (weight is not < 0)
                return problem;
            FirstNegative ??= $"the weight {MessageText.Quote(text)}";
        }

        // A matrix must still see that the entry is not zero.
        weight = 1;
        return null;
    }

    private string? ReadStrictly(ReadOnlySpan<byte> text, out double weight, bool mayBeNegative)
    {
        weight = 1;
        if (text.IsEmpty)
            return null;
        if (NumberParser.TryWhole(text, out long whole))
        {
            weight = whole;
            _sawWhole = true;
            return _sawRoundThousand && !_sureOfPoint ? Unclear(text, "follows a weight such as 1.200, which ") : null;
        }

        string? objection = "is not a number";
        if (NumberParser.TryReal(text, out weight))
            objection = GraphLimits.ObjectToWeight(mayBeNegative ? Math.Abs(weight) : weight);
        if (objection != null)
        {
            return $"the weight {MessageText.Quote(text)} {objection}. "
                + "Weights are finite numbers of 0 or more: mend it, or give --columns weight= to read none.";
        }

        return CheckDecimalMark(text);
    }

    private static string Unclear(ReadOnlySpan<byte> text, string subject = "") =>
        $"the weight {MessageText.Quote(text)} {subject}could be a fraction or a number grouped in thousands. "
        + "Write all weights with one decimal mark and no grouping.";

    /// <summary>Learns what a number shows of the file's decimal mark. Returns what is unclear, or null.</summary>
    private string? CheckDecimalMark(ReadOnlySpan<byte> text)
    {
        bool hasComma = text.Contains((byte)',');
        bool hasPoint = text.Contains((byte)'.');
        bool pointMayGroup = NumberParser.MayBeGrouped(text, '.');
        _sawComma |= hasComma;
        _sawPoint |= hasPoint;
        _sureOfComma |= hasComma && !NumberParser.MayBeGrouped(text, ',');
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
