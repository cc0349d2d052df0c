using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Transit;

/// <summary>
/// The <c>gtfs</c> format: a trip is a path, labelled with its route, and a platform counts as its station.
/// </summary>
internal sealed class Gtfs
{
    public const string Name = "gtfs";

    private static readonly Role s_stopId = Column("stop_id");
    private static readonly Role s_stopName = Column("stop_name", required: false);
    private static readonly Role s_parentStation = Column("parent_station", required: false);
    private static readonly Role s_tripId = Column("trip_id");
    private static readonly Role s_routeId = Column("route_id");
    private static readonly Role s_stopSequence = Column("stop_sequence");

    private readonly Reading _reading;
    private readonly GtfsFeed _feed;
    private readonly NameBuilder _stops;
    private readonly NameBuilder _trips;
    private readonly NameBuilder _undefinedStops;
    private readonly TextListBuilder _parents;
    private readonly TextListBuilder _stopNames;
    private readonly TextListBuilder _routes;
    private readonly DisplayNames _stations;
    private readonly VisitLog _log;

    /// <summary>For each stop, its station's node plus one, once a trip has visited it.</summary>
    private readonly NativeList<int> _nodeOfStop;
    private readonly NativeList<int> _labelOfPath;
    private long _undefinedTrips;
    private long _withoutStop;

    private Gtfs(Reading reading, GtfsFeed feed, Arena arena)
    {
        _reading = reading;
        _feed = feed;
        _stops = new(arena);
        _trips = new(arena);
        _undefinedStops = new(arena);
        _parents = new(arena);
        _stopNames = new(arena);
        _routes = new(arena);
        _stations = new(reading, arena);
        _log = new(arena);
        _nodeOfStop = new(arena);
        _labelOfPath = new(arena);
    }

    public static void Read(Reading reading)
    {
        using var feed = new GtfsFeed(reading.Input);
        using var arena = new Arena();
        new Gtfs(reading, feed, arena).Read();
    }

    private static Role Column(string name, bool required = true) =>
        new(name, required, name.Replace("_", "", StringComparison.Ordinal));

    /// <summary>
    /// Defines an id with the value that matters of it. Returns false for a row that only repeats an earlier one.
    /// </summary>
    private static bool Define(
        TableReader table,
        NameBuilder ids,
        int idColumn,
        TextListBuilder values,
        int valueColumn
    )
    {
        if (table[idColumn].IsEmpty)
            throw table.Error("the row has no id. Fill it in, or remove the row.");
        int id = ids.Intern(table.Name(idColumn));
        if (id >= values.Count)
        {
            values.Add(table.Name(valueColumn));
            return true;
        }

        if (!values.View[id].SequenceEqual(table[valueColumn]))
            throw table.Error($"{Wording.Quote(table[idColumn])} is defined twice, in different ways. Remove one row.");
        return false;
    }

    /// <summary>Moves to the next row, which must fit under the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool NextRow(TableReader table)
    {
        if (!table.Next())
            return false;
        table.RequireAtMost(table.Layout.Width);
        return true;
    }

    private void Read()
    {
        ReadTable("stops.txt", [s_stopId, s_parentStation, s_stopName], ReadStops);
        ReadTable("trips.txt", [s_tripId, s_routeId], ReadTrips);
        ReadTable("stop_times.txt", [s_tripId, s_stopId, s_stopSequence], ReadVisits);
        long repeats = _log.Finish(_reading.Draft, _stations.Commit());

        string trips = Wording.Count(_log.Paths.Count, "trip");
        _reading.Note($"{trips} through {Wording.Count(_stations.Ids.Count, "station")}");
        _reading.Note("left out", CountUnvisitedStops(), "stop", " that no trip visits");
        _reading.Note("kept", _undefinedStops.Count, "stop", " referred to and not defined");
        _reading.Note("kept", _undefinedTrips, "trip", " referred to and not defined, with no label");
        _reading.Note("skipped", _withoutStop, "visit", " with no stop_id");
        _reading.Note("kept", repeats, "visit", " with a repeated stop_sequence in the order of the rows");
    }

    private void ReadTable(string name, Role[] roles, Action<TableReader, ColumnMap> readRows)
    {
        using var input = _feed.Open(name);
        using var window = new TextWindow(input, _reading.Options.Encoding);
        var columns = new Columns(roles, option: null);
        var layout = TableLayout.Detect(window, new() { Header = true }, columns.IsHeader, takesOptions: false);
        var map = columns.Map(layout.Header, input.Error);
        if (map.MissingRole is { } missing)
        {
            string problem = $"the header has no column {missing.Name}, which GTFS requires. Export the feed again.";
            throw input.Error(line: 1, problem);
        }

        using var table = new TableReader(window, layout);
        readRows(table, map);
    }

    private void ReadStops(TableReader table, ColumnMap map)
    {
        int idColumn = map[s_stopId];
        int parentColumn = map[s_parentStation];
        int nameColumn = map[s_stopName];
        while (NextRow(table))
        {
            bool isNew = Define(table, _stops, idColumn, _parents, parentColumn);
            if (isNew)
                _stopNames.Add(table.Name(nameColumn));
        }

        _nodeOfStop.AddRepeated(0, _stops.Count);
    }

    private void ReadTrips(TableReader table, ColumnMap map)
    {
        int idColumn = map[s_tripId];
        int routeColumn = map[s_routeId];
        while (NextRow(table))
            Define(table, _trips, idColumn, _routes, routeColumn);
    }

    private void ReadVisits(TableReader table, ColumnMap map)
    {
        int tripColumn = map[s_tripId];
        int stopColumn = map[s_stopId];
        int sequenceColumn = map[s_stopSequence];
        while (NextRow(table))
        {
            if (table[tripColumn].IsEmpty || !Numbers.TryWhole(table[sequenceColumn], out long sequence))
            {
                throw table.Error(
                    "a visit needs a trip_id and a whole stop_sequence, and this has "
                        + $"{Wording.Quote(table[tripColumn])} and {Wording.Quote(table[sequenceColumn])}. "
                        + "Mend the row."
                );
            }

            // An on-demand trip may serve an area, which is no stop.
            if (table[stopColumn].IsEmpty)
            {
                _withoutStop++;
                continue;
            }

            int path = PathOf(table.Name(tripColumn));
            int node = NodeOf(table.Name(stopColumn));
            _log.Add(path, node, _labelOfPath[path], sequence);
        }
    }

    /// <summary>A trip's path, which gets its label when it is first met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PathOf(ReadOnlySpan<byte> tripId)
    {
        int path = _log.PathOf(tripId);
        if (path == _labelOfPath.Length)
        {
            int trip = _trips.Find(tripId);
            _labelOfPath.Add(trip < 0 ? 0 : _reading.Draft.Label(_routes.View[trip]));
            _undefinedTrips += trip < 0 ? 1 : 0;
        }

        return path;
    }

    /// <summary>The node of a stop's station. A stop with no parent is its own station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NodeOf(ReadOnlySpan<byte> stopId)
    {
        int stop = _stops.Find(stopId);
        if (stop < 0)
            return Station(stopId);
        if (_nodeOfStop[stop] == 0)
        {
            var parent = _parents.View[stop];
            _nodeOfStop[stop] = 1 + Station(parent.IsEmpty ? stopId : parent);
        }

        return _nodeOfStop[stop] - 1;
    }

    private int CountUnvisitedStops()
    {
        var stops = _stops.Texts;
        bool IsUnvisited(int stop) => _nodeOfStop[stop] == 0 && _stations.Ids.Find(stops[stop]) < 0;
        return Enumerable.Range(0, stops.Count).Count(IsUnvisited);
    }

    private int Station(ReadOnlySpan<byte> id)
    {
        int node = _stations.Ids.Intern(id);
        int stop = _stops.Find(id);
        if (stop < 0)
            _undefinedStops.Intern(id);
        else
            _stations.SetDisplay(node, _stopNames.View[stop]);
        return node;
    }
}
