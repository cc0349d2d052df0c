namespace FastReach.Search;

/// <summary>The label sets of a block of queries, one after another.</summary>
internal readonly unsafe struct LabelSetsByRow(ulong* words, int stride)
{
    public bool IsEmpty => words == null;

    /// <summary>The constraints of one row.</summary>
    public Constraints Apply(in Constraints common, int row) =>
        IsEmpty ? common : common.WithLabels(words + ((long)row * stride));

    public LabelSetsByRow From(int row) => IsEmpty ? this : new(words + ((long)row * stride), stride);
}
