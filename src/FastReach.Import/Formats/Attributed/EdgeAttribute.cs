using FastReach.Arrays;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// A value of an attribute, read both as a weight and as a label. It has no attribute if none is kept.
/// </summary>
internal readonly record struct AttributeValue(EdgeAttribute? Attribute, double Weight, int Label);

/// <summary>
/// One named attribute of a file's edges. Its values are kept only if it could be the weight or label.
/// </summary>
internal sealed class EdgeAttribute(string name)
{
    public string Name => name;

    /// <summary>Reads its values, if it could be the weight.</summary>
    public WeightParser? Parser { get; init; }

    /// <summary>For each edge up to the last that has it, its value as a weight.</summary>
    public NativeList<double>? Weights { get; init; }

    /// <summary>
    /// For each edge up to the last that has it, the id of its value plus one, if it could be the label.
    /// </summary>
    public NativeList<int>? Labels { get; init; }

    public bool HasNumber { get; set; }

    public bool HasText { get; set; }

    /// <summary>What is wrong with the first of its values that is no weight.</summary>
    public FastReachException? BadWeight { get; set; }

    public bool IsNumeric => HasNumber && !HasText;

    /// <summary>Whether it has the very name of a role, such as <c>weight</c>.</summary>
    public bool IsCalled(string role) => name.Equals(role, StringComparison.OrdinalIgnoreCase);

    public double WeightOf(long row) => row < Weights!.Length ? Weights[row] : 1;

    public int LabelOf(long row) => row < Labels!.Length ? Labels[row] : 0;

    public void Set(long row, AttributeValue value)
    {
        if (Weights != null)
        {
            Weights.AddRepeated(1, Math.Max(0, row + 1 - Weights.Length));
            Weights[row] = value.Weight;
        }

        if (Labels != null)
        {
            Labels.AddRepeated(0, Math.Max(0, row + 1 - Labels.Length));
            Labels[row] = value.Label;
        }
    }
}
