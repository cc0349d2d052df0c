namespace FastReach.Sql.Databases;

/// <summary>How the edges are reached from the frontier, which decides how their join is best written.</summary>
internal enum EdgeAccessPath
{
    Indexed,
    Unindexed,
    Sharded,
}
