namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>An edge, or a shortcut that stands for <c>Hops</c> edges and passes the node <c>Via</c>.</summary>
internal record struct Arc(int Head, int Via, double Weight, int Hops)
{
    public const int Original = -1;
}
