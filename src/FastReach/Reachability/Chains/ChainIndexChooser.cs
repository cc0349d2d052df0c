using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Builds a <see cref="ChainIndex"/> if the graph is deep and one fits. Two orders are the smallest form and the
/// quickest. Vector clocks answer sooner than hub lists and their size is known beforehand, so hub lists are chosen
/// only where the clocks are large and the lists are forecast to be smaller.
/// </summary>
internal sealed class ChainIndexChooser(Condensation dag, IndexBuild build)
{
    /// <summary>
    /// A graph is deep if most components with an edge have a path this long before them, and another after them.
    /// Elsewhere chains save too little, and one long tail does not make a graph deep.
    /// </summary>
    private const int LeastDepth = 32;

    /// <summary>
    /// Clocks of up to this size are taken without a forecast, as no hub lists would be much smaller.
    /// </summary>
    private const long SmallBytesPerNode = 96;

    // The time for hub lists, in edges read: so much for each entry that is forecast, and for each entry of its list.
    private const double WorkPerEntry = 64;
    private const double WorkPerEntryAndListed = 2;

    // Each entry is tested against its list, so the time grows with the square of the lists. A million components take
    // seconds with lists of the first length, and minutes with the second, for which a user must give a budget.
    private const int LongestDefaultList = 32;
    private const int LongestBudgetedList = 256;

    public SectionParts? TryBuild()
    {
        using var scratch = new Arena();
        if (WidthIfDeep(scratch) is not { } width)
            return null;
        if (Keep(arena => TwoOrderIndexBuilder.TryBuild(dag, arena, build)) is { } orders)
            return orders;
        VectorClockBuilder? clocks = null;
        if (VectorClockBuilder.MayFit(dag, antichain: width, build.Budget))
            clocks = new(dag, MinimumPathCover.Of(dag, scratch, build.Job));

        long clockBytes = Math.Min(clocks?.LeastBytes ?? long.MaxValue, build.Budget);
        bool areClocksSmall = clocks != null && clocks.LeastBytes <= SmallBytesPerNode * build.Graph.NodeCount;
        SectionParts? Clocks() => Keep(arena => clocks?.TryBuild(build.Budget, arena, build));
        if (areClocksSmall)
            return Clocks() ?? TryHubLists(build.Budget, scratch);
        return TryHubLists(clockBytes, scratch) ?? Clocks();
    }

    /// <summary>
    /// The most components at one depth, none of which reaches another; null if the graph is shallow.
    /// </summary>
    private int? WidthIfDeep(Arena scratch)
    {
        var heights = dag.LongestPaths(forward: true, scratch);
        int greatest = Condensation.Greatest(heights);
        if (greatest < 2 * LeastDepth)
            return null;
        var depths = dag.LongestPaths(forward: false, scratch);
        var atDepth = scratch.New<int>(greatest + 1L);
        var atHeight = scratch.New<int>(greatest + 1L);
        long onLongPaths = 0;
        long onAnyPath = 0;
        for (int component = 0; component < dag.Count; component++)
        {
            atDepth[depths[component]]++;
            atHeight[heights[component]]++;
            onLongPaths += Math.Min(depths[component], heights[component]) >= LeastDepth ? 1 : 0;
            onAnyPath += depths[component] + heights[component] > 0 ? 1 : 0;
        }

        int width = Math.Max(Condensation.Greatest(atDepth), Condensation.Greatest(atHeight));
        return 2 * onLongPaths >= onAnyPath ? width : null;
    }

    private SectionParts? TryHubLists(long forecastToBeat, Arena scratch)
    {
        if (dag.Count > ChainHubIndexBuilder.MostComponents)
            return null;
        var cover = LongPathCover.Of(dag, scratch, build.Job);
        long places = HubListForecast.Entries(dag, rankOf: cover.ChainOf, leastRank: 0, build);
        double meanList = places / (2.0 * dag.Count);
        int longestList = build.IsBudgetGiven ? LongestBudgetedList : LongestDefaultList;
        if (meanList > longestList || ChainHubIndexBuilder.BytesWith(dag, places) > forecastToBeat)
            return null;
        var work = new WorkLimit((long)((places + dag.Items) * (WorkPerEntry + (WorkPerEntryAndListed * meanList))));
        return Keep(arena => ChainHubIndexBuilder.TryBuild(dag, cover, (build.Budget, work), arena, build));
    }

    /// <summary>Frees what an attempt has built, unless it gives an index.</summary>
    private SectionParts? Keep(Func<Arena, SectionParts?> attempt)
    {
        using var arena = new Arena();
        var parts = attempt(arena);
        if (parts != null)
            build.Arena.Absorb(arena);
        return parts;
    }
}
