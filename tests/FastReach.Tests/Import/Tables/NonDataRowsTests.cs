namespace FastReach.Tests.Import.Tables;

public sealed class NonDataRowsTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1 row in set (0.00 sec)")]
    [InlineData("20 rows in set, 1 warning (1 min 2.50 sec)")]
    public void MySqlsFooterIsNoRow(string footer)
    {
        string table = $"+-----+-----+\n| src | dst |\n+-----+-----+\n| a   | b   |\n+-----+-----+\n{footer}\n";
        Assert.Equal("a>b", GraphDump.Of(_folder.Write("g.txt", table)));
    }
}
