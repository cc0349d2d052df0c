using FastReach.Import;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Native;

// C fills these in; fastreach.h documents the fields.
#pragma warning disable CS0649

internal unsafe struct BuildOptions
{
    public nuint Size;
    public byte* Format,
        Columns,
        Separator,
        Encoding;
    public int Header,
        DisplayNames,
        Undirected;
    public byte** Indexes;
    public nuint IndexCount;
    public long IndexBudget;
    public double Threshold;

    public readonly ReadOptions ToReadOptions()
    {
        static string? Optional(byte* option) => option == null ? null : Arguments.Text(option);
        return new()
        {
            Format = Optional(Format),
            Columns = Optional(Columns),
            Separator = Optional(Separator),
            Encoding = Optional(Encoding),
            Header = Header == 0 ? null : Header > 0,
            UseDisplayNames = DisplayNames != 0,
        };
    }

    public readonly IndexOptions ToIndexOptions() =>
        new()
        {
            Indexes = Arguments.Texts(Indexes, IndexCount),
            Budget = IndexBudget == 0 ? null : IndexBudget,
            Threshold = Threshold == 0 ? null : Threshold,
        };
}

internal unsafe struct GraphArrays
{
    public nuint Size,
        NodeCount;
    public byte** Names;
    public nuint EdgeCount;
    public int* Sources,
        Targets;
    public double* Weights;
    public byte** Labels;
    public nuint PathCount;
    public nuint* PathStarts;
    public int* PathNodes;
}

internal readonly record struct Counts(nuint Size, long Nodes, long Edges, long Paths, long Labels, long Pending);

internal unsafe struct Options
{
    public nuint Size;
    public byte* Algorithm;
    public int* Labels;
    public nuint LabelCount;
    public int* ExcludedLabels;
    public nuint ExcludedLabelCount;
    public int* Avoid;
    public nuint AvoidCount;
    public int MaxHops,
        Threads;

    /// <summary>The session's plan if it says the same, so that a run of like calls allocates nothing.</summary>
    public readonly Plan ToPlan(Session session, Algorithm[] family)
    {
        var name = Algorithm == null ? "auto"u8 : Arguments.Bytes(Algorithm);
        Span<int> labels = Arguments.Array(Labels, LabelCount),
            excluded = Arguments.Array(ExcludedLabels, ExcludedLabelCount),
            avoided = Arguments.Array(Avoid, AvoidCount);
        int maxHops = MaxHops == 0 ? Constraints.AnyHops : MaxHops,
            place = 0;
        while (place < family.Length && !System.Text.Ascii.Equals(name, family[place].Name))
            place++;
        var algorithm = place < family.Length ? family[place] : Algorithms.Find(family, Arguments.Text(Algorithm));
        if (
            session.Plan is { } last
            && ReferenceEquals(last.Algorithm, algorithm)
            && last.MaxHops == maxHops
            && labels.SequenceEqual(last.Labels)
            && excluded.SequenceEqual(last.ExcludedLabels)
            && avoided.SequenceEqual(last.Avoided)
        )
        {
            return last;
        }

        var plan = new Plan(algorithm)
        {
            Labels = labels.IsEmpty ? null : [.. labels],
            ExcludedLabels = [.. excluded],
            Avoided = [.. avoided],
            MaxHops = maxHops,
        };
        Spans.CheckIds(plan.Avoided, session.Graph.NodeCount);
        foreach (int label in (int[])[.. labels, .. excluded])
            NameExports.CheckLabel(label, session.Graph);
        return plan.Checked();
    }
}
