using FastReach.Arrays;

namespace FastReach.Tests.Arrays;

/// <summary>Reads copies of the kernel's files, laid out as on hosts and in containers.</summary>
public sealed class ControlGroupsTests : IDisposable
{
    private const string Version2 = "30 22 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";
    private const string Version1 =
        "32 31 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu\n35 31 0:32 / /cg/memory rw - cgroup cgroup rw,memory\n";

    private readonly Folder _root = new();

    private long Limit => ControlGroups.MemoryLimit(_root.Root);

    public void Dispose() => _root.Dispose();

    [Theory]
    [InlineData("max", "max", "max", ControlGroups.NoLimit)]
    [InlineData("max", "max", "300", 300)]
    [InlineData("max", "200", "300", 200)]
    [InlineData("100", "max", "max", 100)]
    public void TheLeastLimitOnTheWayUpCounts(string top, string parent, string own, long expected)
    {
        Join("0::/pod/job\n", Version2);
        Write("cg/memory.max", top);
        Write("cg/pod/memory.max", parent);
        Write("cg/pod/job/memory.max", own);
        Write("cg/pod/other/memory.max", "1");
        Assert.Equal(expected, Limit);
    }

    [Fact]
    public void Version1CountsBesideAVersion2WithNoMemoryController()
    {
        Join("5:cpu:/other\n4:memory:/pod/job\n0::/\n", Version2 + Version1);
        Write("cg/memory/other/memory.limit_in_bytes", "1");
        Write("cg/memory/pod/memory.limit_in_bytes", "200");
        Write("cg/memory/pod/job/memory.limit_in_bytes", "9223372036854771712");
        Assert.Equal(200, Limit);
    }

    [Fact]
    public void AContainerSeesItsOwnGroupAtTheMountPoint()
    {
        Join(@"4:memory:/pods/a\x2db", @"35 31 0:32 /pods/a\134x2db /my\040cg ro - cgroup cgroup rw,memory");
        Write("my cg/memory.limit_in_bytes", "300");
        Assert.Equal(300, Limit);
        Write("my cg/memory.stat", "cache 5\nhierarchical_memory_limit 200\nhierarchical_memsw_limit 400");
        Assert.Equal(200, Limit);
    }

    [Theory]
    [InlineData("/pod", "/pod2")]
    [InlineData("/", "/../other")]
    public void AMountOfAnotherGroupSetsNoLimit(string top, string own)
    {
        Join($"0::{own}\n", $"30 22 0:26 {top} /cg rw - cgroup2 cgroup2 rw\n");
        Write("cg/memory.max", "100");
        Assert.Equal(ControlGroups.NoLimit, Limit);
    }

    [Fact]
    public void WithoutProcThereIsNoLimit() => Assert.Equal(ControlGroups.NoLimit, Limit);

    private void Join(string memberships, string mounts)
    {
        Write("proc/self/cgroup", memberships);
        Write("proc/self/mountinfo", "22 1 254:0 / / rw - ext4 /dev/vda rw\n" + mounts);
    }

    private void Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_root[file])!);
        _root.Write(file, text + "\n");
    }
}
