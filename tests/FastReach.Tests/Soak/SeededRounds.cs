namespace FastReach.Tests.Soak;

/// <summary>
/// Runs the seeded rounds of one test and counts their outcomes. SOAK_SEED picks the rounds, SOAK_SCALE multiplies
/// them, and SOAK_COUNTS names a file to which the counts are added.
/// </summary>
internal static class SeededRounds
{
    /// <summary>A round takes milliseconds, so only one that hangs meets this, even on a busy machine.</summary>
    private static readonly TimeSpan s_roundLimit = TimeSpan.FromMinutes(2);
    private static readonly Lock s_countsLock = new();

    public static int Seed { get; } = Setting("SOAK_SEED");

    public static int Scale { get; } = Setting("SOAK_SCALE");

    /// <summary>A round asserts, and returns the name of its outcome. Returns how often each outcome came.</summary>
    public static Dictionary<string, int> Run(string subject, int rounds, Func<Random, string> play)
    {
        var counts = new Dictionary<string, int>();
        var failureOfTrace = new Dictionary<string, string>();
        var seeds = new Random(Seed);
        for (int round = 0; round < rounds * Scale; round++)
        {
            var random = new Random(seeds.Next());
            string outcome = "FAILED";
            Exception? error = null;
            var playing = new Thread(() => error = Record.Exception(() => outcome = play(random)))
            {
                IsBackground = true,
            };
            playing.Start();
            Assert.True(playing.Join(s_roundLimit), $"seed {Seed}, round {round} does not end");
            if (error != null)
                failureOfTrace.TryAdd(error.StackTrace ?? "", $"seed {Seed}, round {round}: {error}");
            counts[outcome] = counts.GetValueOrDefault(outcome) + 1;
        }

        Report(subject, counts);
        Assert.True(failureOfTrace.Count == 0, string.Join('\n', failureOfTrace.Values));
        return counts;
    }

    public static T Pick<T>(this Random random, IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static void Report(string subject, Dictionary<string, int> counts)
    {
        if (Environment.GetEnvironmentVariable("SOAK_COUNTS") is not { } path)
            return;
        lock (s_countsLock)
            File.AppendAllLines(path, counts.Select(count => $"{subject}: {count.Key}\t{count.Value}"));
    }

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1");
}
