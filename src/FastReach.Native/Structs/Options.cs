using System.Runtime.InteropServices;
using System.Text;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Native.Structs;

/// <summary>The header's fr_options, which documents the fields.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Options
{
    /// <summary>The header's FR_ZERO_HOPS.</summary>
    private const int ZeroHops = int.MinValue;

    public nuint Size;
    public byte* Algorithm;
    public int* Labels;
    public nuint LabelCount;
    public int* ExcludedLabels;
    public nuint ExcludedLabelCount;
    public int* Avoid;
    public nuint AvoidCount;
    public int MaxHops;
    public int Threads;

    /// <summary>The session's plan if it says the same, so that a run of like calls allocates nothing.</summary>
    public readonly QueryPlan ToPlan(Session session, Algorithm[] family)
    {
        var algorithm = FindAlgorithm(family);
        var labels = Arguments.Array(Labels, LabelCount);
        var excluded = Arguments.Array(ExcludedLabels, ExcludedLabelCount);
        var avoided = Arguments.Array(Avoid, AvoidCount);
        int maxHops = MaxHops switch
        {
            0 => Constraints.AnyHops,
            ZeroHops => 0,
            _ => MaxHops,
        };
        if (session.Plan is { } last && ReferenceEquals(last.Algorithm, algorithm) && last.MaxHops == maxHops)
        {
            bool sameLabels = labels.SequenceEqual(last.Labels) && excluded.SequenceEqual(last.ExcludedLabels);
            if (sameLabels && avoided.SequenceEqual(last.Avoided))
                return last;
        }

        IdChecks.CheckNodes(avoided, session.Graph.NodeCount);
        int[] allLabels = [.. labels, .. excluded];
        foreach (int label in allLabels)
            IdChecks.CheckLabel(label, session.Graph.LabelCount);
        var plan = new QueryPlan(algorithm)
        {
            Labels = labels.IsEmpty ? null : [.. labels],
            ExcludedLabels = [.. excluded],
            Avoided = [.. avoided],
            MaxHops = maxHops,
        };
        return plan.Checked();
    }

    /// <summary>Compares bytes, and makes a string only for the message about a name that is not there.</summary>
    private readonly Algorithm FindAlgorithm(Algorithm[] family)
    {
        if (Algorithm == null)
            return family[0];
        var name = Arguments.Bytes(Algorithm);
        foreach (var algorithm in family)
        {
            if (Ascii.Equals(name, algorithm.Name))
                return algorithm;
        }

        return Algorithms.Find(family, Arguments.Text(Algorithm));
    }
}
