using FastReach.Arrays;

namespace FastReach.Tests.Arrays;

public sealed class ArenaTests
{
    [Fact]
    public void MoreMemoryThanTheMachineHasIsRefused()
    {
        using var arena = new Arena();
        var refusal = Assert.Throws<FastReachException>(() => arena.New<byte>(MachineMemory.Bytes + 1).Length);
        Assert.Equal(ErrorKind.OutOfMemory, refusal.Kind);
        Assert.DoesNotContain("--index", refusal.Message);
    }

    [Fact]
    public void ARefusalCountsSparseArenas()
    {
        using var search = new Arena(sparse: true);
        search.New<byte>(1L << 30);
        var refusal = Assert.Throws<FastReachException>(() => search.New<byte>(1L << 60).Length);
        Assert.Matches(@"beside the [\d.]+ GiB in use", refusal.Message);
    }
}
