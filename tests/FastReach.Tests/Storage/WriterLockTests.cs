using System.Globalization;
using System.Runtime.InteropServices;
using FastReach.Builders;
using FastReach.Cli;
using FastReach.Cli.Output;
using FastReach.Lifecycle;
using FastReach.Reporting;
using FastReach.Storage;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Tests.Storage;

public sealed partial class WriterLockTests : IDisposable
{
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(30);

    private readonly Folder _folder = new();
    private readonly string _store;

    public WriterLockTests() => _store = _folder.Build("g.txt", "p q\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void ACopyOfAWritersDescriptorsKeepsNoLock(bool isPortable, bool replaces)
    {
        List<SafeFileHandle> copies = [];
        void CopyAsAForkDoes(WriterLock held)
        {
            copies = CopyDescriptorsInFolder();
            if (replaces)
                held.Publish();
        }

        WriterLock.Run(Disk(isPortable), _store, needsDraft: replaces, CopyAsAForkDoes, new());
        Assert.NotEmpty(copies);
        foreach (var copy in copies)
        {
            // The kernel lists there the locks of every kind that an open file holds.
            using (copy)
                Assert.DoesNotContain("lock:", File.ReadAllText($"/proc/self/fdinfo/{Libc.Descriptor(copy)}"));
        }
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void AWriterThatWaitsSaysSoAndCanBeCancelled(bool isPortable, bool hasStore)
    {
        // Where there is no store yet, the lock is that of the draft.
        string path = hasStore ? _store : _folder["new.frx"];
        using var stop = new CancellationTokenSource(s_patience);
        var heard = new List<WorkReport>();
        var listener = new Listener(report =>
        {
            heard.Add(report);
            stop.Cancel();
        });
        void Write(Action<WriterLock> work, Job job) =>
            WriterLock.Run(Disk(isPortable), path, needsDraft: true, work, job);
        void WriteSecond() => Write(_ => Assert.Fail("two writers held the lock"), new(listener, stop.Token));

        Write(_ => Assert.Throws<OperationCanceledException>(WriteSecond), new());
        var notice = Assert.Single(heard);
        Assert.True(notice is { IsNotice: true, IsWarning: false });
        Assert.StartsWith($"{path}: waiting for another writer", notice.Text);
    }

    [Fact]
    public async Task AStrictCommandSaysThatItWaitsAndThenWrites()
    {
        using var messages = new WaitWatcher();
        using var terminal = new Terminal(_ => { }, messages, isOutputWatched: false, isWatched: false);
        string[] arguments = ["add", _store, _folder.Write("more.txt", "q r\n"), "--strict"];
        Task<int>? adding = null;
        void HoldUntilItSpeaks(WriterLock held)
        {
            adding = Task.Run(() => App.Run(arguments, terminal));
            Assert.True(messages.HasHeardOfWait.Wait(s_patience));
        }

        WriterLock.Run(FileSystems.Own, _store, needsDraft: false, HoldUntilItSpeaks, new());
        Assert.Equal(0, await adding!);
        Folder.Run("reach", _store, "p", "r").Succeeds();
    }

    [Fact]
    public void WindowsHasAnOpenFileToSyncInEachKindOfWrite()
    {
        // This code closes the old store before it replaces it, so only the draft is open by then.
        var disk = new PortableDisk { CanSyncFolders = false };
        StoreOperations.Compact(disk, _store, new(), new());
        using var draft = new GraphDraft();
        draft.AddEdge("q"u8, "r"u8);
        StoreOperations.Add(disk, _store, draft, new());
        Folder.Run("reach", _store, "p", "r").Succeeds();
    }

    private static IFileSystem Disk(bool isPortable) => isPortable ? new PortableDisk() : new LinuxDisk();

    [LibraryImport("libc")]
    private static partial int dup(int descriptor);

    private List<SafeFileHandle> CopyDescriptorsInFolder()
    {
        bool IsInFolder(string link) => Path.GetDirectoryName(Libc.LinkText(link)) == Libc.RealPath(_folder.Root);
        string[] links = [.. Directory.GetFileSystemEntries("/proc/self/fd").Where(IsInFolder)];
        var descriptors = links.Select(link => int.Parse(Path.GetFileName(link), CultureInfo.InvariantCulture));
        return [.. descriptors.Select(descriptor => new SafeFileHandle(dup(descriptor), ownsHandle: true))];
    }

    private sealed class Listener(Action<WorkReport> hear) : IProgress<WorkReport>
    {
        public void Report(WorkReport value) => hear(value);
    }

    private sealed class WaitWatcher : StringWriter
    {
        public ManualResetEventSlim HasHeardOfWait { get; } = new();

        public override void Write(string? value)
        {
            if (value?.Contains("waiting for another writer") == true)
                HasHeardOfWait.Set();
        }
    }
}
