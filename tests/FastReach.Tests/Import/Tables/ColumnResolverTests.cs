namespace FastReach.Tests.Import.Tables;

public sealed class ColumnResolverTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("x,a,y,b\n", "source=2,target=4,label=1", "a>b[x]")]
    [InlineData("km,One,Two,weight\n2,a,b,9\n", "source=one,target=Two,weight=km", "a>b:2")]
    [InlineData("from,to,airline,cost\na,b,AY,x\n", "label=airline,weight=", "a>b[AY]")]
    [InlineData("from,to\na,b\n", "source=2,target=1", "b>a")]
    public void ColumnsArePickedByPositionOrName(string text, string columns, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("g.csv", text), new() { Columns = columns }));

    [Theory]
    [InlineData("source=1,target=9", "no column 9")]
    [InlineData("source=1,target=z", "\"z\"")]
    [InlineData("source=0,target=1", "counting from 1")]
    [InlineData("colour=1", "colour")]
    public void BadColumnsAreRefused(string columns, string problem) =>
        Folder.Run("info", _folder.Write("g.csv", "a,b\n"), "--columns", columns).Refuses(problem);
}
