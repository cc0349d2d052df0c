using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>
/// Edges as two relations with the columns fid, tid and cost, one to be read by fid and one by tid. Edges also have a
/// label, and segments a pid.
/// </summary>
internal sealed record EdgeSet(string Out, string In, Access Access);
