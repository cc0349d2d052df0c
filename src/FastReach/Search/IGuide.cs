namespace FastReach.Search;

/// <summary>Tells a search which nodes cannot lie on a path between its ends.</summary>
internal interface IGuide
{
    bool IsDeadEnd(int node, bool forward);
}

internal readonly struct NoGuide : IGuide
{
    public bool IsDeadEnd(int node, bool forward) => false;
}
