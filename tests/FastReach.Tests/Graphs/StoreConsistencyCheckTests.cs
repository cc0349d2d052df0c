using System.Runtime.InteropServices;
using FastReach.Storage;
using FastReach.Tests.Soak;
using FastReach.Views;

namespace FastReach.Tests.Graphs;

/// <summary>Each store here is damaged and has good checksums.</summary>
public sealed class StoreConsistencyCheckTests : IDisposable
{
    // The places of an addition's parts.
    private const int NodeBytes = 2;
    private const int Weights = 6;
    private const int EdgeLabels = 7;
    private const int StepLabels = 10;

    private readonly Folder _folder = new();
    private readonly byte[] _bytes;
    private readonly StoreImage _image;

    public StoreConsistencyCheckTests()
    {
        string store = _folder.Build("g.txt", "a b\n");
        string edges = _folder.Write("edges.csv", "source,target,weight,label\na,c,2,x\nc,d,3,y\n");
        string visits = _folder.Write("visits.csv", "path,node,label\nT,a,\nT,e,x\n");
        Folder.Run("add", store, edges, visits).Succeeds();
        _bytes = File.ReadAllBytes(store);
        _image = new([.. _bytes]);
    }

    private Span<byte> Record => _bytes.AsSpan(_image.Places("addition")[0]);

    private Span<byte> Body => Record[Marshal.SizeOf<RecordHeader>()..];

    private Span<long> Lengths =>
        MemoryMarshal.Cast<byte, long>(Body)[..(int)MemoryMarshal.Read<RecordHeader>(Record).PartCount];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(NodeBytes)]
    [InlineData(Weights)]
    [InlineData(EdgeLabels)]
    [InlineData(StepLabels)]
    public void AnAdditionsValuesAreInRange(int part)
    {
        long start = Lengths.Length * sizeof(long);
        foreach (long length in Lengths[..part])
            start += StoreFormat.PadRecordPart(length);
        Body.Slice((int)start, (int)Lengths[part]).Fill(byte.MaxValue);
        AssertRefused("an addition is out of range");
    }

    [Fact]
    public void AnAdditionHasALabelForEachEdge()
    {
        Lengths[EdgeLabels] -= sizeof(int);
        AssertRefused("an addition is out of range");
    }

    [Theory]
    [InlineData(SectionKinds.NodeSlots, "table of names")]
    [InlineData(SectionKinds.Paths, "lacks a part")]
    public void ASectionKeepsItsShape(ushort kind, string complaint)
    {
        var rows = MemoryMarshal.Cast<byte, SectionEntry>(_bytes.AsSpan(_image.Places("table")[0]));
        ref var row = ref rows[Array.FindLastIndex(rows.ToArray(), entry => entry.Kind == kind)];
        if (kind == SectionKinds.Paths)
            row = row with { Kind = ushort.MaxValue };
        else
            _bytes.AsSpan((int)row.Offset, (int)row.Length).Fill(1);
        AssertRefused(complaint);
    }

    private void AssertRefused(string complaint)
    {
        _image.Reseal(_bytes);
        Folder.Run("verify", _folder.Write("bad.frx", _bytes)).Refuses("bad.frx", complaint);
    }
}
