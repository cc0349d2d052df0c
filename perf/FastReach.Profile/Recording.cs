using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.Diagnostics.NETCore.Client;

namespace FastReach.Profile;

/// <summary>A trace file, and what turns its addresses into names.</summary>
internal sealed record Recording(string Trace, Symbols Symbols)
{
    /// <summary>The provider of the engine's own events.</summary>
    public const string EngineProvider = "FastReach";

    private const string SampleProvider = "Microsoft-DotNETCore-SampleProfiler";

    /// <summary>The shell sends output to its first argument, and becomes the command in the others.</summary>
    private const string RedirectScript = "exec \"$@\" >\"$0\"";

    private static readonly TimeSpan s_timeToListen = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan s_timeToExit = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Starts a program that waits for the session, so that even its first moments are recorded. Its output goes to a
    /// file.
    /// </summary>
    public static Recording Start(string program, string[] arguments, string folder)
    {
        Directory.CreateDirectory(folder);
        string output = Path.Join(folder, "output");
        var start = new ProcessStartInfo("sh", ["-c", RedirectScript, output, program, .. arguments]);
        start.Environment["DOTNET_EnableDiagnostics"] = "1";
        start.Environment["DOTNET_DefaultDiagnosticPortSuspend"] = "1";
        using var process = Process.Start(start)!;
        try
        {
            SpinWait.SpinUntil(() => process.HasExited || Listens(process.Id), s_timeToListen);
            return Record(process.Id, Timeout.InfiniteTimeSpan, folder);
        }
        finally
        {
            if (!process.WaitForExit(s_timeToExit))
                process.Kill();
        }
    }

    public static Recording Attach(int processId, TimeSpan limit, string folder)
    {
        Directory.CreateDirectory(folder);
        return Record(processId, limit, folder);
    }

    private static bool Listens(int processId) => DiagnosticsClient.GetPublishedProcesses().Contains(processId);

    private static void RequireDiagnostics(int processId)
    {
        string maps = $"/proc/{processId}/maps";
        if (!File.Exists(maps) || File.ReadAllText(maps) == "")
            throw new ProfileException($"process {processId} has ended, or never existed. Name one that is running.");
        if (!Listens(processId))
        {
            throw new ProfileException(
                $"process {processId} has no diagnostics. It must be the fastreach binary, "
                    + "run with DOTNET_EnableDiagnostics=1 and the same TMPDIR."
            );
        }
    }

    private static Recording Record(int processId, TimeSpan limit, string folder)
    {
        RequireDiagnostics(processId);
        var client = new DiagnosticsClient(processId);
        var symbols = new Symbols(processId);
        string trace = Path.Join(folder, "trace.nettrace");
        var samples = new EventPipeProvider(SampleProvider, EventLevel.Informational);
        var engineEvents = new EventPipeProvider(EngineProvider, EventLevel.Verbose);

        using var session = client.StartEventPipeSession([samples, engineEvents], requestRundown: false);
        using var file = File.Create(trace);
        var copying = session.EventStream.CopyToAsync(file);
        client.ResumeRuntime();
        if (!copying.Wait(limit))
            session.Stop();
        copying.Wait();
        return new(trace, symbols);
    }
}
