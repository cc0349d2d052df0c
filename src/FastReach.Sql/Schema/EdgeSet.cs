using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// Edges as two relations with the columns fid, tid and cost, one to be read by fid and one by tid. Edges also have a
/// label, and segments a pid.
/// </summary>
internal sealed record EdgeSet(string Out, string In, EdgeAccessPath Access)
{
    /// <summary>Whether a cost says if its edge exists, so that even a search that counts hops needs it.</summary>
    public bool CostsDecideEdges { get; init; }
}
