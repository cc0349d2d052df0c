using FastReach.Sql.Schema;

namespace FastReach.Sql.Fem;

/// <summary>
/// The columns of one direction of a search. A flag is 0 for a candidate and otherwise the number of the round that
/// expanded the node. So the frontier of round k is the rows whose flag is k, and no statement has to reset it, as the
/// paper's third does.
/// </summary>
internal sealed record SearchDirectionColumns(string Cost, string Parent, string Flag, string Near, string Far)
{
    public static readonly SearchDirectionColumns Forward = new(
        Cost: "d2s",
        Parent: "p2s",
        Flag: "f",
        Near: "fid",
        Far: "tid"
    );
    public static readonly SearchDirectionColumns Backward = new(
        Cost: "d2t",
        Parent: "p2t",
        Flag: "b",
        Near: "tid",
        Far: "fid"
    );

    public string EdgesOf(EdgeSet edges) => this == Forward ? edges.Out : edges.In;
}
