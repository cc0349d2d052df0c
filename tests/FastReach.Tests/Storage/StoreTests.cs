using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private const string Edges = "source,target,weight,label\na,b,2,x\nb,c,0.5,\na,b,1.5,x\nlonely,,,\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AStoreHoldsWhatWasRead()
    {
        using var graph = GraphData.Open(_folder.Build("g.csv", Edges), verify: true);
        Assert.Equal("a>b:1.5[x] b>c:0.5 lonely", GraphDump.Of(graph));
    }

    [Fact]
    public void VerifyNoticesDamageAnywhereAndQueriesAreNeverWrong()
    {
        byte[] good = File.ReadAllBytes(_folder.Build("g.csv", Edges));
        string expected = Folder.Run("path", _folder["graph.frx"], "a", "c").Succeeds().Output;
        for (int at = 0; at < good.Length; at += DamageStride(at))
        {
            byte[] bad = [.. good];
            bad[at] ^= 0x10;
            Folder.Run("verify", _folder.Write("bad.frx", bad)).Refuses("bad.frx");
            var outcome = Folder.Run("path", _folder["bad.frx"], "a", "c");
            if (outcome.Status == 0)
                Assert.Equal(expected, outcome.Output);
            else
                outcome.Refuses("bad.frx");
        }
    }

    [Fact]
    public void ACutStoreIsRefused()
    {
        byte[] good = File.ReadAllBytes(_folder.Build("g.csv", Edges));
        foreach (int length in new[] { 0, 5, 20, 5000, good.Length - 1 })
            Folder.Run("info", _folder.Write("cut.frx", good[..length]), "--no-verify").Refuses("cut.frx");
    }

    [Fact]
    public void AStoreFromANewerReleaseSaysSo()
    {
        byte[] bytes = File.ReadAllBytes(_folder.Build("g.csv", Edges));
        const int VersionOffset = 8;
        bytes[VersionOffset]++;
        Folder.Run("info", _folder.Write("new.frx", bytes)).Refuses("newer release");
    }

    [Fact]
    public void DerivedSectionsOfUnknownKindOrVersionArePassedOver()
    {
        using (var graph = GraphData.Open(_folder.Build("g.paths", "a b c\nc d\n", "--index", "pfsh"), verify: true))
        {
            var unknownVersions = graph.Sections.Select(WithUnknownVersionIfDerived);
            var unknownKind = graph.Sections[1] with { Kind = 9999 };
            WriteStore("future.frx", [.. unknownVersions, unknownKind]);
        }

        string store = _folder["future.frx"];
        Folder.Run("verify", store).Succeeds();
        var outcome = Folder.Run("path", store, "a", "d", "--algorithm", "pfsh", "--output", "tsv").Succeeds();
        Assert.Equal("a\td\tyes\ta\tb\tc\td\n", outcome.Output);
        Assert.Contains("built for this run", outcome.Messages);
    }

    [Fact]
    public void VerifyChecksTheStructureBehindGoodChecksums()
    {
        using (var graph = GraphData.Open(_folder.Build("g.csv", Edges), verify: true))
        {
            var forward = graph.Find(SectionKinds.Forward, SectionKinds.Version)!;
            Section ForwardForBackward(Section section) =>
                section.Kind == SectionKinds.Backward ? section with { Parts = forward } : section;
            WriteStore("odd.frx", [.. graph.Sections.Select(ForwardForBackward)]);
        }

        Folder.Run("verify", _folder["odd.frx"]).Refuses("forward and backward edges differ");
    }

    [Fact]
    public void AFailedBuildLeavesTheOldStoreAndNothingElse()
    {
        string store = _folder.Build("g.csv", Edges);
        byte[] before = File.ReadAllBytes(store);
        string malformed = _folder.Write("g.csv", "source,target\na,b\na,b,c\n");
        Folder.Run("build", malformed, "-o", store).Refuses("g.csv, line 3");
        Folder.Run("build", _folder["absent.csv"], "-o", store).Refuses("absent.csv", "no such file");
        Assert.Equal(before, File.ReadAllBytes(store));
        Assert.Equal(2, Directory.GetFileSystemEntries(_folder.Root).Length);
    }

    [Fact]
    public void BuildReplacesAStoreThroughALinkAndNeverAnotherFile()
    {
        string store = _folder.Build("g.csv", Edges);
        using var reader = Engine.Open(store, verify: true);
        File.CreateSymbolicLink(_folder["link.frx"], store);
        Folder.Run("build", _folder.Write("h.txt", "p q\n"), "-o", _folder["link.frx"]).Succeeds();
        Folder.Run("reach", store, "p", "q").Succeeds();
        Assert.Equal("a>b:1.5[x] b>c:0.5 lonely", GraphDump.Of(reader.Graph));
        Folder.Run("build", _folder["h.txt"], "-o", _folder["g.csv"]).Refuses("not a store");
        Folder.Run("build", _folder["h.txt"], "-o", _folder.Write("empty", "")).Refuses("not a store");
        Folder.Run("build", _folder["h.txt"], "-o", _folder["no/such/g.frx"]).Refuses("no such folder");
    }

    /// <summary>Short steps through the headers, the table and the sections; long ones through the padding.</summary>
    private static int DamageStride(int at)
    {
        const int LongestHeader = 40;
        bool holdsData = at % StoreFormat.Page < LongestHeader || at > StoreFormat.TableOffset;
        return holdsData ? 3 : 509;
    }

    private static Section WithUnknownVersionIfDerived(Section section) =>
        section.Kind < SectionKinds.FirstDerived ? section : section with { Version = 999 };

    private void WriteStore(string name, Section[] sections) =>
        StoreWriter.Replace(FileSystems.Own, _folder[name], _ => sections, new());
}
