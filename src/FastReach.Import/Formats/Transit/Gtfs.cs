using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Transit;

/// <summary>The <c>gtfs</c> format: a trip is a path, labelled with its route, and a platform counts as its station.</summary>
internal sealed class Gtfs
{
    private readonly Reading _reading;
    private readonly GtfsFeed _feed;
    private readonly NameBuilder _stops,
        _trips,
        _undefined;
    private readonly TextListBuilder _parents,
        _stopNames,
        _routes;
    private readonly DisplayNames _stations;
    private readonly VisitLog _log;

    /// <summary>For each stop, its station's node plus one, once a trip has visited it.</summary>
    private readonly NativeList<int> _nodeOfStop;
    private readonly NativeList<int> _labelOfPath;
    private long _undefinedTrips,
        _withoutStop;

    private Gtfs(Reading reading, GtfsFeed feed, Arena arena)
    {
        (_reading, _feed, _stops, _trips, _undefined) = (reading, feed, new(arena), new(arena), new(arena));
        (_parents, _stopNames, _routes, _stations, _log) = (
            new(arena),
            new(arena),
            new(arena),
            new(reading, arena),
            new(arena)
        );
        (_nodeOfStop, _labelOfPath) = (new(arena), new(arena));
    }

    public static void Read(Reading reading)
    {
        using var feed = new GtfsFeed(reading.Input);
        using var arena = new Arena();
        new Gtfs(reading, feed, arena).Read();
    }

    private static Role Column(string name, bool required = true) =>
        new(name, required, name.Replace("_", "", StringComparison.Ordinal));

    /// <summary>Defines an id with the value that matters of it. Returns false for a row that only repeats an earlier one.</summary>
    private static bool Define(
        TableReader table,
        NameBuilder ids,
        int idColumn,
        TextListBuilder values,
        int valueColumn
    )
    {
        int id = table[idColumn].IsEmpty
            ? throw table.Error("the row has no id. Fill it in, or remove the row.")
            : ids.Intern(table.Name(idColumn));
        if (id < values.Count)
            return values.View[id].SequenceEqual(table[valueColumn])
                ? false
                : throw table.Error(
                    $"{Wording.Quote(table[idColumn])} is defined twice, in different ways. Remove one row."
                );
        values.Add(table.Name(valueColumn));
        return true;
    }

    private void Read()
    {
        ReadTable(
            "stops.txt",
            [Column("stop_id"), Column("parent_station", false), Column("stop_name", false)],
            (table, at) =>
            {
                if (Define(table, _stops, at[0], _parents, at[1]))
                    _stopNames.Add(table.Name(at[2]));
            }
        );
        _nodeOfStop.AddRepeated(0, _stops.Count);
        ReadTable(
            "trips.txt",
            [Column("trip_id"), Column("route_id")],
            (table, at) => Define(table, _trips, at[0], _routes, at[1])
        );
        ReadTable("stop_times.txt", [Column("trip_id"), Column("stop_id"), Column("stop_sequence")], ReadVisit);

        long repeats = _log.Finish(_reading.Draft, _stations.Commit());
        _reading.Note(
            $"{Wording.Count(_log.Paths.Count, "trip")} through {Wording.Count(_stations.Ids.Count, "station")}"
        );
        var stops = _stops.Texts;
        _reading.Note(
            "left out",
            Enumerable
                .Range(0, stops.Count)
                .Count(stop => _nodeOfStop[stop] == 0 && _stations.Ids.Find(stops[stop]) < 0),
            "stop",
            " that no trip visits"
        );
        _reading.Note("kept", _undefined.Count, "stop", " referred to and not defined");
        _reading.Note("kept", _undefinedTrips, "trip", " referred to and not defined, with no label");
        _reading.Note("skipped", _withoutStop, "visit", " with no stop_id");
        _reading.Note("kept", repeats, "visit", " with a repeated stop_sequence in the order of the rows");
    }

    private void ReadTable(string name, Role[] roles, Action<TableReader, int[]> readRow)
    {
        using var input = _feed.Open(name);
        using var window = new TextWindow(input, _reading.Options.Encoding);
        var columns = new Columns(roles, null);
        var layout = TableLayout.Detect(window, new() { Header = true }, columns.IsHeader, takesOptions: false);
        int[] at = columns.Resolve(layout.Header, input.Error);
        if (roles.Where((role, i) => role.Required && at[i] == Columns.Absent).FirstOrDefault() is { } missing)
            throw input.Error(
                1,
                $"the header has no column {missing.Name}, which GTFS requires. Export the feed again."
            );
        using var table = new TableReader(window, layout);
        while (table.Next())
        {
            table.RequireAtMost(layout.Width);
            readRow(table, at);
        }
    }

    private void ReadVisit(TableReader table, int[] at)
    {
        if (table[at[0]].IsEmpty || !Numbers.TryWhole(table[at[2]], out long sequence))
            throw table.Error(
                $"a visit needs a trip_id and a whole stop_sequence, and this has {Wording.Quote(table[at[0]])} and {Wording.Quote(table[at[2]])}. Mend the row."
            );

        // An on-demand trip may serve an area, which is no stop.
        if (table[at[1]].IsEmpty)
        {
            _withoutStop++;
            return;
        }

        int path = _log.PathOf(table.Name(at[0]));
        if (path == _labelOfPath.Length)
        {
            int trip = _trips.Find(table[at[0]]);
            _labelOfPath.Add(trip < 0 ? 0 : _reading.Draft.Label(_routes.View[trip]));
            _undefinedTrips += trip < 0 ? 1 : 0;
        }

        int stop = _stops.Find(table.Name(at[1]));
        if (stop >= 0 && _nodeOfStop[stop] == 0)
            _nodeOfStop[stop] = 1 + Station(_parents.View[stop].IsEmpty ? table[at[1]] : _parents.View[stop]);
        _log.Add(path, stop >= 0 ? _nodeOfStop[stop] - 1 : Station(table[at[1]]), _labelOfPath[path], sequence);
    }

    private int Station(ReadOnlySpan<byte> id)
    {
        int node = _stations.Ids.Intern(id),
            stop = _stops.Find(id);
        if (stop < 0)
            _undefined.Intern(id);
        else
            _stations.SetDisplay(node, _stopNames.View[stop]);
        return node;
    }
}
