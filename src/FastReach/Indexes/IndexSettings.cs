using FastReach.Storage;

namespace FastReach.Indexes;

/// <summary>The user's choices about indexes, which a store keeps for <c>compact</c>.</summary>
/// <param name="Budget">The most bytes for one index; 0 is the default.</param>
/// <param name="Threshold">The SegTable's threshold; NaN chooses one.</param>
/// <param name="Defaults">1 if the default indexes are wanted.</param>
internal readonly record struct IndexSettings(long Budget, double Threshold, long Defaults)
{
    public static IndexSettings Default => new(Budget: 0, Threshold: double.NaN, Defaults: 1);

    public static class Layout
    {
        public static SectionPart<IndexSettings> Value => new(0);
    }
}
