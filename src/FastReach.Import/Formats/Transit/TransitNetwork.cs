using FastReach.Builders;
using FastReach.PathCollections;

namespace FastReach.Import.Formats.Transit;

/// <summary>
/// The stations and walks of all the feeds that one command reads. An id and a name together tell a station, and one
/// with no name is the first of its id.
/// </summary>
internal sealed class TransitNetwork
{
    private readonly Dictionary<string, List<Station>> _stationsOfId = [];
    private readonly HashSet<string> _nodeNames = [];
    private readonly List<Station> _walkStarts = [];
    private readonly HashSet<NodePair> _writtenWalks = [];

    public bool HasWalks => _writtenWalks.Count > 0;

    /// <summary>Whether some route has the label of walks as its id.</summary>
    public bool HasRouteNamedAsWalk { get; set; }

    public bool Knows(string id) => _stationsOfId.ContainsKey(id);

    public Station StationOf(string id, string name)
    {
        _stationsOfId.TryAdd(id, []);
        var stations = _stationsOfId[id];
        if (name.Length == 0 && stations.Count > 0)
            return stations[0];
        var station = stations.Find(known => known.Name == name || known.Name.Length == 0);
        if (station == null)
        {
            station = new();
            stations.Add(station);
        }

        station.Name = name;
        return station;
    }

    /// <summary>Takes a name for a node, with a suffix in brackets if another station has it.</summary>
    public string TakeNodeName(string wanted, string suffix)
    {
        string name = wanted;
        while (!_nodeNames.Add(name))
            name = $"{name} ({suffix})";
        return name;
    }

    public void AddWalk(Station from, Station to)
    {
        if (from.Walks.Count == 0)
            _walkStarts.Add(from);
        from.Walks.Add(to);
    }

    /// <summary>Adds the walks between nodes that the draft lacks, and returns their count.</summary>
    public int WriteWalks(GraphDraft draft, ImpliedEdgeLimit edgeLimit)
    {
        int before = _writtenWalks.Count;
        foreach (var start in _walkStarts)
        {
            if (start.Node is not { } from)
                continue;
            foreach (int to in WalkEnds(start, edgeLimit))
            {
                if (_writtenWalks.Add(new(from, to)))
                    draft.Edges.Add(from, to, weight: 1, draft.Label(RiddenEdge.WalkLabel));
            }
        }

        return _writtenWalks.Count - before;
    }

    /// <summary>The nodes one walk away. A walk goes on through stations that no trip visits.</summary>
    private static IEnumerable<int> WalkEnds(Station start, ImpliedEdgeLimit edgeLimit)
    {
        HashSet<Station> seen = [start];
        Stack<Station> open = new([start]);
        while (open.TryPop(out var station))
        {
            if (station != start)
                edgeLimit.CountWalks(station.Walks.Count);
            foreach (var next in station.Walks)
            {
                if (!seen.Add(next))
                    continue;
                if (next.Node is { } node)
                    yield return node;
                else
                    open.Push(next);
            }
        }
    }
}
