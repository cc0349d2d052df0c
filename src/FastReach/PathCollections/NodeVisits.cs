using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.PathCollections;

/// <summary>The visits of one node, ordered by path and then by position. Positions count from 0.</summary>
internal readonly struct NodeVisits(Block<int> paths, Block<int> positions)
{
    public readonly Block<int> Paths = paths;
    public readonly Block<int> Positions = positions;

    public int Count => Paths.Count;

    /// <summary>Whether the path of a visit comes back to the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRepeatedLater(int i) => i + 1 < Count && Paths[i + 1] == Paths[i];

    /// <summary>Copies the list to a place in two arrays, and returns its length.</summary>
    public int CopyTo(Block<int> allPaths, Block<int> allPositions, int at)
    {
        Paths.CopyTo(allPaths.Slice(at, Count));
        Positions.CopyTo(allPositions.Slice(at, Count));
        return Count;
    }
}
