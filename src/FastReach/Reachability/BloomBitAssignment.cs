using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Chooses the bit that stands for each component in the Bloom filters of the cones (Su et al., 2017). A cone is mostly
/// a few runs of depth-first numbers, so a bit for a run keeps its filter sparse.
/// </summary>
internal static class BloomBitAssignment
{
    /// <summary>Several runs share each bit, so that the cones of neighbours still differ.</summary>
    private const int RunsPerBit = 16;

    /// <summary>For an acyclic graph whose edges all lead down, if they are forward ones, or all lead up.</summary>
    public static Block<int> Of(Adjacency edges, bool isForward, int bits, Arena arena, Job job)
    {
        int count = edges.NodeCount;
        var depthFirst = new TarjanScc(edges, arena.New<int>(count), arena, job);

        // Starting at the roots makes the longest runs.
        for (int step = 0; step < count; step++)
            depthFirst.Visit(isForward ? count - 1 - step : step);
        var numbers = depthFirst.Finish();
        foreach (ref int number in numbers)
        {
            long run = (long)number * bits * RunsPerBit / count;
            number = (int)(run % bits);
        }

        return numbers;
    }
}
