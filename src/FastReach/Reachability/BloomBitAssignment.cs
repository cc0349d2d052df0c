using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Reachability;

/// <summary>
/// Chooses the bit that stands for each component in the Bloom filters of descendants or ancestors (Su et al., 2017).
/// Those are mostly a few runs of depth-first numbers, so a bit for a run keeps a Bloom filter sparse.
/// </summary>
internal static class BloomBitAssignment
{
    /// <summary>Several runs share each bit, so that the Bloom filters of neighbours still differ.</summary>
    private const int RunsPerBit = 16;

    /// <summary>For an acyclic graph whose edges all lead down, if they are forward ones, or all lead up.</summary>
    public static Block<int> Of(Adjacency edges, bool isForward, int bits, Arena arena, Job job)
    {
        int count = edges.NodeCount;
        var numbers = TarjanScc.Postorder(edges, isForward, arena, job);
        foreach (ref int number in numbers)
        {
            long run = (long)number * bits * RunsPerBit / count;
            number = (int)(run % bits);
        }

        return numbers;
    }
}
