namespace FastReach.Tests.Import.Rows;

public sealed class SheetRowsTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a_x0041_", "aA")]
    [InlineData("a_x005F_x0041_", "a_x0041_")]
    [InlineData("a_X0041_", "a_X0041_")]
    [InlineData("a_x00000041_", "a_x00000041_")]
    [InlineData("a_xD83D__xDE00_", "a😀")]
    [InlineData("a_xD83D_", "a_xD83D_")]
    public void OnlyExcelsEscapesAreUndone(string written, string name) =>
        _folder.Read("g", Packed.Workbook($"source,target\n{written},z\n")).IsPlainly($"{name}>z");

    [Theory]
    [InlineData("source,target\na,c\nb,\nd,\n", "B2:B3", "a>c b>c d")]
    [InlineData("source,target,weight\na,b,2\n,c,\nd,,\n", "A2:A3 B3:B4 C2:C3", "a>b:2 a>c:2 d>c")]
    [InlineData("source,target\na,b\nhidden,c\n", "A2:A3", "a>b a>c")]
    [InlineData("Edges,\n,\nsource,target\na,b\n", "A1:B2", "a>b")]
    [InlineData("source,target\n,\na,b\n", "A1:A2 B1:B2", "a>b")]
    public void AMergedCellCountsInEachOfItsRows(string csv, string ranges, string graph) =>
        _folder.Read("g", Packed.Workbook(csv, ranges)).IsPlainly(graph);

    [Fact]
    public void AHeaderOfTwoRowsIsDoubted() =>
        _folder.Read("g", Packed.Workbook("source,target,time\n,,hours\na,b,1\n", "A1:A2 B1:B2")).Says("merged");

    [Fact]
    public void AMalformedRangeIsRefused() =>
        _folder.Read("g", Packed.Workbook("source,target\na,b\n", "A:A")).Refuses("merged");
}
