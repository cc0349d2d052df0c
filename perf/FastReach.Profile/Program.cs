using FastReach.Profile;
using Microsoft.Diagnostics.NETCore.Client;

// Profiles the Native AOT binary, and writes report.txt and flame.svg into a folder.
try
{
    switch (args)
    {
        case [var folder, "attach", var pid, var seconds]
            when int.TryParse(pid, out int id) && int.TryParse(seconds, out int limit):
            Report.Write(Recording.Attach(id, TimeSpan.FromSeconds(limit), folder), folder);
            return 0;
        case [var folder, "start", var program, .. var arguments]:
            Report.Write(Recording.Start(program, arguments, folder), folder);
            return 0;
        default:
            Console.Error.WriteLine(
                "usage: make profile ARGS='build edges.tsv -o graph.frx', or make profile PID=1234 [SECONDS=10]"
            );
            return 2;
    }
}
catch (Exception error)
    when (error is ProfileException or DiagnosticsClientException or IOException or System.ComponentModel.Win32Exception
    )
{
    Console.Error.WriteLine($"profile: {error.Message}");
    return 2;
}
