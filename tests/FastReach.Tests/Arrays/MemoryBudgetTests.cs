using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Tests.Arrays;

public sealed class MemoryBudgetTests : IDisposable
{
    private const int IntsPerMiB = 1 << 18;

    private readonly Folder _folder = new();
    private int _files;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void BlocksKeepTheirContentsAsTheyMoveToFiles()
    {
        using var budget = Open(mebibytes: 80);
        using var arena = new Arena();
        var pushedOut = arena.New<int>(20 * IntsPerMiB);
        pushedOut.Span.Fill(7);
        Assert.Equal(0, _files);
        arena.NewPinned<int>(20 * IntsPerMiB).Span.Fill(8);
        Assert.Equal(1, _files);

        var growing = new NativeList<int>(arena);
        for (int i = 0; i < 100 * IntsPerMiB; i++)
            growing.Add(i);
        Assert.Equal(2, _files);
        Assert.True(growing.Trim().Span.SequenceEqual([.. Enumerable.Range(0, 100 * IntsPerMiB)]));
        Assert.False(pushedOut.Span.ContainsAnyExcept(7));
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));

        var refusal = Assert.Throws<FastReachException>(() => arena.NewPinned<int>(20 * IntsPerMiB).Length);
        Assert.Contains("--memory is 80 MiB, and this graph needs at least 96 MiB", refusal.Message);
    }

    [Fact]
    public void ATableOfNamesIsTheSameHoweverItGrew()
    {
        // These fill a table of 16 MiB past its usual limit, and the budget has no room for twice that.
        const int Names = 800_000;
        NameSlot[] SlotsOn(int threads)
        {
            using var arena = new Arena();
            var names = new NameBuilder(arena);
            names.UseThreads(threads);
            for (int i = 0; i < Names; i++)
                names.Intern(Encoding.UTF8.GetBytes($"{i}"));
            Assert.Equal(MemoryBudget.Current == null ? 1 << 21 : 1 << 20, names.Slots.Length);
            names.Finish();
            Assert.All(Enumerable.Range(0, Names), i => Assert.Equal(i, names.Find(Encoding.UTF8.GetBytes($"{i}"))));
            return names.Slots.Span.ToArray();
        }

        var unlimited = SlotsOn(threads: 1);
        using var budget = Open(mebibytes: 80);
        Assert.True(unlimited.AsSpan().SequenceEqual(SlotsOn(threads: 3)));
    }

#if DEBUG
    [Fact]
    public void WritingToABlockWhileItMovesFailsAnAssertion()
    {
        using var budget = new MemoryBudget(80 << 20, () => new WrittenMeanwhile(new SpillFile(_folder.Root)));
        using var arena = new Arena();
        arena.New<int>(20 * IntsPerMiB);

        // The test host turns a failed assertion into an exception of its own.
        var failure = Assert.ThrowsAny<Exception>(() => arena.NewPinned<int>(20 * IntsPerMiB).Length);
        Assert.Contains("written to while it moved", failure.Message);
    }
#endif

    private MemoryBudget Open(long mebibytes) =>
        new(
            mebibytes << 20,
            () =>
            {
                _files++;
                return new SpillFile(_folder.Root);
            }
        );

    /// <summary>Changes a block that it has just copied, as another thread might.</summary>
    private sealed class WrittenMeanwhile(SpillFile file) : ISpillFile
    {
        public int Descriptor => file.Descriptor;

        public void Reserve(long length) => file.Reserve(length);

        public void Write(Block<byte> bytes)
        {
            file.Write(bytes);
            bytes[0]++;
        }

        public void Dispose() => file.Dispose();
    }
}
