namespace FastReach.Tests.Import.Formats.Transit;

public sealed class GtfsTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFeedReadsTheSameFromAFolderAZipAndAPackedZip()
    {
        const string ById = "A>B[red] C>X[blue] T1=A.B T2=C.X";
        Directory.CreateDirectory(_folder["feed"]);
        foreach (var (name, text) in Samples.Feed)
            _folder.Write($"feed/{name}", text);
        Assert.Equal(ById, GraphDump.Of(_folder["feed"]));

        byte[] zip = Samples.Zip(Samples.Feed.Select(table => ("inner/" + table.Name, table.Text)));
        Assert.Equal(ById, GraphDump.Of(_folder.Write("feed.zip.gz", Samples.Gzip(zip))));

        const string ByDisplayName = "Mill (C)>X[blue] Park>Mill (B)[red] T1=Park.Mill (B) T2=Mill (C).X";
        string zipped = _folder.Write("feed.zip", zip);
        Assert.Equal(ByDisplayName, GraphDump.Of(zipped, new() { UseDisplayNames = true }));
        Assert.Contains(
            "left out 1 stop that no trip visits; kept 1 stop referred to and not defined",
            Folder.Run("info", zipped).Messages
        );
    }

    [Fact]
    public void BadArchivesAreNamedForWhatTheyAre()
    {
        Folder.Run("info", _folder.Write("a.zip", Samples.Zip(Samples.Feed[..2]))).Refuses("stop_times.txt is missing");
        Folder.Run("info", _folder.Write("a.zip", Samples.Zip(Samples.Feed)[..^30])).Refuses("cut off");
        Folder.Run("info", _folder.Write("a.xlsx", Samples.Zip([("[Content_Types].xml", "")]))).Refuses("no xlsx");
        byte[] changed = Samples.Zip(Samples.Feed);
        changed[changed.AsSpan().IndexOf("T2,X"u8) + 3] = (byte)'B';
        Folder.Run("info", _folder.Write("a.zip", changed)).Refuses("damaged");
    }
}
