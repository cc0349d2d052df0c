using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Tests.FrontEnds;

/// <summary>One source and some targets under a plan, for every function of a front end that can answer that.</summary>
internal sealed record Question(QueryPlan Plan, int Source, int[] Targets)
{
    public bool IsByWeight => Plan.Algorithm.UsesWeights;

    public bool IsAuto => Plan.Algorithm.Name == Algorithms.Auto;

    public int? MaxHops => Plan.MaxHops == Constraints.AnyHops ? null : Plan.MaxHops;

    public static string NodeName(int node) => $"n{node}";

    public static string LabelName(int label) => $"l{label}";

    /// <summary>The id of a node or label, by the name that a <see cref="Model"/> gives it; -1 for none.</summary>
    public static int IdOf(string? name) => name == null ? -1 : int.Parse(name[1..]);

    /// <summary>
    /// The line that the programs in tests/front_ends read: the measure, the algorithm, the most hops (0 for any) and
    /// the source, then the targets, labels, excluded labels and avoided nodes, each list after its length.
    /// </summary>
    public override string ToString()
    {
        int[][] lists = [Targets, Plan.Labels ?? [], Plan.ExcludedLabels, Plan.Avoided];
        string ids = string.Join(' ', lists.SelectMany(list => list.Prepend(list.Length)));
        return $"{(IsByWeight ? "weight" : "hops")} {Plan.Algorithm.Name} {MaxHops ?? 0} {Source} {ids}";
    }
}
