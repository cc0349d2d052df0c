using FastReach.Cli;
using FastReach.Cli.Output;

StandardOutput.IgnoreFileSizeSignal();
using var terminal = new Terminal(StandardOutput.Write, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);
return App.Run(args, terminal);
