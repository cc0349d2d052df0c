using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Tests.FrontEnds;

/// <summary>One source and some targets under a plan, for every function of a front end that can answer that.</summary>
internal sealed record Question(QueryPlan Plan, int Source, int[] Targets)
{
    public bool IsByWeight => Plan.Algorithm.UsesWeights;

    public bool IsAuto => Plan.Algorithm.Name == Algorithms.Auto;

    public int? MaxHops => Plan.MaxHops == Constraints.AnyHops ? null : Plan.MaxHops;

    /// <summary>Three nodes in a row are the versions of one package.</summary>
    public static string PackageName(int node) => $"p{node / 3}";

    /// <summary>A node's version is its id.</summary>
    public static string NodeName(int node) => $"{PackageName(node)}@{node}";

    public static string LabelName(int label) => $"l{label}";

    /// <summary>The id of a node or label, by its name; -1 for none.</summary>
    public static int IdOf(string? name) => name == null ? -1 : int.Parse(name[(Math.Max(0, name.IndexOf('@')) + 1)..]);

    /// <summary>Each list after its length.</summary>
    public static string Lists(params int[][] lists) =>
        string.Join(' ', lists.SelectMany(list => list.Prepend(list.Length)));

    /// <summary>
    /// The line that the programs in tests/front_ends read: the measure, the algorithm, the most hops (0 for any) and
    /// the source, then the targets, labels, excluded labels and avoided nodes, as <see cref="Lists"/>.
    /// </summary>
    public override string ToString()
    {
        string ids = Lists(Targets, Plan.Labels ?? [], Plan.ExcludedLabels, Plan.Avoided);
        return $"{(IsByWeight ? "weight" : "hops")} {Plan.Algorithm.Name} {MaxHops ?? 0} {Source} {ids}";
    }
}
