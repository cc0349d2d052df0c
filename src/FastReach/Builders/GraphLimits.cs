using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Builders;

/// <summary>The limits of a graph; docs/input.md lists them.</summary>
internal static class GraphLimits
{
    public const int Nodes = 1_000_000_000;

    /// <summary>Edges before repeats are merged, and also the steps of all paths.</summary>
    public const int Edges = 2_000_000_000;
    public const int NameBytes = 1 << 20;

    /// <summary>Even a path through every node then has a finite cost.</summary>
    public const double Weight = 1e298;

    /// <summary>The least that a node takes while a graph is built.</summary>
    private const int BytesPerNode = 48;

    public static FastReachException TooMany(string things, long limit) =>
        new(ErrorKind.BadInput, $"a graph holds at most {MessageText.Number(limit)} {things}. Split the input.");

    /// <summary>For a name that a program gives; the readers check their own.</summary>
    public static ReadOnlySpan<byte> CheckedName(ReadOnlySpan<byte> name)
    {
        if (name.Length is > 0 and <= NameBytes && !name.Contains((byte)0))
            return name;
        throw new FastReachException(
            ErrorKind.BadInput,
            $"the name {MessageText.Quote(name)} is empty, holds a NUL, or is longer than "
                + $"{MessageText.Size(NameBytes)}. Give another."
        );
    }

    /// <summary>For a weight that a program gives, perhaps at a place in its arrays.</summary>
    public static double CheckedWeight(double weight, int? edge = null)
    {
        string? objection = ObjectToWeight(weight);
        if (objection == null)
            return weight;
        string place = edge == null ? "" : $" at index {edge}";
        throw new FastReachException(
            ErrorKind.BadInput,
            FormattableString.Invariant(
                $"the weight {weight}{place} {objection}. Weights are finite numbers of 0 or more."
            )
        );
    }

    /// <summary>Why a file may not declare this many nodes, or null if it may.</summary>
    public static string? ObjectToNodeCount(long count)
    {
        if (count > Nodes)
            return $"it declares {MessageText.Number(count)} nodes, and the limit is {MessageText.Number(Nodes)}";
        MemoryBudget.Current?.RequireRoomFor(NameHashTable.LeastBytes(count));
        if (!MachineMemory.Holds(count * BytesPerNode))
            return $"it declares {MessageText.Number(count)} nodes, past the limit of this machine's memory";
        return null;
    }

    /// <summary>Why a number cannot be a weight, or null if it can.</summary>
    public static string? ObjectToWeight(double weight) =>
        weight switch
        {
            >= 0 and <= Weight => null,
            < 0 => "is negative",
            double.NaN => "is not a number",
            double.PositiveInfinity => "is infinite",
            _ => "is past the limit of 1e298",
        };
}
