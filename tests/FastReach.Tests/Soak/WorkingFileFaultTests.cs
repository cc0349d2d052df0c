namespace FastReach.Tests.Soak;

/// <summary>Spoils the system calls of real writers whose edges pass their memory and lie in working files.</summary>
public sealed class WorkingFileFaultTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly string _store;
    private readonly string _input;

    public WorkingFileFaultTests()
    {
        _store = _folder.Build("old.txt", "p q\n");
        _input = _folder.Write("large.txt", LargeEdgeList.Text);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void InterruptedCallsAreMadeAgain()
    {
        string link = File.CreateSymbolicLink(_folder["link.frx"], _store).FullName;
        string faults = Run("eintr", "build", _input, "-o", link).Succeeds().Messages;
        faults += Run("eintr", "add", link, _folder["old.txt"]).Succeeds().Messages;

        string[] calls = ["posix_fallocate", "fsync", "rename", "fchmod", "fchown", "statx", "readlink", "getxattr"];
        Assert.All(calls, call => Assert.Contains($"fault: {call}", faults));
        Assert.DoesNotContain("warning", faults);
        Assert.Equal(_store, new FileInfo(link).LinkTarget);
        Folder.Run("reach", _store, "n0", "n1").Succeeds();
        Folder.Run("reach", _store, "p", "q").Succeeds();
    }

    private static Outcome Run(string fault, params string[] args) =>
        NativeCommand.Finish(
            NativeCommand.StartWithFault([.. args, "--memory", "64M"], fault, faultAt: int.MaxValue, files: "linux")
        );
}
