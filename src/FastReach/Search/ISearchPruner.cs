namespace FastReach.Search;

/// <summary>Tells a search which nodes cannot lie on a path between its ends.</summary>
internal interface ISearchPruner
{
    bool IsDeadEnd(int node, bool forward);
}

internal readonly struct NoPruning : ISearchPruner
{
    public bool IsDeadEnd(int node, bool forward) => false;
}
