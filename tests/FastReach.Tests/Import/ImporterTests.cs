namespace FastReach.Tests.Import;

public sealed class ImporterTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("g.txt", "{\"nodes\": []}", "g.txt", "--format adjacency")]
    [InlineData("g.txt", "%PDF-1.7 a b", "g.txt", "PDF")]
    [InlineData("g.zip", "a,b", "g.zip", "not a zip")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Fact]
    public void BuildCountsWhatItMergedOrSkipped()
    {
        string[] inputs =
        [
            _folder.Write("a.nt", "_:b <p> <x> .\n_:b <p> <x> .\n<x> <p> \"v\" .\n"),
            _folder.Write("b.nt", "<x> <p> _:b .\n"),
            _folder.Write("c.csv", "path,node,order\nT,a,1\nT,b,1\n"),
        ];
        string report = Folder.Run(["build", .. inputs, "-o", _folder["g.frx"]]).Succeeds().Messages;
        Assert.Contains("skipped 1 triple with a literal", report);
        Assert.Contains("read as visits", report);
        Assert.Contains("1 visit with a repeated order", report);
        Assert.Contains("5 nodes", report);
        Assert.Contains("merged 1 repeated edge", report);
    }
}
