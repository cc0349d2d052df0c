using FastReach.Views;

namespace FastReach.Search;

/// <summary>
/// Decides which edges a search follows. Searches are generic over it, so that each filter compiles into its own loop.
/// </summary>
internal interface IEdgeFilter
{
    bool Allows(in EdgeList edges, int i);
}

internal readonly struct AllEdges : IEdgeFilter
{
    public bool Allows(in EdgeList edges, int i) => true;
}
