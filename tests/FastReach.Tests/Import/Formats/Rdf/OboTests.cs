namespace FastReach.Tests.Import.Formats.Rdf;

public sealed class OboTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("cat! a pet", "cat")]
    [InlineData(@"a\Wb\tc\!\{d\\", "a b\tc!{d\\")]
    [InlineData("bis {2-oxo} C=O ester", "bis {2-oxo} C=O ester")]
    [InlineData("a {C=O} b", "a {C=O} b")]
    [InlineData("poly{C=O}", "poly{C=O}")]
    [InlineData("a {2-oxo} {source=\"x} !\", n=1} ! note", "a {2-oxo}")]
    [InlineData("two \\\nlines", "two lines")]
    [InlineData("C:\\\nnamespace: disks", "C:\\")]
    public void ANameLosesOnlyItsModifiersAndComment(string written, string name) =>
        _folder.Read("g", $"[Term]\nid: X:1\nname: {written}\n", "--names label").IsPlainly(name);

    [Theory]
    [InlineData("is_a: X:2! top", "is_a")]
    [InlineData("is_a: X:2{source=\"a b\"}!top", "is_a")]
    [InlineData("is_a:\tX\\:2\t{} ! top", "is_a")]
    [InlineData("relationship: part\\Wof X:2 {n=1}", "part of")]
    public void ATargetLosesThemToo(string line, string label) =>
        _folder.Read("g", $"[Term]\nid: X:1!\n{line}\n[Term]\nid: X:2\n").IsPlainly($"X:1>X:2[{label}]");
}
