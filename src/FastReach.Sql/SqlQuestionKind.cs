namespace FastReach.Sql;

/// <summary>What is asked of a pair.</summary>
internal enum SqlQuestionKind
{
    Reach,
    Cost,
    Route,
}
