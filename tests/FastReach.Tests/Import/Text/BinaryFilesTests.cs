using System.Text;
using FastReach.Import.Text;

namespace FastReach.Tests.Import.Text;

public sealed class BinaryFilesTests
{
    [Theory]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("\u0093NUMPY\u0001\0", "NumPy")]
    [InlineData("\u0089HDF\r\n\u001a\n", "HDF5")]
    [InlineData("ARROW1\0\0", "Arrow")]
    [InlineData("ORC\u0011\0\0", "ORC")]
    [InlineData("Obj\u0001\u0004\u0014avro.codec", "Avro")]
    [InlineData("X\n\0\0\0\u0003", "readRDS")]
    [InlineData("RDX3\nX\n\0\0\0\u0003", "RData")]
    [InlineData("MATLAB 5.0 MAT-file, \0\u0001IM", "MATLAB")]
    [InlineData("\u00e2\u009b\u00be gt\u0001\0", "graph-tool")]
    [InlineData("\u0004\"M\u0018", "`lz4 -dc FILE | fastreach ... -`")]
    [InlineData("Rar!\u001a\u0007\0", "unrar x")]
    [InlineData("BZh9\u0017rE8P\u0090\0\0\0\0", "bzip2")]
    public void ABinaryFileIsNamed(string head, string expected) =>
        Assert.Contains(expected, BinaryFiles.Describe(Encoding.Latin1.GetBytes(head)));

    [Theory]
    [InlineData("ORC,ELF\n")]
    [InlineData("ARROW1,ARROW2\n")]
    [InlineData("FEA1 FEA2\n")]
    [InlineData("X\nY\n")]
    [InlineData("PAR1,PAR2\n")]
    [InlineData("MATLAB 5.0 MAT-file,Octave\n")]
    [InlineData("BZh9,b\n")]
    public void TextThatStartsAlikeIsText(string text) =>
        Assert.Null(BinaryFiles.Describe(Encoding.UTF8.GetBytes(text)));
}
