using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>What a search is to follow.</summary>
/// <param name="Strategy">How it picks its frontier.</param>
/// <param name="Edges">The edges or segments.</param>
/// <param name="Filter">A condition on the edge <c>e</c>.</param>
/// <param name="CountsHops">Whether every edge costs 1.</param>
/// <param name="Threshold">The SegTable's threshold.</param>
/// <param name="MostCost">No dearer path is of interest.</param>
internal sealed record SearchPlan(
    FrontierStrategy Strategy,
    EdgeSet Edges,
    string Filter,
    bool CountsHops = false,
    double Threshold = 0,
    double MostCost = double.MaxValue
);
