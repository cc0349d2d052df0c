using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Two bytes for a node, few enough to stay in the cache, that settle most pairs of a narrow graph. The graph is cut
/// across into bands, so that no edge leads to an earlier band. Some way down, a node reaches everything.
/// </summary>
/// <param name="Own">The node's band.</param>
/// <param name="AllReachedFrom">
/// The node reaches every node from this band on; <see cref="Count"/> if there is none.
/// </param>
internal readonly record struct DepthBands(byte Own, byte AllReachedFrom)
{
    public const int Count = byte.MaxValue;

    /// <summary>Each component's band, by how much nearer it lies to the sinks than to the sources.</summary>
    public static Block<byte> OfComponents(Condensation dag, Arena arena)
    {
        using var scratch = new Arena();
        var levels = dag.LongestPaths(forward: false, scratch);
        var heights = dag.LongestPaths(forward: true, scratch);
        int greatest = Condensation.Greatest(heights);
        var before = scratch.New<int>((2L * greatest) + 2);
        for (int component = 0; component < dag.Count; component++)
        {
            levels[component] += greatest - heights[component];
            before[levels[component] + 1]++;
        }

        Offsets.SizesToCursors(before);
        var bands = arena.New<byte>(dag.Count);
        for (int component = 0; component < dag.Count; component++)
            bands[component] = (byte)((long)before[levels[component] + 1] * Count / dag.Count);
        return bands;
    }
}
