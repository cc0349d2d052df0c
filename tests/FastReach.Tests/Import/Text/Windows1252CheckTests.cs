namespace FastReach.Tests.Import.Text;

public sealed class Windows1252CheckTests
{
    [Theory]
    [InlineData("Besançon Orléans créée l’été Œuvre cœur Noël Ève Sète où «\u00a0café\u00a0» L’Haÿ CAFÉ’s là-bas n°5")]
    [InlineData("Köln Größe Füße „Fuß“ ‚Öl‘ »Maß« Übung Straße äöüß ÄÖÜ")]
    [InlineData("¿Qué? ¡Él! Ñuñoa Logroño 1º 2ª Mª pingüino València col·legi Forlì Cantù è")]
    [InlineData("São Conceição ações Camões Évora avô põe AÇÃO Võru Jõgeva Šiauliai")]
    [InlineData("Ærø Århus Tromsø Växjö Hämeenlinna päättää Sørvágur æøå PÅ”")]
    [InlineData("Þórður Guðrún Ísafjörður þýðing Ýmir Alþingi Sigríður Eyþór á í")]
    [InlineData("“quoted” it’s a–b a—b wait… €5 5€ £10 £m 20°C ±3 m² m³ µm ½ 2×3 Acme® Foo™ ©2020 §4 ••• €€€ 5‰")]
    public void NoWesternWordRaisesADoubt(string words) =>
        Assert.All(words.Split(' '), word => Assert.Null(Decoded.From(Decoded.Encode($"é,{word}\n", 1252)).Doubt));

    [Theory]
    [InlineData(1251, "Москва Казань Уфа Київ", 4)]
    [InlineData(20866, "Москва Казань Уфа", 3)]
    [InlineData(866, "Москва Казань Самара Тверь", 4)]
    [InlineData(1253, "Αθήνα Πάτρα Βόλος", 3)]
    [InlineData(1255, "חיפה אילת", 2)]
    [InlineData(1256, "بغداد دمشق", 2)]
    [InlineData(874, "ภูเก็ต ลำปาง", 2)]
    [InlineData(932, "東京 京都 札幌 さくら", 3)]
    [InlineData(936, "北京 上海 广州 深圳", 4)]
    [InlineData(950, "台北 高雄 台中 新竹", 3)]
    [InlineData(949, "서울 부산 대구 인천", 4)]
    [InlineData(1250, "Łódź Wrocław Białystok Elbląg Łomża Gdańsk", 5)]
    [InlineData(28592, "Łódź Wrocław Elbląg Košice", 4)]
    [InlineData(1250, "Dvořák Jiří Mělník České Třebíč Plzeň", 4)]
    [InlineData(1250, "Petrović Čakovec Gödöllő Hódmezővásárhely Győr Bucureşti Iaşi", 6)]
    [InlineData(1254, "İstanbul İzmir Muş Çankırı Gümüşhane Muğla", 5)]
    [InlineData(850, "Köln Orléans café Genève Logroño Córdoba", 6)]
    [InlineData(10000, "Zürich Orléans café Málaga Köln", 5)]
    public void MostWordsOfOtherCodePagesRaiseADoubtAlone(int codePage, string words, int least)
    {
        string[] missed = [.. words.Split(' ').Where(word => DoubtAbout($"{word}\n", codePage) == null)];
        Assert.True(words.Split(' ').Length - missed.Length >= least, string.Join(' ', missed));
        Assert.NotNull(DoubtAbout(words, codePage));
    }

    [Fact]
    public void ADoubtNamesItsWordItsLineAndTheOptions()
    {
        byte[] bytes = Decoded.Encode("a,b\r\nя,c\r\nd,Москва\r\n", 1251);
        string? doubt = Decoded.From(bytes).Doubt;
        Assert.Matches("line 3: .*\"Ìîñêâà\".*--encoding.*windows-1251.*--encoding windows-1252", doubt);
        Assert.Null(Decoded.From(bytes, "windows-1252").Doubt);
    }

    [Theory]
    [InlineData("café")]
    [InlineData("Plzeň")]
    [InlineData("Казань")]
    [InlineData("it’s")]
    public void OneWordOfUtf8FarDownRaisesADoubt(string word)
    {
        byte[] western = Decoded.Encode(string.Concat(Enumerable.Repeat("Köln,b\n", 25_000)), 1252);
        byte[] mixed = [.. western, .. Decoded.Encode(word, 65001)];
        Assert.Matches("line 25001: .*one encoding", Decoded.From(mixed, bytesPerRead: 1).Doubt);
    }

    [Fact]
    public void ARareOddWordRaisesNone() =>
        Assert.Null(DoubtAbout(string.Concat(Enumerable.Repeat("Köln,b\n", 100)) + "Na³ve", 1252));

    private static string? DoubtAbout(string text, int codePage) => Decoded.From(Decoded.Encode(text, codePage)).Doubt;
}
