using System.ComponentModel;
using FastReach.Profile;
using Microsoft.Diagnostics.NETCore.Client;

// Profiles the Native AOT binary, and writes report.txt and flame.svg into a folder.
const int Succeeded = 0;
const int Failed = 2;
const string Usage = "usage: make profile ARGS='build edges.tsv -o graph.frx', or make profile PID=1234 [SECONDS=10]";

try
{
    return args switch
    {
        [var folder, "attach", var processId, var seconds] => Attach(folder, processId, seconds),
        [var folder, "start", var program, .. var arguments] => Start(folder, program, arguments),
        _ => Fail(Usage),
    };
}
catch (Exception error) when (error is ProfileException or DiagnosticsClientException or IOException or Win32Exception)
{
    return Fail($"profile: {error.Message}");
}

static int Attach(string folder, string processIdText, string secondsText)
{
    if (!int.TryParse(processIdText, out int processId) || !int.TryParse(secondsText, out int seconds))
        return Fail(Usage);
    var recording = Recording.Attach(processId, TimeSpan.FromSeconds(seconds), folder);
    Report.Write(recording, folder);
    return Succeeded;
}

static int Start(string folder, string program, string[] arguments)
{
    var recording = Recording.Start(program, arguments, folder);
    Report.Write(recording, folder);
    return Succeeded;
}

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return Failed;
}
