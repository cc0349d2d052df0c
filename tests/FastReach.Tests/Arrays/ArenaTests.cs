using FastReach.Arrays;

namespace FastReach.Tests.Arrays;

public sealed class ArenaTests
{
    [Fact]
    public void MoreMemoryThanTheMachineHasIsRefused()
    {
        using var arena = new Arena();
        var refusal = Assert.Throws<FastReachException>(() => arena.New<byte>(Arena.MachineBytes + 1).Length);
        Assert.Equal(ErrorKind.OutOfMemory, refusal.Kind);
    }
}
