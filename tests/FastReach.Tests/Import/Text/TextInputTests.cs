using System.Text;

namespace FastReach.Tests.Import.Text;

public sealed class TextInputTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryEncodingGivesTheSameGraphEvenWhenItShowsLate()
    {
        const string Expected = "Zürich>€uro™ a>b";
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string text = string.Concat(Enumerable.Repeat("a,b\r\n", 200_000)) + "Zürich,€uro™\r\n";
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.GetEncoding(1252)];
        foreach (var encoding in encodings)
        {
            byte[] unmarked = encoding.GetBytes(text);
            byte[] marked = [.. encoding.GetPreamble(), .. unmarked];
            Assert.Equal(Expected, GraphDump.Of(_folder.Write("g.csv", unmarked)));
            Assert.Equal(Expected, GraphDump.Of(_folder.Write("g.csv", marked)));
        }

        byte[] mixed = [.. "é,b\nc,"u8, 0xe9, (byte)'\n'];
        Folder.Run("info", _folder.Write("mixed.csv", mixed)).Refuses("line 2", "--encoding");
    }

    [Fact]
    public void GzipIsReadWholeOrRefused()
    {
        byte[] packed = Samples.Gzip(string.Concat(Enumerable.Range(0, 300).Select(i => $"{i} {i + 1}\n")));
        Assert.Equal(
            "a>b b>c",
            GraphDump.Of(_folder.Write("two.gz", [.. Samples.Gzip("a b\n"), .. Samples.Gzip("b c\n")]))
        );
        for (int length = 2; length < packed.Length; length++)
            Folder.Run("info", _folder.Write("cut.gz", packed[..length])).Refuses("cut off");
    }

    [Fact]
    public void LimitsAreRefused()
    {
        Folder.Run("info", _folder.Write("name.csv", $"a,{new string('x', 2 << 20)}\n")).Refuses("line 1", "limit");
        Folder.Run("info", _folder.Write("line.csv", $"a,b\n{new string('x', 65 << 20)}")).Refuses("line 2", "limit");
        byte[] bomb = Samples.Gzip("a,b" + new string('\n', 80 << 20));
        Folder.Run("info", _folder.Write("bomb.gz", bomb)).Refuses("unpacks");
    }
}
