using FastReach.Cli;
using FastReach.Cli.Output;
using FastReach.Reporting;

LastResort.Install();
StandardOutput.IgnoreFileSizeSignal();
bool isOutputWatched = !Console.IsOutputRedirected;
bool isWatched = !Console.IsErrorRedirected;
using var terminal = new Terminal(StandardOutput.Write, Console.Error, isOutputWatched, isWatched);
EngineEvents.Begin("starting");
int status = App.Run(args, terminal);
EngineEvents.Begin("ending");
return status;
