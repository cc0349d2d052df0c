using Microsoft.Diagnostics.Tracing;
using Microsoft.Diagnostics.Tracing.Etlx;

namespace FastReach.Profile;

/// <summary>A stretch of the engine's work. Its times are milliseconds into the recording.</summary>
internal sealed class Phase(string name, double start, long? managedBytesAtStart)
{
    public string Name => name;

    public double Milliseconds { get; private set; }

    /// <summary>Null for the first phase and the last, where the total at one end is not known.</summary>
    public long? ManagedBytes { get; private set; }

    public long NativeBytes { get; set; }

    public void End(double time, long? managedBytesSoFar)
    {
        Milliseconds = time - start;
        ManagedBytes = managedBytesSoFar - managedBytesAtStart;
    }
}

/// <summary>What a recording holds: the samples of threads at work, and the engine's phases.</summary>
internal sealed class Timeline
{
    /// <summary>Every thread is sampled, so those that only wait must be left out.</summary>
    private static readonly string[] s_waiting =
    [
        "LowLevelMonitor",
        "WaitSubsystem",
        "RhpWaitForFinalizerRequest",
        "ProcessFinalizers",
    ];

    private readonly Symbols _symbols;

    private Timeline(Symbols symbols) => _symbols = symbols;

    /// <summary>Each sample's functions, from its root to the running one.</summary>
    public List<string[]> Stacks { get; } = [];

    public List<Phase> Phases { get; } = [new("before the first phase", start: 0, managedBytesAtStart: null)];

    public static Timeline Read(Recording recording)
    {
        var options = new TraceLogOptions { ContinueOnError = true };
        string logFile = TraceLog.CreateFromEventPipeDataFile(recording.Trace, etlxFilePath: null, options);
        using var log = new TraceLog(logFile);

        var timeline = new Timeline(recording.Symbols);
        double end = 0;
        foreach (var item in log.Events)
        {
            timeline.Add(item);
            end = item.TimeStampRelativeMSec;
        }

        timeline.Phases[^1].End(end, managedBytesSoFar: null);
        return timeline;
    }

    private static bool Waits(string function) =>
        s_waiting.Any(waiting => function.Contains(waiting, StringComparison.Ordinal));

    private void Add(TraceEvent item)
    {
        if (item is { ProviderName: Recording.EngineProvider, EventName: "Phase" })
            StartPhase(item);
        else if (item is { ProviderName: Recording.EngineProvider, EventName: "Allocation" })
            Phases[^1].NativeBytes += (long)item.PayloadByName("bytes");
        else if (item.ProviderName.Contains("SampleProfiler", StringComparison.Ordinal))
            AddSample(item);
    }

    private void StartPhase(TraceEvent item)
    {
        string name = (string)item.PayloadByName("name");
        long managedBytes = (long)item.PayloadByName("managedBytesSoFar");
        Phases[^1].End(item.TimeStampRelativeMSec, managedBytes);
        Phases.Add(new(name, item.TimeStampRelativeMSec, managedBytes));
    }

    private void AddSample(TraceEvent item)
    {
        var frames = new Stack<string>();
        for (var call = item.CallStack(); call != null; call = call.Caller)
        {
            // A return address lies just past its call, which may have been the last of its function.
            frames.Push(_symbols.NameOf(call.CodeAddress.Address - 1));
        }

        if (frames.Count > 0 && !frames.Any(Waits))
            Stacks.Add([.. frames]);
    }
}
