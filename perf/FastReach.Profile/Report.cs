using System.Text;
using Microsoft.Diagnostics.Tracing.Etlx;

namespace FastReach.Profile;

/// <summary>Turns a recording into the hottest functions, the time and allocations of each phase, and a flame graph.</summary>
internal static class Report
{
    private const int Hottest = 25;

    /// <summary>Every thread is sampled, so those that only wait must be left out.</summary>
    private static readonly string[] s_waiting =
    [
        "LowLevelMonitor",
        "WaitSubsystem",
        "RhpWaitForFinalizerRequest",
        "ProcessFinalizers",
    ];

    public static void Write(Recording recording, string folder)
    {
        var (stacks, phases) = (new List<string[]>(), new List<Phase> { new("before the first phase", 0, null) });
        using (
            var log = new TraceLog(
                TraceLog.CreateFromEventPipeDataFile(recording.Trace, null, new() { ContinueOnError = true })
            )
        )
        {
            double end = 0;
            foreach (var item in log.Events)
            {
                end = item.TimeStampRelativeMSec;
                if (item is { ProviderName: "FastReach", EventName: "Phase" })
                    phases.Add(
                        new((string)item.PayloadByName("name"), end, (long)item.PayloadByName("managedBytesSoFar"))
                    );
                else if (item is { ProviderName: "FastReach", EventName: "Allocation" })
                    phases[^1].NativeBytes += (long)item.PayloadByName("bytes");
                else if (
                    item.ProviderName.Contains("SampleProfiler", StringComparison.Ordinal)
                    && Frames(item.CallStack(), recording.Symbols) is [_, ..] frames
                )
                    stacks.Add(frames);
            }

            phases.Add(new("", end, null));
        }

        stacks.RemoveAll(frames =>
            frames.Any(frame => s_waiting.Any(wait => frame.Contains(wait, StringComparison.Ordinal)))
        );
        if (stacks.Count == 0)
            throw new ProfileException(
                "no sample was taken: the process ended at once, or only waited. Give it more work."
            );
        string text = Functions(stacks) + Phases(phases);
        File.WriteAllText(Path.Join(folder, "report.txt"), text);
        File.WriteAllText(Path.Join(folder, "flame.svg"), FlameGraph.Draw(stacks));
        Console.WriteLine($"{text}\nwrote report.txt and flame.svg in {folder}");
    }

    /// <summary>A stack from its root to the running function.</summary>
    private static string[] Frames(TraceCallStack? stack, Symbols symbols)
    {
        var frames = new Stack<string>();
        for (; stack != null; stack = stack.Caller)
            frames.Push(symbols.NameOf(stack.CodeAddress.Address - 1));
        return [.. frames];
    }

    private static string Functions(List<string[]> stacks)
    {
        var text = new StringBuilder($"Hottest functions, of {stacks.Count} samples\n   own  with callees\n");
        foreach (
            var (name, count) in stacks
                .CountBy(frames => frames[^1])
                .OrderByDescending(function => function.Value)
                .Take(Hottest)
        )
            text.Append(
                $"{100.0 * count / stacks.Count, 5:0.0}% {100.0 * stacks.Count(frames => frames.Contains(name)) / stacks.Count, 5:0.0}%  {name}\n"
            );
        return text.ToString();
    }

    private static string Phases(List<Phase> phases)
    {
        var text = new StringBuilder("\nPhases\n        ms  managed KiB   native KiB\n");
        foreach (var (phase, next) in phases.Zip(phases.Skip(1)).Where(pair => pair.First.Name != ""))
            text.Append(
                $"{next.Start - phase.Start, 10:N1} {(next.ManagedSoFar - phase.ManagedSoFar) / 1024, 12:N0} {phase.NativeBytes / 1024, 12:N0}  {phase.Name}\n"
            );
        return text.ToString();
    }

    private sealed record Phase(string Name, double Start, long? ManagedSoFar)
    {
        public long NativeBytes { get; set; }
    }
}
