using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>A node that a search found, and the number of the step from which it was found.</summary>
internal readonly record struct SearchTreeNode(int Node, int Parent)
{
    public const int Root = -1;

    /// <summary>
    /// How many steps a search under a bound on hops keeps before it forgets some: a few rounds of every node, and at
    /// least what a few tens of megabytes hold.
    /// </summary>
    public static long MostKept(int nodeCount) => Math.Clamp(4L * nodeCount, 1 << 20, int.MaxValue / 2);

    /// <summary>Appends the nodes from a step back to its root.</summary>
    public static void AppendBackward(Block<SearchTreeNode> steps, int step, PooledStack<int> route)
    {
        for (; step != Root; step = steps[step].Parent)
            route.Push(steps[step].Node);
    }

    /// <summary>Appends the nodes from a step's root up to it.</summary>
    public static void AppendForward(Block<SearchTreeNode> steps, int step, PooledStack<int> route)
    {
        int start = route.Count;
        AppendBackward(steps, step, route);
        route.Items[start..].Reverse();
    }
}
