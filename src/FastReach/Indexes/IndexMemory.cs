using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Indexes;

/// <summary>Runs a builder, and decides whether a lack of memory leaves its index out or is an error.</summary>
internal static class IndexMemory
{
    private const string PastGivenLimit = "needs more memory to build than --memory allows";

    /// <summary>What a message calls the limit on memory.</summary>
    public static string LimitName => IsLimitGiven ? "--memory" : "the available memory";

    private static bool IsLimitGiven => MemoryBudget.Current is { IsStrict: true };

    /// <summary>Throws <see cref="IndexRefusedException"/> for an index that is left out.</summary>
    public static SectionParts Build(IndexKind kind, IndexBuild build)
    {
        try
        {
            // A builder uses its arrays at random, so they stay in memory, and the graph makes way.
            return MemoryBudget.Current is { } memory ? memory.Pinning(() => kind.Build(build)) : kind.Build(build);
        }
        catch (FastReachException error) when (IsLimitGiven && OutOfMemoryErrors.Is(error))
        {
            // Nothing would bring back an index that was asked for, while `compact` adds a default one that is missing.
            if (build.Purpose == IndexPurpose.Named && !kind.IsDefaultFor(build.Graph))
                throw new FastReachException(
                    ErrorKind.OutOfMemory,
                    $"the {kind.Name} index {PastGivenLimit}. Give a larger --memory."
                );
            throw new IndexRefusedException(PastGivenLimit);
        }
        catch (Exception error) when (!IsLimitGiven && IsDispensable(kind, build) && OutOfMemoryErrors.Is(error))
        {
            throw new IndexRefusedException("needs more memory to build than there is");
        }
    }

    private static bool IsDispensable(IndexKind kind, IndexBuild build) =>
        build.Purpose == IndexPurpose.Default && kind.IsLeftOutWithoutMemory;
}
