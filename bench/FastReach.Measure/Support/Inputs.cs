namespace FastReach.Measure.Support;

/// <summary>
/// What the repository does not hold: public data sets, and peers that no package offers. Two variables name their
/// folders.
/// </summary>
internal static class Inputs
{
    public static string Data(string path) =>
        Path.Join(Environment.GetEnvironmentVariable("FASTREACH_DATA") ?? "data", path);

    public static string Peer(string name) =>
        Path.Join(Environment.GetEnvironmentVariable("FASTREACH_PEERS") ?? "peers", name);

    /// <summary>Says what a suite lacks, if anything. Its tables then stay as they are.</summary>
    public static bool Missing(string[] data, string[] peers)
    {
        string[] missing = [.. data.Select(Data).Concat(peers.Select(Peer)).Where(path => !Path.Exists(path))];
        if (missing.Length == 0)
            return false;
        Console.WriteLine(
            $"skipped, for want of {string.Join(", ", missing)}: "
                + "see FASTREACH_DATA and FASTREACH_PEERS in docs/benchmarks.md\n"
        );
        return true;
    }
}
