using FastReach.Arrays;

namespace FastReach.Search;

/// <summary>A node that a search found, and the number of the step from which it was found.</summary>
internal readonly record struct Step(int Node, int Parent)
{
    public const int Root = -1;

    /// <summary>Appends the nodes from a step back to its root.</summary>
    public static void AppendBackward(Block<Step> steps, int step, PooledStack<int> route)
    {
        for (; step != Root; step = steps[step].Parent)
            route.Push(steps[step].Node);
    }

    /// <summary>Appends the nodes from a step's root up to it.</summary>
    public static void AppendForward(Block<Step> steps, int step, PooledStack<int> route)
    {
        int start = route.Count;
        AppendBackward(steps, step, route);
        route.Items[start..].Reverse();
    }
}
