using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Tables;
using FastReach.Reporting;
using static FastReach.Import.Formats.Transit.GtfsTables;

namespace FastReach.Import.Formats.Transit;

/// <summary>The stops of one feed, and the stations that they belong to. A visited station becomes a node.</summary>
internal sealed class GtfsStops(ReadContext context, TransitNetwork network, Arena arena)
{
    private const int Unknown = -1;

    private static readonly ColumnRole s_stopId = Column("stop_id");
    private static readonly ColumnRole s_stopName = Column("stop_name", required: false);
    private static readonly ColumnRole s_parentStation = Column("parent_station", required: false);

    private readonly NameBuilder _ids = new(arena);
    private readonly TextListBuilder _parents = new(arena);
    private readonly TextListBuilder _names = new(arena);
    private readonly NameBuilder _undefined = new(arena);
    private readonly DisplayNames _visited = new(context, arena);

    /// <summary>For each stop, its station's number plus one, once a trip has visited it.</summary>
    private readonly NativeList<int> _numberOfStop = new(arena);
    private readonly NativeList<int> _topOfStop = new(arena);
    private readonly List<int> _chain = [];
    private readonly List<string> _renamed = [];

    public int VisitedCount => _visited.Ids.Count;

    public int UndefinedCount => _undefined.Count;

    public void Read(GtfsTables tables) => tables.Read("stops.txt", [s_stopId, s_parentStation, s_stopName], ReadRows);

    /// <summary>Notes a trip's visit to a stop, and returns its station's number among the visited ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Visit(ReadOnlySpan<byte> stopId)
    {
        int stop = _ids.Find(stopId);
        if (stop < 0)
            return VisitStation(stopId);
        if (_numberOfStop[stop] == 0)
            _numberOfStop[stop] = 1 + VisitStation(StationId(stopId));
        return _numberOfStop[stop] - 1;
    }

    /// <summary>Adds the visited stations to the draft, and returns the node for each of their numbers.</summary>
    public Block<int> Commit()
    {
        var nodes = _visited.Commit(NodeOf);
        if (_renamed.Count > 0)
            WarnOfRenamed();
        return nodes;
    }

    /// <summary>A stop's station, or null if no feed so far has told of the stop.</summary>
    public Station? Find(ReadOnlySpan<byte> stopId)
    {
        bool isKnown = _ids.Find(stopId) >= 0 || network.Knows(Decode(stopId));
        return isKnown ? StationOf(StationId(stopId)) : null;
    }

    public int CountUnvisited()
    {
        var ids = _ids.Texts;
        bool IsUnvisited(int stop) => _numberOfStop[stop] == 0 && _visited.Ids.Find(ids[stop]) < 0;
        return Enumerable.Range(0, ids.Count).Count(IsUnvisited);
    }

    private void ReadRows(TableReader table, ColumnMap map)
    {
        int idColumn = map[s_stopId];
        int parentColumn = map[s_parentStation];
        int nameColumn = map[s_stopName];
        while (NextRow(table))
        {
            bool isNew = Define(table, _ids, idColumn, _parents, parentColumn);
            if (isNew)
                _names.Add(table.Name(nameColumn));
        }

        _numberOfStop.AddRepeated(0, _ids.Count);
        _topOfStop.AddRepeated(Unknown, _ids.Count);
    }

    /// <summary>The id at the top of a stop's chain of parents. A stop with no parent is its own station.</summary>
    private ReadOnlySpan<byte> StationId(ReadOnlySpan<byte> stopId)
    {
        int stop = _ids.Find(stopId);
        if (stop < 0)
            return stopId;
        int top = TopOf(stop);
        var parent = _parents.View[top];
        return parent.IsEmpty ? _ids.Texts[top] : parent;
    }

    /// <summary>The last defined stop in a chain of parents. Each link of a chain is followed once.</summary>
    private int TopOf(int stop)
    {
        _chain.Clear();
        int at = stop;
        while (_topOfStop[at] == Unknown)
        {
            _chain.Add(at);
            if (_chain.Count > _ids.Count)
                throw CircleOfParents(_ids.Texts[stop]);
            var parentId = _parents.View[at];
            int parent = parentId.IsEmpty ? at : _ids.Find(parentId);
            if (parent < 0 || parent == at)
                _topOfStop[at] = at;
            else
                at = parent;
        }

        foreach (int below in _chain)
            _topOfStop[below] = _topOfStop[at];
        return _topOfStop[at];
    }

    private FastReachException CircleOfParents(ReadOnlySpan<byte> stopId) =>
        context.Input.Error(
            $"in stops.txt, the parents of {MessageText.Quote(stopId)} form a cycle. "
                + "Empty the parent_station of the one that is the station."
        );

    private int VisitStation(ReadOnlySpan<byte> id)
    {
        int number = _visited.Ids.Intern(id);
        int stop = _ids.Find(id);
        if (stop < 0)
            _undefined.Intern(id);
        else
            _visited.SetDisplay(number, _names.View[stop]);
        return number;
    }

    private Station StationOf(ReadOnlySpan<byte> id)
    {
        int stop = _ids.Find(id);
        string name = stop < 0 ? "" : Decode(_names.View[stop]);
        return network.StationOf(Decode(id), name);
    }

    /// <summary>A station's node, which an earlier feed may have made already.</summary>
    private int NodeOf(int number, ReadOnlySpan<byte> wantedName)
    {
        var id = _visited.Ids.Texts[number];
        var station = StationOf(id);
        if (station.Node is { } known)
            return known;

        string wanted = Decode(wantedName);
        string suffix = _visited.AreWanted ? Decode(id) : station.Name;
        string name = network.TakeNodeName(wanted, suffix);
        if (name != wanted)
            _renamed.Add(name);
        station.Node = context.Draft.Nodes.Intern(Encoding.UTF8.GetBytes(name));
        return station.Node.Value;
    }

    private void WarnOfRenamed()
    {
        string clash = _visited.AreWanted
            ? "name an earlier feed gives to another id, each as NAME (ID)"
            : "id an earlier feed gives another name, each as ID (NAME)";
        context.WarnUnlessFormatIsGiven(
            $"kept apart {MessageText.Count(_renamed.Count, "stop")} whose {clash}, such as "
                + $"{MessageText.Quote(_renamed[0])}. "
                + "Give a stop that the feeds share the same stop_id and stop_name in both."
        );
    }
}
