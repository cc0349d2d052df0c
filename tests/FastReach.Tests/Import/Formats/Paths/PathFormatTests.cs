namespace FastReach.Tests.Import.Formats.Paths;

public sealed class PathFormatTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("node;path;order;label\nc;T;10;y\na;T;-1,5;\nb;T;9;x\nz;U;1;\n", "a>b[x] b>c[y] z T=a.b.c U=z")]
    [InlineData(
        "path,node,time\nT,b,2026-01-09T08:00:00+01:00\nT,c,2026-01-09 07:30:00 UTC\nT,a,2026-01-09T06:59:59.5Z\n",
        "a>b b>c T=a.b.c"
    )]
    [InlineData("path,node,order\nT,b,1700000000000000001\nT,a,1700000000000000000\n", "a>b T=a.b")]
    [InlineData("path,node,time\nT,b,25:00:00\nT,a,9:30\n", "a>b T=a.b")]
    [InlineData("path,node,date\nT,b,01.02.2026\nT,a,2.1.2026 10:00\n", "a>b T=a.b")]
    [InlineData(
        "path,node,created_at\nT,b,2024-01-02T00:00:00.000000020Z\nT,c,02/Jan/2024:00:00:00 -0700\n"
            + "T,a,20240102T000000.000000010Z\n",
        "a>b b>c T=a.b.c"
    )]
    public void TellsTheFormatFromTheContentAndReadsIt(string text, string expected) =>
        Assert.Equal(expected, GraphDump.Of(_folder.Write("input", text)));

    [Theory]
    [InlineData("g.csv", "path,node,time\nT,a,01/02/2026\n", "line 2", "one reading")]
    [InlineData("g.csv", "path,node,time\nT,a,5\nT,b,2026-01-01\n", "line 3", "cannot be compared")]
    [InlineData("g.csv", "session,page\ns,home\n", "line 1", "--format visits")]
    public void Refuses(string name, string text, string where, string cure) =>
        Folder.Run("info", _folder.Write(name, text)).Refuses(where, cure);

    [Theory]
    [InlineData("2026-01-09T08:00:00.000000001", "2026-01-09T08:00:00.000000002")]
    [InlineData("2026-01-09T09:00:00.000000000001+01:00", "2026-01-09T08:00:00.000000000002Z")]
    [InlineData("2026-01-09 08:00:00,000000001", "2026-01-09 08:00:00,000000002")]
    [InlineData("8:00:00.0000000001", "8:00:00.0000000002")]
    [InlineData("9223372036854775806", "9223372036854775807")]
    [InlineData("-9223372036854775808", "-9223372036854775807")]
    [InlineData("1700000000.123456700", "1700000000.123456701")]
    [InlineData("0.00000000001", "0.00000000002")]
    [InlineData("9999999999999999999.5", "9999999999999999999999999999")]
    public void CloseOrderValuesStayApart(string earlier, string later)
    {
        static string Record(string node, string order)
        {
            string value = order.Contains(':') ? $"\"{order}\"" : order;
            return $$"""{"path": "T", "node": "{{node}}", "order": {{value}}}""" + "\n";
        }

        _folder.Read("g", $"path\tnode\torder\nT\tb\t{later}\nT\ta\t{earlier}\n").IsPlainly("a>b T=a.b");
        _folder.Read("g", Record("b", later) + Record("a", earlier)).IsPlainly("a>b T=a.b");
    }

    [Theory]
    [InlineData("1", "2")]
    [InlineData("2026-01-09", "2026-01-10")]
    [InlineData("1767916800000000000", "1768003200000000000")]
    public void TheDayOutweighsTheTimeOfDay(string first, string second) =>
        _folder.Read("g", $"path,node,day,time\nT,b,{second},00:01\nT,a,{first},23:59\n").IsPlainly("a>b T=a.b");

    [Theory]
    [InlineData("2026-01-09T08:00:00.000000001Z", "2026-01-09T08:00:00.000000002Z")]
    [InlineData("2026-10-25T02:30:00+02:00", "2026-10-25T02:10:00+01:00")]
    public void XesEventsThatGoBackInTimeAreDoubted(string earlier, string later)
    {
        static string Event(string name, string time) =>
            $"<event><string key='concept:name' value='{name}'/><date key='time:timestamp' value='{time}'/></event>";
        static string Log(string first, string second) =>
            $"<log><trace>{Event("a", first)}{Event("b", second)}</trace></log>";

        _folder.Read("g", Log(earlier, later)).IsPlainly("a>b 1=a.b");
        _folder.Read("g", Log(later, earlier)).Says("--format xes");
        _folder.Read("g", Log(later, earlier), "--format xes").IsPlainly("a>b 1=a.b");
    }

    [Fact]
    public void PathsKeepRepeatsAndSingleNodes() =>
        Assert.Equal("a>b b>a c 1=a.b.a 2=c", GraphDump.Of(_folder.Write("g.paths", "a,b,a\n\nc,,\n")));
}
