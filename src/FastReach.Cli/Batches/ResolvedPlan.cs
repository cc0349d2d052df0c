using FastReach.Graphs;
using FastReach.Queries;

namespace FastReach.Cli.Batches;

/// <summary>A plan, and the names in its options that the graph lacks.</summary>
/// <param name="Plan">The plan, without those names.</param>
/// <param name="Problems">A message for each.</param>
/// <param name="SpoilsEveryRow">False if all of them are in --label, which a row's own labels replace.</param>
internal sealed record ResolvedPlan(QueryPlan Plan, List<string> Problems, bool SpoilsEveryRow)
{
    /// <summary>Whether the names of nodes are patterns.</summary>
    public bool Glob { get; private init; }

    public static ResolvedPlan Of(GraphData graph, Algorithm[] family, QueryOptions options)
    {
        var problems = new List<string>();
        bool spoilsEveryRow = false;
        void NoteUnknown(string option, string message)
        {
            problems.Add($"{option}: {message}");
            spoilsEveryRow |= option != "--label";
        }

        var plan = QueryPlan.Of(graph, family, options, NoteUnknown);
        return new(plan, problems, spoilsEveryRow) { Glob = options.Glob };
    }

    /// <summary>Whether a row can be answered in spite of the problems.</summary>
    public bool Suits(bool hasOwnLabels) => Problems.Count == 0 || (hasOwnLabels && !SpoilsEveryRow);
}
