using System.Text;
using FastReach.Reporting;

namespace FastReach.Tests.Import.Text;

public sealed class TextDecoderTests
{
    [Theory]
    [InlineData(932, "東京,大阪ｱ表", "shift_jis Shift-JIS sjis cp932 932 ms932")]
    [InlineData(51932, "東京,大阪", "euc-jp euc_jp")]
    [InlineData(50220, "東京,大阪", "iso-2022-jp iso2022_jp")]
    [InlineData(936, "北京,上海", "gbk gb2312 cp936")]
    [InlineData(54936, "北京,😀ß", "gb18030")]
    [InlineData(950, "臺北,高雄", "big5")]
    [InlineData(949, "서울,부산", "euc-kr euc_kr cp949")]
    [InlineData(1251, "Омск,Тверь", "windows-1251 cp1251 win1251 1251")]
    [InlineData(20866, "Омск,Тверь", "koi8-r koi8_r KOI8R")]
    [InlineData(10007, "Омск,Тверь", "mac_cyrillic")]
    [InlineData(437, "Köln,Nîmes", "cp437 ibm437 cp850")]
    [InlineData(10000, "Köln,Nîmes", "macintosh mac-roman mac_roman")]
    [InlineData(28592, "Łódź,Plzeň", "iso-8859-2 iso8859_2 latin2 latin-2")]
    [InlineData(1252, "€,Köln", "latin1 latin_1 iso-8859-1 1252 cp1252")]
    [InlineData(65001, "€,😀", "utf-8 utf_8 utf-8-sig ascii 65001")]
    [InlineData(1201, "€,😁", "utf-16 utf_16_be")]
    [InlineData(12000, "€,😀", "utf-32 utf-32le")]
    [InlineData(12001, "€,😀", "utf-32 utf-32be")]
    public void ANamedEncodingIsReadWhereverReadsEnd(int codePage, string row, string names)
    {
        string text = string.Concat(Enumerable.Repeat(row + "\n", 1500));
        byte[] bytes = Decoded.Encode(text, codePage);
        foreach (string name in names.Split(' '))
        {
            Assert.Equal(new(text, null), Decoded.From(bytes, name));
            Assert.Equal(new(text, null), Decoded.From(bytes, name, bytesPerRead: 1));
            Assert.Equal(new(text, null), Decoded.From(bytes, name, bytesPerRead: 7));
        }
    }

    [Theory]
    [InlineData("klingon")]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("cp99999")]
    public void AnUnknownNameIsRefused(string name) =>
        Assert.Contains("is not an encoding", Decoded.Refusal([.. "a,b"u8], name));

    [Theory]
    [InlineData("shift_jis", "8120")]
    [InlineData("shift_jis", "93")]
    [InlineData("shift_jis", "FF")]
    [InlineData("gb18030", "8130")]
    [InlineData("windows-1251", "98")]
    [InlineData("windows-1253", "AA")]
    [InlineData("latin2", "9A")]
    [InlineData(null, "81")]
    public void InvalidBytesAreRefusedWithTheirLine(string? name, string hex)
    {
        string message = Decoded.Refusal([.. "a,b\nc,d\ne,"u8, .. Convert.FromHexString(hex)], name);
        Assert.Contains("line 3:", message);
        Assert.Contains("--encoding", message);
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void EveryLineEndingCountsOnce(string ending)
    {
        byte[] rows = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("a,b" + ending, 30_000)));
        Assert.Contains("line 30001:", Decoded.Refusal([.. rows, 0x81], bytesPerRead: 7));
    }

    [Fact]
    public void AMarkOutranksTheOption()
    {
        const string Text = "Омск,😀\n";
        int[] codePages = [65001, 1200, 1201, 12000, 12001];
        string?[] options = [null, "utf-8", "utf-16", "utf-16be", "utf-32", "latin1", "cp1251"];
        foreach (int codePage in codePages)
        {
            byte[] marked = Decoded.Encode("\ufeff" + Text, codePage);
            Assert.All(options, option => Assert.Equal(Text, Decoded.From(marked, option).Text));
        }

        byte[] falselyMarked = [.. "\ufeff"u8, .. Decoded.Encode("Омск,Тверь", 1251)];
        Assert.Contains("--encoding", Decoded.Refusal(falselyMarked));
        Assert.Equal("Омск,Тверь", Decoded.From(falselyMarked, "cp1251").Text);
    }

    [Theory]
    [InlineData("windows-1251", 1251, null)]
    [InlineData("Shift_JIS", 932, null)]
    [InlineData("UTF-16", 65001, null)]
    [InlineData("windows-1251", 20866, "koi8-r")]
    public void AnXmlDeclarationIsBelievedUnlessAnOptionIsGiven(string declared, int codePage, string? option)
    {
        string text = $"<?xml version='1.0' encoding='{declared}'?><a>Омск</a>";
        Assert.Equal(new(text, null), Decoded.From(Decoded.Encode(text, codePage), option));
    }

    [Fact]
    public void AQuoteKeepsSurrogatePairsWhole()
    {
        string start = new('a', 119);
        Assert.Equal($"\"{start}...\"", MessageText.Quote(start + "😀b"));
    }
}
