namespace FastReach.Sql;

/// <summary>What is asked of a pair.</summary>
internal enum SqlAsk
{
    Reach,
    Cost,
    Route,
}
