using System.IO.Enumeration;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Tests.FrontEnds;

/// <summary>A question between two names that each stand for several nodes.</summary>
/// <param name="Plan">All but the avoided nodes.</param>
/// <param name="From">The name of the sources.</param>
/// <param name="To">The name of the targets.</param>
/// <param name="Avoid">The name of the avoided nodes, if there are any.</param>
/// <param name="Glob">Whether the names are patterns, or else packages.</param>
internal sealed record SetQuestion(QueryPlan Plan, string From, string To, string? Avoid, bool Glob)
{
    /// <summary>How many paths each front end ranks.</summary>
    public const int TopCount = 3;

    public bool IsByWeight => Plan.Algorithm.UsesWeights;

    public int? MaxHops => Plan.MaxHops == Constraints.AnyHops ? null : Plan.MaxHops;

    public QueryOptions Options =>
        new()
        {
            Labels = Array.ConvertAll(Plan.Labels ?? [], Question.LabelName),
            ExcludedLabels = Array.ConvertAll(Plan.ExcludedLabels, Question.LabelName),
            Avoid = Avoid == null ? [] : [Avoid],
            MaxHops = MaxHops,
            Glob = Glob,
        };

    /// <summary>The nodes of one of its names, found without the engine.</summary>
    public int[] NodesOf(string? name, Model model)
    {
        bool Matches(int node) =>
            Glob
                ? FileSystemName.MatchesSimpleExpression(name, Question.NodeName(node))
                : name == Question.PackageName(node);
        return name == null ? [] : [.. Enumerable.Range(0, model.NodeCount).Where(Matches)];
    }

    /// <summary>
    /// The line that the programs in tests/front_ends read after the argument "sets": the measure, 1 for patterns, the
    /// most hops (0 for any), the three names (- for none), and the lists of labels and of excluded labels.
    /// </summary>
    public override string ToString()
    {
        string labels = Question.Lists(Plan.Labels ?? [], Plan.ExcludedLabels);
        string measure = IsByWeight ? "weight" : "hops";
        return $"{measure} {(Glob ? 1 : 0)} {MaxHops ?? 0} {From} {To} {Avoid ?? "-"} {labels}";
    }
}
