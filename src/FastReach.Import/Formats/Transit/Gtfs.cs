using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.PathCollections;
using FastReach.Reporting;
using static FastReach.Import.Formats.Transit.GtfsTables;

namespace FastReach.Import.Formats.Transit;

/// <summary>
/// The <c>gtfs</c> format, as a rider sees it: a trip is a path, labelled with its route, a platform counts as its
/// station, and a walk between stations is an edge.
/// </summary>
internal sealed class Gtfs
{
    public const string Name = "gtfs";

    // Values of pickup_type and drop_off_type. Under 2 and 3 a rider has to ask, and then may.
    private const int Forbidden = 1;
    private const int LastRule = 3;

    /// <summary>The low bits of a visit's order, below its stop_sequence, which order the stops of a group.</summary>
    private const int GroupBits = 32;

    private const string NoPlace = "with no stop_id. Fill it in, or remove the row.";
    private const string UnknownGroup =
        "with a location_group_id that has no stops. List them in location_group_stops.txt.";
    private const string Zone =
        "with an on-demand zone (location_id), which is no stop, so rides to and from it are missing. "
        + "Give the zone's stops as a location group.";

    private static readonly ColumnRole s_tripId = Column("trip_id");
    private static readonly ColumnRole s_routeId = Column("route_id");
    private static readonly ColumnRole s_stopSequence = Column("stop_sequence");
    private static readonly ColumnRole s_stopId = Column("stop_id", required: false);
    private static readonly ColumnRole s_groupId = Column("location_group_id", required: false);
    private static readonly ColumnRole s_zoneId = Column("location_id", required: false);
    private static readonly ColumnRole s_pickup = Column("pickup_type", required: false);
    private static readonly ColumnRole s_dropOff = Column("drop_off_type", required: false);
    private static readonly ColumnRole s_memberGroup = Column("location_group_id");
    private static readonly ColumnRole s_memberStop = Column("stop_id");

    private readonly ReadContext _context;
    private readonly GtfsTables _tables;
    private readonly TransitNetwork _network;
    private readonly GtfsStops _stops;
    private readonly NameBuilder _trips;
    private readonly TextListBuilder _routes;
    private readonly VisitLog _log;
    private readonly ImpliedEdgeLimit _edgeLimit;
    private readonly TripWriter _writer;
    private readonly NativeList<BoardingRules> _accessOfVisit;
    private readonly NativeList<int> _labelOfPath;
    private readonly NativeList<Termini> _terminiOfPath;
    private readonly Dictionary<string, List<byte[]>> _stopsOfGroup = [];
    private long _undefinedTrips;

    private Gtfs(ReadContext context, GtfsFeed feed, Arena arena)
    {
        _context = context;
        _tables = new(context, feed);
        _network = context.Draft.Shared<TransitNetwork>();
        _stops = new(context, _network, arena);
        _trips = new(arena);
        _routes = new(arena);
        _log = new(arena);
        _edgeLimit = new(context);
        _writer = new(context.Draft.Paths, _edgeLimit, arena);
        _accessOfVisit = new(arena);
        _labelOfPath = new(arena);
        _terminiOfPath = new(arena);
    }

    public static void Read(ReadContext context)
    {
        using var feed = new GtfsFeed(context.Input);
        using var arena = new Arena();
        new Gtfs(context, feed, arena).Read();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BoardingRules Allowed(BoardingRules access, TableReader table, int column)
    {
        int rule = Code(table[column]);
        if (rule is BadCode or > LastRule)
        {
            string problem =
                $"a pickup_type or drop_off_type is 0 to 3, and this is {MessageText.Quote(table[column])}.";
            throw table.Error(problem + " Mend the row.");
        }

        return rule == Forbidden ? BoardingRules.None : access;
    }

    private void Read()
    {
        _stops.Read(_tables);
        _tables.Read("trips.txt", [s_tripId, s_routeId], ReadTrips);
        _tables.ReadOptional("location_group_stops.txt", [s_memberGroup, s_memberStop], ReadGroups);
        ColumnRole[] visitRoles = [s_tripId, s_stopId, s_stopSequence, s_groupId, s_zoneId, s_pickup, s_dropOff];
        _tables.Read("stop_times.txt", visitRoles, ReadVisits);
        long repeats = WriteTrips(_stops.Commit());
        new GtfsTransfers(_context, _network, _stops, CanChange).Read(_tables);
        int walks = _network.WriteWalks(_context.Draft, _edgeLimit);
        if (_network.HasWalks && _network.HasRouteNamedAsWalk)
            _context.WarnUnlessFormatIsGiven(
                "a route_id is 'transfer', the label of walks, so the two get mixed up. Rename the route."
            );

        string trips = MessageText.Count(_log.Paths.Count, "trip");
        _context.Note($"{trips} through {MessageText.Count(_stops.VisitedCount, "station")}");
        _context.Note("added", walks, "walk", " between stations");
        _context.Note("left out", _stops.CountUnvisited(), "stop", " that no trip visits");
        _context.Note("kept", _stops.UndefinedCount, "stop", " referred to and not defined");
        _context.Note("kept", _undefinedTrips, "trip", " referred to and not defined, with no label");
        _context.Note("kept", repeats, "visit", " with a repeated stop_sequence in the order of the rows");
    }

    private void ReadTrips(TableReader table, ColumnMap map)
    {
        int idColumn = map[s_tripId];
        int routeColumn = map[s_routeId];
        while (NextRow(table))
            Define(table, _trips, idColumn, _routes, routeColumn);
    }

    private void ReadGroups(TableReader table, ColumnMap map)
    {
        int groupColumn = map[s_memberGroup];
        int stopColumn = map[s_memberStop];
        while (NextRow(table))
        {
            if (table[groupColumn].IsEmpty || table[stopColumn].IsEmpty)
                throw table.Error("the row needs a location_group_id and a stop_id. Fill them in, or remove the row.");
            string group = Decode(table[groupColumn]);
            _stopsOfGroup.TryAdd(group, []);
            _stopsOfGroup[group].Add(table.Name(stopColumn).ToArray());
        }
    }

    private void ReadVisits(TableReader table, ColumnMap map)
    {
        if (!map.Has(s_stopId) && !map.Has(s_groupId) && !map.Has(s_zoneId))
        {
            throw _context.Input.Error(
                "the header of stop_times.txt has no column stop_id, which GTFS requires. Export the feed again."
            );
        }

        var skipped = new SkippedRows(_context, "stop_times.txt");
        int tripColumn = map[s_tripId];
        int stopColumn = map[s_stopId];
        int sequenceColumn = map[s_stopSequence];
        int groupColumn = map[s_groupId];
        int zoneColumn = map[s_zoneId];
        int pickupColumn = map[s_pickup];
        int dropOffColumn = map[s_dropOff];
        while (NextRow(table))
        {
            if (table[tripColumn].IsEmpty || !NumberParser.TryWhole(table[sequenceColumn], out long sequence))
            {
                throw table.Error(
                    "a visit needs a trip_id and a whole stop_sequence, and this has "
                        + $"{MessageText.Quote(table[tripColumn])} and {MessageText.Quote(table[sequenceColumn])}. "
                        + "Mend the row."
                );
            }

            _edgeLimit.AllowForRow();
            var order = (Int128)sequence << GroupBits;
            var access =
                Allowed(BoardingRules.Board, table, pickupColumn) | Allowed(BoardingRules.Alight, table, dropOffColumn);
            if (!table[stopColumn].IsEmpty)
                AddVisit(PathOf(table.Name(tripColumn)), table.Name(stopColumn), order, access);
            else if (table[groupColumn].IsEmpty)
                skipped.Add(table, table[zoneColumn].IsEmpty ? NoPlace : Zone);
            else if (_stopsOfGroup.TryGetValue(Decode(table[groupColumn]), out var group))
                AddGroupVisit(PathOf(table.Name(tripColumn)), table[groupColumn], group, order, access);
            else
                skipped.Add(table, UnknownGroup);
        }

        skipped.Warn();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddVisit(int path, ReadOnlySpan<byte> stopId, Int128 order, BoardingRules access)
    {
        _log.Add(path, _stops.Visit(stopId), _labelOfPath[path], order);
        _accessOfVisit.Add(access);
    }

    /// <summary>
    /// An on-demand trip serves any stop of a group. All alighting comes before all boarding, because GTFS allows a
    /// ride within a group only where the trip lists the group twice.
    /// </summary>
    private void AddGroupVisit(
        int path,
        ReadOnlySpan<byte> groupId,
        List<byte[]> group,
        Int128 order,
        BoardingRules access
    )
    {
        _edgeLimit.CountGroupCall(groupId, group.Count);
        for (int i = 0; i < group.Count; i++)
        {
            AddVisit(path, group[i], order + i, access & BoardingRules.Alight);
            AddVisit(path, group[i], order + group.Count + i, access & BoardingRules.Board);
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
            var route = trip < 0 ? [] : _routes.View[trip];
            _labelOfPath.Add(_context.Draft.Label(route));
            _network.HasRouteNamedAsWalk |= route.SequenceEqual(RiddenEdge.WalkLabel);
            _undefinedTrips += trip < 0 ? 1 : 0;
        }

        return path;
    }

    /// <summary>Returns how many visits repeat a stop_sequence of their trip.</summary>
    private long WriteTrips(Block<int> nodeOfStation)
    {
        var names = _log.Paths.Texts;
        List<StopTime> calls = [];

        void Write(int path, ReadOnlySpan<int> visits)
        {
            calls.Clear();
            foreach (int visit in visits)
                calls.Add(new(nodeOfStation[_log.NodeOf(visit)], _accessOfVisit[visit]));
            _writer.Write(names[path], _labelOfPath[path], CollectionsMarshal.AsSpan(calls));
            _terminiOfPath.Add(new(calls[0], calls[^1]));
        }

        return _log.ForEachPath(Write);
    }

    private bool CanChange(ReadOnlySpan<byte> fromTrip, ReadOnlySpan<byte> toTrip)
    {
        int from = _log.Paths.Find(fromTrip);
        int to = _log.Paths.Find(toTrip);
        if (from < 0 || to < 0)
            return false;
        var arrival = _terminiOfPath[from].Last;
        var departure = _terminiOfPath[to].First;
        return arrival.Node == departure.Node && arrival.MayAlight && departure.MayBoard;
    }

    private readonly record struct Termini(StopTime First, StopTime Last);
}
