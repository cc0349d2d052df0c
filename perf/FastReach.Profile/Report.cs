using System.Text;

namespace FastReach.Profile;

/// <summary>
/// Turns a recording into the hottest functions, the time and allocations of each phase, and a flame graph.
/// </summary>
internal static class Report
{
    private const int FunctionsShown = 25;
    private const int KiB = 1024;

    public static void Write(Recording recording, string folder)
    {
        var timeline = Timeline.Read(recording);
        if (timeline.Stacks.Count == 0)
        {
            throw new ProfileException(
                "no sample was taken: the process ended at once, or only waited. Give it more work."
            );
        }

        string text = Functions(timeline.Stacks) + Phases(timeline.Phases);
        File.WriteAllText(Path.Join(folder, "report.txt"), text);
        File.WriteAllText(Path.Join(folder, "flame.svg"), FlameGraph.Draw(timeline.Stacks));
        Console.WriteLine($"{text}\nwrote report.txt and flame.svg in {folder}");
    }

    private static string Functions(List<string[]> stacks)
    {
        var text = new StringBuilder($"Hottest functions, of {stacks.Count} samples\n   own  with callees\n");
        var ownSamples = stacks.CountBy(frames => frames[^1]);
        var hottest = ownSamples.OrderByDescending(function => function.Value).Take(FunctionsShown);
        foreach (var (name, count) in hottest)
        {
            double own = 100.0 * count / stacks.Count;
            double withCallees = 100.0 * stacks.Count(frames => frames.Contains(name)) / stacks.Count;
            text.Append($"{own, 5:0.0}% {withCallees, 5:0.0}%  {name}\n");
        }

        return text.ToString();
    }

    private static string Phases(List<Phase> phases)
    {
        var text = new StringBuilder("\nPhases\n        ms  managed KiB   native KiB\n");
        foreach (var phase in phases.Where(phase => phase.Name != ""))
        {
            long? managed = phase.ManagedBytes / KiB;
            long native = phase.NativeBytes / KiB;
            text.Append($"{phase.Milliseconds, 10:N1} {managed, 12:N0} {native, 12:N0}  {phase.Name}\n");
        }

        return text.ToString();
    }
}
