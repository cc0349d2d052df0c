namespace FastReach.ShortestPaths.Hierarchies;

/// <summary>
/// What an arc stands for, and its number of edges. Each half is a shortcut's number, or the complement of the graph's
/// node at the end of a plain edge. A plain edge has only that second half.
/// </summary>
internal readonly record struct ShortcutHalves(int First, int Second, int Hops);
