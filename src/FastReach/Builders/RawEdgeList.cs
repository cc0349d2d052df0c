using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Builders;

/// <summary>
/// Edges as they were given, repeats included. A column of weights or labels appears with its first unusual value.
/// </summary>
internal sealed class RawEdgeList(Arena arena)
{
    /// <summary>Source and target in turn.</summary>
    public NativeList<int> Ends { get; } = new(arena);

    public NativeList<double> Weights { get; } = new(arena);

    public NativeList<int> Labels { get; } = new(arena);

    public long Count => Ends.Length / 2;

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    public static double PlainWeight(double weight) => weight + 0.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Source(long row) => Ends[2 * row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Target(long row) => Ends[(2 * row) + 1];

    public double Weight(long row) => Weights.Length == 0 ? 1 : Weights[row];

    public int Label(long row) => Labels.Length == 0 ? 0 : Labels[row];

    public void Add(int from, int to, double weight = 1, int label = 0)
    {
        Ends.Add(from);
        Ends.Add(to);
        Describe(weight, label);
    }

    /// <summary>Adds edges whose ends have other numbers, with the id here of each of those.</summary>
    public void AddAll(RawEdgeList rows, ReadOnlySpan<int> nodeMap)
    {
        for (long row = 0; row < rows.Count; row++)
            Add(nodeMap[rows.Source(row)], nodeMap[rows.Target(row)], rows.Weight(row), rows.Label(row));
    }

    /// <summary>Adds many rows. Their weights and labels may each be empty.</summary>
    public void AddRange(ReadOnlySpan<int> ends, ReadOnlySpan<double> weights, ReadOnlySpan<int> labels)
    {
        long before = Count;
        Ends.AddRange(ends);
        if (Count > GraphLimits.Edges)
            throw GraphLimits.TooMany("edges", GraphLimits.Edges);
        AppendRange(Weights, weights, usual: 1, before);
        AppendRange(Labels, labels, usual: 0, before);
    }

    /// <summary>Gives the weight and label of the row whose ends were just added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(double weight, int label)
    {
        if (Ends.Length > 2L * GraphLimits.Edges)
            throw GraphLimits.TooMany("edges", GraphLimits.Edges);

        if (weight != 1 || Weights.Length > 0)
            Append(Weights, PlainWeight(weight), usual: 1);
        if (label != 0 || Labels.Length > 0)
            Append(Labels, label, usual: 0);
    }

    /// <summary>Adds the reverse of every row from <paramref name="start"/> on.</summary>
    public void Mirror(long start)
    {
        long end = Count;
        for (long row = start; row < end; row++)
            Add(Target(row), Source(row), Weight(row), Label(row));
    }

    /// <summary>Gives every row from <paramref name="start"/> on the weight 1.</summary>
    public void ForgetWeights(long start)
    {
        for (long row = start; row < Weights.Length; row++)
            Weights[row] = 1;
        if (!Weights.Items.Span.ContainsAnyExcept(1))
            Weights.Free();
    }

    public void Free()
    {
        Ends.Free();
        Weights.Free();
        Labels.Free();
    }

    private void AppendRange<T>(NativeList<T> column, ReadOnlySpan<T> values, T usual, long rowsBefore)
        where T : unmanaged, IEquatable<T>
    {
        if (column.Length == 0 && !values.ContainsAnyExcept(usual))
            return;
        column.AddRepeated(usual, rowsBefore - column.Length);
        column.AddRange(values);
        column.AddRepeated(usual, Count - column.Length);
    }

    private void Append<T>(NativeList<T> column, T value, T usual)
        where T : unmanaged
    {
        if (column.Length == 0)
            column.AddRepeated(usual, Count - 1);
        column.Add(value);
    }
}
