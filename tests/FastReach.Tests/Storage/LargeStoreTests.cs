using FastReach.Arrays;
using FastReach.Lifecycle;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Tests.Storage;

/// <summary>A store with parts that are checked in pieces.</summary>
public sealed class LargeStoreTests : IDisposable
{
    private const int LongNames = 200;

    private readonly Folder _folder = new();
    private readonly string _store;

    public LargeStoreTests()
    {
        var edges = Enumerable.Range(0, LongNames).Select(i => $"a{i}\t{LongName(i)}\n");
        _store = _folder.Build("g.tsv", "source\ttarget\nb\ta0\n" + string.Concat(edges));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void DamageInAnyPieceIsFoundByWhateverReadsIt()
    {
        var texts = Entry(entry => entry is { Kind: SectionKinds.NodeNames, Part: 1 });
        Assert.Equal(3, PieceChecksums.CountOf(texts.Offset, texts.Length));
        long[] places =
        [
            texts.Offset,
            PieceChecksums.PieceBytes - 1,
            PieceChecksums.PieceBytes,
            texts.Offset + texts.Length - 1,
        ];
        foreach (long place in places.Append(Entry(entry => entry.Kind == PieceChecksums.Kind).Offset))
        {
            Flip(place);
            Folder.Run("reach", _store, "b", "a0").Succeeds();
            Folder.Run("reach", _store, "b", LongName(0)).Refuses("damaged");
            Folder.Run("path", _store, "b", "a0").Refuses("damaged");
            Folder.Run("verify", _store).Refuses("damaged");
            Flip(place);
        }

        Folder.Run("verify", _store).Succeeds();
        Folder.Run("reach", _store, "b", LongName(0)).Succeeds();
    }

    [Fact]
    public void AStoreThatItsDiskCannotHoldIsRefusedBeforeItIsWritten()
    {
        BuildMemoryScope.RequireSpace(_store, bytes: 65 << 20);
        var refusal = Assert.Throws<FastReachException>(() => BuildMemoryScope.RequireSpace(_store, bytes: 1L << 60));
        Assert.Contains("no space to write it: it needs at least", refusal.Message);
    }

    private static string LongName(int number) => $"{number}".PadRight(100_000, 'x');

    private SectionEntry Entry(Predicate<SectionEntry> match)
    {
        using var file = DiskFile.OpenToRead(_store);
        using var arena = new Arena();
        return Array.Find(new StoreHeaderReader(file, _store, arena).Table.Span.ToArray(), match);
    }

    private void Flip(long place)
    {
        using var file = File.OpenHandle(_store, FileMode.Open, FileAccess.ReadWrite);
        byte[] one = new byte[1];
        RandomAccess.Read(file, one, place);
        one[0] ^= 1;
        RandomAccess.Write(file, one, place);
    }
}
