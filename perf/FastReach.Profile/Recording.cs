using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.Diagnostics.NETCore.Client;

namespace FastReach.Profile;

internal sealed class ProfileException(string message) : Exception(message);

/// <summary>A trace file, and what turns its addresses into names.</summary>
internal sealed record Recording(string Trace, Symbols Symbols)
{
    /// <summary>Starts a program that waits for the session, so that even its first moments are recorded. Its output goes to a file.</summary>
    public static Recording Start(string program, string[] arguments, string folder)
    {
        Directory.CreateDirectory(folder);
        var start = new ProcessStartInfo(
            "sh",
            ["-c", "exec \"$@\" >\"$0\"", Path.Join(folder, "output"), program, .. arguments]
        )
        {
            Environment = { ["DOTNET_DefaultDiagnosticPortSuspend"] = "1" },
        };
        using var process = Process.Start(start)!;
        try
        {
            SpinWait.SpinUntil(() => process.HasExited || Listens(process.Id), TimeSpan.FromSeconds(10));
            return Record(process.Id, Timeout.InfiniteTimeSpan, folder);
        }
        finally
        {
            if (!process.WaitForExit(TimeSpan.FromSeconds(1)))
                process.Kill();
        }
    }

    public static Recording Attach(int id, TimeSpan limit, string folder)
    {
        Directory.CreateDirectory(folder);
        return Record(id, limit, folder);
    }

    private static bool Listens(int id) => DiagnosticsClient.GetPublishedProcesses().Contains(id);

    private static Recording Record(int id, TimeSpan limit, string folder)
    {
        if (!File.Exists($"/proc/{id}/maps") || File.ReadAllText($"/proc/{id}/maps") == "")
            throw new ProfileException($"process {id} has ended, or never existed. Name one that is running.");
        if (!Listens(id))
            throw new ProfileException(
                $"process {id} has no diagnostics. It must be the fastreach binary, run without DOTNET_EnableDiagnostics=0 and with the same TMPDIR."
            );
        var (client, symbols, trace) = (
            new DiagnosticsClient(id),
            new Symbols(id),
            Path.Join(folder, "trace.nettrace")
        );
        using var session = client.StartEventPipeSession(
            [
                new("Microsoft-DotNETCore-SampleProfiler", EventLevel.Informational),
                new("FastReach", EventLevel.Verbose),
            ],
            requestRundown: false
        );
        using var file = File.Create(trace);
        var copying = session.EventStream.CopyToAsync(file);
        client.ResumeRuntime();
        if (!copying.Wait(limit))
            session.Stop();
        copying.Wait();
        return new(trace, symbols);
    }
}
