namespace FastReach.Tests.Import.Text;

public sealed class CompressionFormatTests : IDisposable
{
    private const string Text = "a b\nb c\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gz")]
    [InlineData("zst")]
    [InlineData("xz")]
    [InlineData("bz2")]
    public void AnArchiveIsReadWholeOrRefused(string extension)
    {
        const int LongestMagic = 8;
        byte[] packed = extension switch
        {
            "gz" => Samples.Gzip(Text),
            "zst" => Packed.Zstd(Text),
            "xz" => Packed.Xz,
            _ => Packed.Bzip2(Text),
        };
        _folder.Read("unnamed", packed).IsPlainly("a>b b>c");
        _folder.Read($"g.paths.{extension}", [.. packed, .. packed]).IsPlainly("a>b b>c 1=a.b 2=b.c 3=a.b 4=b.c");
        for (int length = LongestMagic; length < packed.Length; length++)
            _folder.Read("cut", packed[..length]).Refuses("cut off");
        for (int length = 1; length < packed.Length; length++)
            _folder.Read("second", [.. packed, .. packed[..length]]).Refuses("cut off");
    }

    [Fact]
    public void AZstdWindowMayBeAsLongAsItsPackerAllows()
    {
        // A frame of one raw block. Its sixth byte holds the window's logarithm, less 10, in its upper five bits.
        static byte[] Frame(int windowLog) =>
            [0x28, 0xb5, 0x2f, 0xfd, 0, (byte)((windowLog - 10) << 3), 0x21, 0, 0, .. "a,b\n"u8];
        _folder.Read("g", Frame(31)).IsPlainly("a>b");
        _folder.Read("g", Frame(32)).Refuses("window", "2 GiB");
    }

    [Fact]
    public void TheUnpackedSizeHasALimit() =>
        _folder.Read("g.zst", Packed.Zstd("a,b" + new string('\n', 80 << 20))).Refuses("unpacks");

    [Fact]
    public void PairsMayBePacked()
    {
        string store = _folder.Build("g.txt", Text);
        Assert.Equal(
            2,
            Folder.Run("reach", store, "--pairs", _folder.Write("p.xz", Packed.Xz)).Succeeds().Lines.Length
        );
    }
}
