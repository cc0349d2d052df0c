using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Search;

namespace FastReach.Queries;

/// <summary>The query options that an algorithm can honour.</summary>
[Flags]
internal enum SupportedOptions
{
    None = 0,
    Labels = 1,
    Avoid = 2,
    MaxHops = 4,
    Filters = Labels | Avoid,
    All = Filters | MaxHops,
}

/// <summary>An algorithm as users name it.</summary>
/// <param name="Name">Its name after <c>--algorithm</c> and <c>--index</c>.</param>
/// <param name="Takes">The options that it honours; it refuses the others.</param>
/// <param name="Create">Makes its searcher for one thread.</param>
/// <param name="Index">The index that it needs, if any.</param>
internal sealed record Algorithm(
    string Name,
    SupportedOptions Takes,
    Func<IndexCatalog, Searcher> Create,
    Func<GraphData, IndexKind>? Index = null
)
{
    /// <summary>Whether it answers a question about costs.</summary>
    public bool UsesWeights { get; init; }

    public void RefuseUnless(SupportedOptions ability, string option)
    {
        if (!Takes.HasFlag(ability))
            throw Refusal(Name, option);
    }

    public static FastReachException Refusal(string name, string option) =>
        new(
            ErrorKind.InvalidRequest,
            $"the {name} algorithm cannot honour {option}. Leave --algorithm out: auto takes every option."
        );
}
