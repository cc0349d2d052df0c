namespace FastReach.Queries.Questions;

/// <summary>
/// The ends of a question between sets: a path may start at any of the sources and end at any target.
/// </summary>
internal readonly ref struct NodeSets(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
{
    public ReadOnlySpan<int> Sources { get; } = sources;

    public ReadOnlySpan<int> Targets { get; } = targets;

    public long PairCount => (long)Sources.Length * Targets.Length;

    public NodeSets Reversed => new(Targets, Sources);

    public NodePair PairAt(long place) =>
        new(Sources[(int)(place / Targets.Length)], Targets[(int)(place % Targets.Length)]);

    public void Check(int nodeCount)
    {
        IdChecks.CheckNodes(Sources, nodeCount);
        IdChecks.CheckNodes(Targets, nodeCount);
    }
}
