using System.Text.Json;

namespace FastReach.Tests.Import.Formats.Transit;

public sealed class RiderTests : IDisposable
{
    private const string Visits = "trip_id,stop_id,stop_sequence,pickup_type,drop_off_type ";
    private const string Transfers = "from_stop_id,to_stop_id,transfer_type,from_trip_id,to_trip_id ";
    private const string Pathways = "from_stop_id,to_stop_id,is_bidirectional ";
    private const string Stops = "stop_id,stop_name,parent_station ";
    private const string TwoTrips = "T,A,1 T,B,2 U,C,1 U,D,2";
    private const int StationCount = 8;
    private const int NoWay = 99;

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void RandomFeedsAgreeWithARider()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            char AnyStation() => (char)('A' + random.Next(StationCount));
            Halt AnyHalt() => new(AnyStation(), Pickup: random.Next(3), DropOff: random.Next(3));
            var trips = "TUV".ToDictionary(trip => trip, _ => Some(random.Next(1, 8), AnyHalt));
            string[] walks = Some(random.Next(5), () => $"{AnyStation()},{AnyStation()}");
            var rows = trips.SelectMany(trip => trip.Value.Select((halt, i) => halt.Row(trip.Key, i)));
            string feed = Feed("a.zip", string.Join(' ', rows), ("transfers.txt", Transfers + string.Join(' ', walks)));
            char[] visited = [.. trips.Values.SelectMany(halts => halts).Select(halt => halt.Station).Distinct()];
            string pairs = string.Concat(visited.SelectMany(from => visited.Select(to => $"{from},{to}\n")));
            string[] ask = ["path", feed, "--pairs", _folder.Write("p.csv", "from,to\n" + pairs), "--output", "json"];

            char avoided = '-';
            if (seed % 3 == 1)
            {
                avoided = visited[^1];
                ask = [.. ask, "--avoid", $"{avoided}"];
            }
            else if (seed % 3 == 2)
            {
                trips.Remove('T');
                ask = [.. ask, "--exclude-label", "red"];
            }

            int[,] rides = FewestRides(trips.Values, walks, avoided);
            string[] answers = Folder.Run([.. ask, "--fewest-transfers", "--strict"]).Succeeds().Lines;
            Assert.Equal(visited.Length * visited.Length, answers.Length);
            foreach (string line in answers)
            {
                var answer = JsonElement.Parse(line);
                int Station(string key) => answer.GetProperty(key).GetString()![0] - 'A';
                int expected = rides[Station("from"), Station("to")];
                Assert.Equal(expected < NoWay ? "yes" : "no", answer.GetProperty("status").GetString());
                if (expected < NoWay)
                    Assert.Equal(Math.Max(0, expected - 1), answer.GetProperty("transfers").GetInt32());
            }
        }
    }

    [Fact]
    public void OnlyRulesThatMatterAddPathsAndOnlyOnce()
    {
        Assert.Equal("A>B[red] B>C[red] T=A.B.C", GraphDump.Of(Feed("a.zip", "T,A,1,0,1 T,B,2,2,3 T,C,3,1,0")));
        string twice = Feed("a.zip", "T,A,1 T,B,2,,1.0 T,C,3 T2,A,1 T2,B,2,,1 T2,C,3");
        Assert.Equal("A>C[red] B>C[red] T=A.C T=B.C T2=A.C", GraphDump.Of(twice));
        Folder.Run("info", Feed("a.zip", "T,A,1,no")).Refuses("line 2", "pickup_type");
    }

    [Fact]
    public void PathwaysJoinTheStationsOfTheirEnds()
    {
        string feed = Feed(
            "a.zip",
            TwoTrips,
            ("stops.txt", Stops + "A B C D platform,,B area,,platform door,,C"),
            ("pathways.txt", Pathways + "area,door,1 area,platform,1 D,A,0")
        );
        Assert.Equal("A>B[red] B>C[transfer] C>B[transfer] C>D[blue] D>A[transfer] T=A.B U=C.D", GraphDump.Of(feed));
        Folder.Run("info", Feed("a.zip", TwoTrips, ("stops.txt", Stops + "A,,B B,,A"))).Refuses("a cycle");
    }

    [Theory]
    [InlineData("transfers.txt", "", null)]
    [InlineData("pathways.txt", "pathway_id", null)]
    [InlineData("transfers.txt", Transfers, null)]
    [InlineData("transfers.txt", Transfers + "B,C,3 B,C,5,T,U", null)]
    [InlineData("transfers.txt", Transfers + "B,nowhere,2 ,C,0", "2 rows of transfers.txt, from line 2")]
    [InlineData("transfers.txt", Transfers + "B,C,9", "transfer_type")]
    [InlineData("transfers.txt", Transfers + ",,4,T,U", "stay aboard")]
    [InlineData("pathways.txt", Pathways + "B,C,", "is_bidirectional")]
    [InlineData("stop_times.txt", "trip_id,stop_id,stop_sequence,location_id T,,3,Z " + TwoTrips, "zone")]
    [InlineData("stop_times.txt", "trip_id,stop_id,stop_sequence,location_group_id T,,3,G " + TwoTrips, "no stops")]
    public void RowsThatAreSkippedGetAWarning(string table, string rows, string? warning)
    {
        string feed = Feed("a.zip", TwoTrips, (table, rows));
        Assert.Equal("A>B[red] C>D[blue] T=A.B U=C.D", GraphDump.Of(feed));
        var strict = Folder.Run("info", feed, "--strict");
        if (warning == null)
            strict.Succeeds();
        else
            strict.Refuses(warning);
    }

    [Fact]
    public void AGroupStandsForItsStops()
    {
        string feed = Feed(
            "a.zip",
            "",
            ("stop_times.txt", "trip_id,location_group_id,stop_sequence T,west,1 T,east,2"),
            ("location_group_stops.txt", "location_group_id,stop_id west,A west,B east,C east,D")
        );
        Assert.StartsWith("A>C[red] A>D[red] B>C[red] B>D[red] T=", GraphDump.Of(feed));
        string zones = _folder.Write("zones.zip", Samples.Zip([("locations.geojson", "{}"), .. Samples.Feed[1..]]));
        Folder.Run("info", zones).Refuses("on-demand zones");
    }

    [Theory]
    [InlineData("B,Market", "id", "A", "yes", null)]
    [InlineData("B,Harbour", "id", "A", "no", "B (Harbour)")]
    [InlineData("B,Market", "label", "Park", "yes", null)]
    [InlineData("B,Harbour", "label", "Park", "no", null)]
    [InlineData("D,Market", "label", "Park", "no", "Market (D)")]
    public void FeedsShareAStopWithOneIdAndName(string stop, string names, string from, string status, string? renamed)
    {
        string north = Feed("north.zip", "T,A,1 T,B,2", ("stops.txt", Stops + "A,Park B,Market"));
        string south = Feed("south.zip", $"U,{stop[0]},1 U,C,2", ("stops.txt", Stops + stop + " C"));
        var built = Folder.Run("build", north, south, "--names", names, "-o", _folder["g.frx"]).Succeeds();
        Assert.Equal(renamed != null, built.Messages.Contains("warning"));
        Assert.Contains(renamed ?? "", built.Messages);
        Assert.StartsWith(status, Folder.Run("reach", _folder["g.frx"], from, "C", "--output", "text").Output);
    }

    [Fact]
    public void AWalkMayLeadToAStationThatOnlyALaterFeedVisits()
    {
        string north = Feed("north.zip", "T,A,1 T,B,2", ("transfers.txt", Transfers + "B,C"));
        Folder.Run("build", north, Feed("south.zip", "U,C,1 U,D,2"), "-o", _folder["g.frx"]).Succeeds();
        Assert.Equal(0, Folder.Run("reach", _folder["g.frx"], "A", "D").Status);
    }

    [Fact]
    public void ARouteCalledTransferIsRidden()
    {
        string feed = Feed("a.zip", "T,A,1 T,B,2 U,B,1 U,C,2", ("trips.txt", "route_id,trip_id transfer,T transfer,U"));
        Assert.Contains(
            "1 transfer",
            Folder.Run("path", feed, "A", "C", "--fewest-transfers", "--output", "text").Output
        );
    }

    [Theory]
    [InlineData(12, "bzip2")]
    [InlineData(14, "LZMA")]
    public void AMethodThatIsNotReadIsNamed(byte method, string name)
    {
        const int MethodAt = 10;
        byte[] zip = Samples.Zip(Samples.Feed);
        zip[zip.AsSpan().IndexOf("PK\x01\x02"u8) + MethodAt] = method;
        Folder.Run("info", _folder.Write("a.zip", zip)).Refuses(name, "Unpack");
    }

    private static T[] Some<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    /// <summary>Floyd and Warshall's algorithm over every ride and walk.</summary>
    private static int[,] FewestRides(IEnumerable<Halt[]> trips, string[] walks, char avoided)
    {
        int[,] rides = new int[StationCount, StationCount];
        int[] stations = [.. Enumerable.Range(0, StationCount)];
        var pairs = stations.SelectMany(from => stations.Select(to => (from, to))).ToList();
        foreach (var (from, to) in pairs)
            rides[from, to] = NoWay;

        void Offer(char from, char to, int count)
        {
            if (from != avoided && to != avoided)
                rides[from - 'A', to - 'A'] = Math.Min(rides[from - 'A', to - 'A'], count);
        }

        foreach (int station in stations)
            Offer((char)('A' + station), (char)('A' + station), 0);
        foreach (string walk in walks)
            Offer(walk[0], walk[^1], 0);
        foreach (var halts in trips)
        {
            foreach (var (position, start) in halts.Index().Where(halt => halt.Item.Pickup != 1))
            {
                var ahead = halts.Skip(position + 1).TakeWhile(halt => halt.Station != avoided || halt.IsRestricted);
                foreach (var end in ahead.Where(halt => halt.DropOff != 1))
                    Offer(start.Station, end.Station, 1);
            }
        }

        foreach (int via in stations)
        {
            foreach (var (from, to) in pairs)
                rides[from, to] = Math.Min(rides[from, to], rides[from, via] + rides[via, to]);
        }

        return rides;
    }

    /// <summary>Writes a feed. A space ends a row.</summary>
    private string Feed(string name, string visits, params (string Name, string Rows)[] others)
    {
        var tables = new Dictionary<string, string>
        {
            ["stops.txt"] = Stops + "A B C D E F G H",
            ["trips.txt"] = "route_id,trip_id red,T red,T2 blue,U blue,V",
            ["stop_times.txt"] = Visits + visits,
        };
        foreach (var (table, rows) in others)
            tables[table] = rows;
        return _folder.Write(name, Samples.Zip(tables.Select(table => (table.Key, table.Value.Replace(' ', '\n')))));
    }

    private sealed record Halt(char Station, int Pickup, int DropOff)
    {
        public bool IsRestricted => Pickup == 1 || DropOff == 1;

        public string Row(char trip, int sequence) => $"{trip},{Station},{sequence},{Pickup},{DropOff}";
    }
}
