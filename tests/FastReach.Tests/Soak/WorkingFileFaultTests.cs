namespace FastReach.Tests.Soak;

/// <summary>Real writers whose edges pass their memory, on file systems that are hard on working files.</summary>
public sealed class WorkingFileFaultTests : IDisposable
{
    /// <summary>Its edges pass <c>--memory 64M</c>, and its names do not. Two primes make the edges differ.</summary>
    private static readonly string s_largeEdgeList = string.Concat(
        Enumerable.Range(0, 1_500_000).Select(i => $"n{i % 1999} n{(i + 1) % 2003}\n")
    );

    private readonly Folder _folder = new();
    private readonly string _store;
    private readonly string _input;

    public WorkingFileFaultTests()
    {
        _store = _folder.Build("old.txt", "p q\n");
        _input = _folder.Write("large.txt", s_largeEdgeList);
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

    [Theory]
    [InlineData("btrfs", "no space to write it")]
    [InlineData("unreserved", "its disk is full or failing")]
    public void ADiskThatCannotKeepItsPromiseOfRoomIsAnError(string fault, string message)
    {
        byte[] before = File.ReadAllBytes(_store);
        Run(fault, "build", _input, "-o", _store).Refuses(Path.GetFileName(_folder.Root), message);
        Assert.Equal(before, File.ReadAllBytes(_store));
    }

    [Fact]
    public void AStrictBuildOnTmpfsSaysThatItPassesItsMemory()
    {
        string store = $"/dev/shm/fastreach-{Guid.NewGuid():N}.frx";
        var outcome = NativeCommand.Run("build", _input, "-o", store, "--memory", "64M", "--strict");
        File.Delete(store);
        Assert.Contains("--memory cannot limit", outcome.Succeeds().Messages);
    }

    private static CommandOutcome Run(string fault, params string[] args) =>
        NativeCommand.Finish(
            NativeCommand.StartWithFault([.. args, "--memory", "64M"], fault, faultAt: int.MaxValue, files: "linux")
        );
}
