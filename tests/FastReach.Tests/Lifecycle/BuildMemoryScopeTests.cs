using FastReach.Arrays;
using FastReach.Lifecycle;

namespace FastReach.Tests.Lifecycle;

public sealed class BuildMemoryScopeTests
{
    private const string OnTmpfs = "/dev/shm/g.frx";

    [Fact]
    public void WorkingFilesOnTmpfsAreToldOfOnce()
    {
        string told = Assert.Single(ToldBeside(OnTmpfs, workingFiles: 2));
        Assert.StartsWith("--memory cannot limit", told);
        Assert.EndsWith($"Put {OnTmpfs} on a disk.", told);
    }

    [Fact]
    public void NothingIsToldWhileMemoryIsKept()
    {
        // The folder for temporary files may itself be a tmpfs.
        string onDisk = Path.Join(AppContext.BaseDirectory, "g.frx");
        Assert.Empty(ToldBeside(onDisk, workingFiles: 1));
        Assert.Empty(ToldBeside(OnTmpfs, workingFiles: 0));
    }

    private static List<string> ToldBeside(string store, int workingFiles)
    {
        var told = new List<string>();
        using var budget = BuildMemoryScope.Beside(store, MemoryBudget.Least, told.Add)!;
        using var arena = new Arena();
        arena.New<byte>(budget.Room / 2);
        for (int i = 0; i < workingFiles; i++)
            arena.New<byte>(budget.Room);
        return told;
    }
}
