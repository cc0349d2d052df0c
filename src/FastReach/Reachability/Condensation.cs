using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Indexes;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>The acyclic graph of the components, in both directions. Forward edges lead to lower numbers.</summary>
internal sealed class Condensation
{
    public Condensation(StronglyConnectedComponents components, Adjacency dag, IndexBuild build)
    {
        Components = components;
        Forward = dag;
        Backward = AdjacencyBuilder.Transpose(dag, build.Scratch, build.Job);
        Sizes = build.Scratch.New<byte>(components.Count);
        foreach (int component in components.Of)
            Sizes[component] = (byte)Math.Min(2, Sizes[component] + 1);
    }

    public StronglyConnectedComponents Components { get; }

    public Adjacency Forward { get; }

    public Adjacency Backward { get; }

    /// <summary>For each component, how many nodes it has, up to 2.</summary>
    public Block<byte> Sizes { get; }

    public int Count => Components.Count;

    /// <summary>The components and edges together, by which the time of a build is allowed.</summary>
    public long Items => Count + Forward.EdgeCount;

    public Adjacency Edges(bool forward) => forward ? Forward : Backward;

    /// <summary>
    /// The component at a step of a pass in which each comes after its neighbours in one direction. A step past the end
    /// gives the last, so that a pass may look ahead.
    /// </summary>
    public int AtStep(int step, bool forward)
    {
        int place = Math.Min(step, Count - 1);
        return forward ? place : Count - 1 - place;
    }
}
