using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Paths of the condensation that between them hold each component once. A component reaches all that follow it on its
/// chain, so one place on a chain stands for the whole rest of it.
/// </summary>
internal sealed class ChainCover
{
    /// <summary>The neighbour of a chain's first or last component.</summary>
    public const int None = -1;

    private readonly Adjacency _members;

    /// <param name="next">The component that follows each one on its chain.</param>
    /// <param name="starts">The first component of each chain, in the order that the chains are to have.</param>
    /// <param name="arena">Holds the cover.</param>
    public ChainCover(Block<int> next, ReadOnlySpan<int> starts, Arena arena)
    {
        var first = arena.New<int>(starts.Length + 1L);
        var members = arena.New<int>(next.Length);
        ChainOf = arena.New<int>(next.Length);
        int count = 0;
        for (int chain = 0; chain < starts.Length; chain++)
        {
            for (int component = starts[chain]; component != None; component = next[component])
            {
                members[count++] = component;
                ChainOf[component] = chain;
            }

            first[chain + 1] = count;
        }

        _members = new(first, members);
    }

    public int Count => _members.NodeCount;

    public Block<int> ChainOf { get; }

    /// <summary>The components of a chain, each with an edge to the next.</summary>
    public ReadOnlySpan<int> this[int chain] => _members.Neighbours(chain);
}
