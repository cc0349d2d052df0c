using nietras.SeparatedValues;

namespace FastReach.Tests.Import.Tables;

public sealed class RowScannerTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void QuotedTablesReadAsSepReadsThem()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 40_000).Select(_ => QuotedRow(random));
        string text = "source,target\r\n" + string.Concat(rows);

        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        var expected = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var row in reader)
            expected.Add($"{row[0].ToString()}>{row[1].ToString()}");
        Assert.Equal(string.Join(' ', expected), GraphDump.Of(_folder.Write("g.csv", text)));
    }

    private static string QuotedRow(Random random)
    {
        const string Alphabet = "ab,\"\n é\r";
        int length = random.Next(1, 30);
        string cell = string.Concat(Enumerable.Range(0, length).Select(_ => Alphabet[random.Next(Alphabet.Length)]));
        string escaped = cell.Replace("\"", "\"\"");
        return $"\"x{escaped}\",y{random.Next(99)}\r\n";
    }
}
