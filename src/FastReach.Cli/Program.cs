using FastReach.Cli;
using FastReach.Cli.Output;
using FastReach.Reporting;

StandardOutput.IgnoreFileSizeSignal();
using var terminal = new Terminal(
    StandardOutput.Write,
    Console.Error,
    !Console.IsOutputRedirected,
    !Console.IsErrorRedirected
);
EngineEvents.Begin("starting");
int status = App.Run(args, terminal);
EngineEvents.Begin("ending");
return status;
