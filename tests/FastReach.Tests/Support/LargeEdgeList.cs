namespace FastReach.Tests.Support;

/// <summary>An input whose edges do not fit <c>--memory 64M</c>, and whose names do. It has an edge n0 to n1.</summary>
internal static class LargeEdgeList
{
    private const int Edges = 1_500_000;

    // Two primes, so that the edges differ.
    private const int Sources = 1999;
    private const int Targets = 2003;

    public static string Text { get; } =
        string.Concat(Enumerable.Range(0, Edges).Select(i => $"n{i % Sources} n{(i + 1) % Targets}\n"));
}
