using FastReach.Arrays;

namespace FastReach.PathCollections;

/// <summary>
/// The H-graph's edges out of one path: the other path, and the link's position in this one and in that one.
/// </summary>
internal readonly struct HIndexLinks(Block<int> paths, Block<int> here, Block<int> there)
{
    public readonly Block<int> Paths = paths;
    public readonly Block<int> Here = here;
    public readonly Block<int> There = there;

    public int Count => Paths.Count;
}
