namespace FastReach.Tests.Storage;

/// <summary>Every name means what the system means by it.</summary>
public sealed class FileNameTests : IDisposable
{
    private readonly Folder _folder = new();

    /// <summary>Makes site/live a link to site/versions/2, so that site/live/.. is site/versions.</summary>
    public FileNameTests()
    {
        Directory.CreateDirectory(_folder["site/versions/2"]);
        Directory.CreateSymbolicLink(_folder["site/live"], "versions/2");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void DotsBehindALinkedFolderLeadToItsOwnParent()
    {
        _folder.Write("site/versions/g.txt", "p q\n");
        _folder.Write("site/g.txt", "q p\n");
        Folder.Run("build", _folder["site/g.txt"], "-o", _folder["site/g.frx"]).Succeeds();
        byte[] bystander = File.ReadAllBytes(_folder["site/g.frx"]);

        string store = _folder["site/live/../g.frx"];
        Folder.Run("build", _folder["site/live/../g.txt"], "-o", store).Succeeds();
        Folder.Run("add", store, _folder.Write("more.txt", "q r\n")).Succeeds();
        Folder.Run("compact", store).Succeeds();
        Folder.Run("reach", store, "p", "r").Succeeds();
        Folder.Run("reach", _folder["site/versions/g.frx"], "p", "r").Succeeds();
        Assert.Equal(bystander, File.ReadAllBytes(_folder["site/g.frx"]));
        Folder.Run("info", _folder["site/absent/../g.txt"]).Refuses("no such file");
    }

    [Fact]
    public void ADatabaseAndAFeedAreFoundInTheSameWay()
    {
        Folder.Run("sql", "load", _folder["site/live/../g.db"], _folder.Write("g.txt", "p q\n")).Succeeds();
        Assert.True(File.Exists(_folder["site/versions/g.db"]));
        Folder.Run("sql", "reach", _folder["site/live/../g.db"], "p", "q").Succeeds();

        Directory.CreateDirectory(_folder["site/versions/feed"]);
        foreach (var (name, text) in Import.Samples.Feed)
            _folder.Write($"site/versions/feed/{name}", text);
        Folder.Run("reach", _folder["site/live/../feed"], "A", "B").Succeeds();
    }

    [Fact]
    public void ADanglingLinkIsFollowedAndKept()
    {
        File.CreateSymbolicLink(_folder["site/versions/2/g.frx"], "../made.frx");
        Folder.Run("build", _folder.Write("g.txt", "p q\n"), "-o", _folder["site/live/g.frx"]).Succeeds();
        Folder.Run("verify", _folder["site/versions/made.frx"]).Succeeds();
        Assert.NotNull(new FileInfo(_folder["site/versions/2/g.frx"]).LinkTarget);
    }

    [Theory]
    [InlineData("x", 251)]
    [InlineData("é", 125)]
    public void TheLongestNameHasRoomForItsDraft(string letter, int count)
    {
        string store = _folder[string.Concat(Enumerable.Repeat(letter, count)) + ".frx"];
        Folder.Run("build", _folder.Write("g.txt", "p q\n"), "-o", store).Succeeds();
        Folder.Run("add", store, _folder.Write("g.txt", "q r\n")).Succeeds();
        Folder.Run("compact", store).Succeeds();
        Folder.Run("reach", store, "p", "r").Succeeds();
    }

    [Fact]
    public void ALinkInPlaceOfTheDraftIsNotWrittenThrough()
    {
        string precious = _folder.Write("precious.txt", "keep me");
        File.CreateSymbolicLink(_folder[".graph.frx.fastreach-draft"], precious);
        Folder.Run("verify", _folder.Build("g.txt", "p q\n")).Succeeds();
        Assert.Equal("keep me", File.ReadAllText(precious));
    }

    [Fact]
    public void NamesThatLeadNowhereAreRefused()
    {
        string input = _folder.Write("g.txt", "p q\n");
        File.CreateSymbolicLink(_folder["loop.frx"], "loop.frx");
        Folder.Run("build", input, "-o", _folder["loop.frx"]).Refuses("links");
        Folder.Run("build", input, "-o", _folder["absent/g.frx"]).Refuses("no such folder");
        Folder.Run("build", input, "-o", _folder["caf\ufffd.frx"]).Refuses("not UTF-8");
    }

    [Fact]
    public void AnotherProgramsFlockStopsNothing()
    {
        string store = _folder.Build("g.txt", "p q\n");

        // FileShare.None takes an exclusive flock.
        using var storeLock = File.Open(store, FileMode.Open, FileAccess.Read, FileShare.None);
        using var inputLock = File.Open(_folder["g.txt"], FileMode.Open, FileAccess.Read, FileShare.None);
        Folder.Run("reach", store, "p", "q").Succeeds();
        Folder.Run("add", store, _folder["g.txt"]).Succeeds();
        Folder.Run("compact", store).Succeeds();
    }
}
