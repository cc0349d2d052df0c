namespace FastReach.Tests.Import.Formats.Edges;

/// <summary>A line of counts whose separator is not that of the rows.</summary>
public sealed class CountLineTests : IDisposable
{
    private const int Edges = 40;

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("41 40", "\t", "")]
    [InlineData("41 41 40", "\t", "")]
    [InlineData("41 40", ",", "")]
    [InlineData("41\t40", " ", "")]
    [InlineData("41,40", " ", "")]
    [InlineData("41 40", "\t", "--separator tab")]
    [InlineData("41 7", "\t", "--header")]
    public void ItIsSkipped(string counts, string separator, string options)
    {
        string graph = _folder.Read("plain", Chain(separator)).Graph!;
        _folder.Read("g", $"{counts}\r\n{Chain(separator)}", options).IsPlainly(graph);
    }

    [Fact]
    public void NumbersThatCountNothingAreANodeOnlyUnderAGivenSeparator()
    {
        string text = "41 7\n" + Chain("\t");
        _folder.Read("g", text).Refuses("line 1", "--header", "--separator");
        Assert.Contains("41 7", _folder.Read("g", text, "--separator tab").Graph);
    }

    private static string Chain(string separator) =>
        string.Concat(Enumerable.Range(0, Edges).Select(node => $"{node}{separator}{node + 1}\r\n"));
}
