using System.Runtime;
using FastReach.Cli;
using FastReach.Cli.Output;
using FastReach.Reporting;

// Under a limit on memory, memory_limits.h has to allow background collections, which would need another thread.
GCSettings.LatencyMode = GCLatencyMode.Batch;
UnhandledOutOfMemory.Install();
StandardOutput.IgnoreFileSizeSignal();
using var console = OperatingSystem.IsWindows() ? new WindowsConsole() : null;
bool isOutputWatched = !Console.IsOutputRedirected;
bool isWatched = !Console.IsErrorRedirected;
using var terminal = new Terminal(StandardOutput.Write, Console.Error, isOutputWatched, isWatched);
EngineEvents.Begin("starting");
int status = App.Run(args, terminal);
EngineEvents.Begin("ending");
return status;
