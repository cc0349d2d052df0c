namespace FastReach;

/// <summary>The two ends of a query, as node ids.</summary>
/// <param name="From">Where the path starts.</param>
/// <param name="To">Where the path ends.</param>
public readonly record struct NodePair(int From, int To);

/// <summary>A node and the fewest edges between it and the start of a search.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Hops">The number of edges.</param>
public readonly record struct NodeHops(int Node, int Hops);

/// <summary>A node and the least weight of a path between it and the start of a search.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Cost">The weight.</param>
public readonly record struct NodeCost(int Node, double Cost);

/// <summary>A node and its place in a topological sort of the graph.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Level">The most edges between strongly connected components on any path that leads to it.</param>
public readonly record struct NodeLevel(int Node, int Level);

/// <summary>A node and how much of the graph it is joined to.</summary>
/// <param name="Node">The node's id.</param>
/// <param name="Descendants">How many other nodes it reaches.</param>
/// <param name="Ancestors">How many other nodes reach it.</param>
public readonly record struct NodeImpact(int Node, int Descendants, int Ancestors);

/// <summary>News from long work.</summary>
/// <param name="Text">The step under way, or a notice.</param>
/// <param name="Fraction">How much of the step is done, from 0 to 1; NaN where that is not known.</param>
/// <param name="IsNotice">True for a finding worth keeping, such as how a file was read; false for progress.</param>
public readonly record struct WorkReport(string Text, double Fraction, bool IsNotice)
{
    /// <summary>True for a notice that answers may be in doubt. It names the file, the doubt and the cure.</summary>
    public bool IsWarning { get; init; }
}

/// <summary>The directions in which paths join two nodes.</summary>
[Flags]
public enum Relation
{
    /// <summary>Neither reaches the other.</summary>
    None = 0,

    /// <summary>Only the first reaches the second.</summary>
    Forward = 1,

    /// <summary>Only the second reaches the first.</summary>
    Backward = 2,

    /// <summary>Each reaches the other.</summary>
    Both = 3,
}
