using System.Text;
using System.Text.Json;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>node-link</c> format, as NetworkX and D3 have it: JSON with <c>nodes</c>, and <c>links</c> or <c>edges</c>,
/// in either order. A node is its <c>id</c>. Without ids it is its <c>name</c>, and a number in a link is a node's
/// position.
/// </summary>
internal sealed class NodeLink(ReadContext context, Arena arena)
{
    public const string Name = "node-link";

    private const int Missing = -1;

    private readonly JsonCursor _json = new(context.Window);
    private readonly AttributedEdges _edges = new(context, arena, ColumnRole.WeightOrValue);

    /// <summary>The ends as the links give them. What they refer to is settled once all nodes are known.</summary>
    private readonly NameBuilder _ends = new(arena);
    private readonly TextListBuilder _ids = new(arena);
    private readonly TextListBuilder _names = new(arena);
    private bool _hasIds;
    private bool _endsAreNumbers = true;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        new NodeLink(context, arena).ReadDocument();
    }

    private void ReadDocument()
    {
        bool isDirected = true;
        bool hasLinks = false;
        foreach (string key in _json.Document())
        {
            hasLinks |= key is "links" or "edges";
            if (key == "directed")
                isDirected = _json.Text is not ("false" or "0");
            else if (key == "nodes")
                _json.ReadEach(ReadNode);
            else if (key is "links" or "edges")
                _json.ReadEach(ReadLink);
        }

        if (!hasLinks)
            throw context.Input.Error(
                "the JSON has nodes, and neither links nor edges. "
                    + "Write it with NetworkX's node_link_data, or as a table."
            );
        if (!isDirected)
            _edges.MakeUndirected();
        context.Note(MessageText.Count(_edges.Count, isDirected ? "directed link" : "undirected link"));
        _edges.Finish(NameEnds());
    }

    /// <summary>The keys of a node or link, with those that Cytoscape and Graphology keep one level down.</summary>
    private IEnumerable<string> Keys() =>
        _json.Members().SelectMany(key => key is "data" or "attributes" && _json.IsObject ? _json.Members() : [key]);

    /// <summary>The cells that could name a node. A scalar is an id by itself.</summary>
    private Dictionary<string, byte[]> ReadNames()
    {
        if (_json.IsScalar)
            return new() { ["id"] = [.. _json.Bytes] };
        var fields = new Dictionary<string, byte[]>();
        foreach (string key in Keys().Where(key => key is "id" or "key" or "label" or "name"))
            fields.TryAdd(key, [.. _json.ReadCell()]);
        return fields;
    }

    private void ReadNode()
    {
        var fields = ReadNames();
        byte[]? id = fields.GetValueOrDefault("id") ?? fields.GetValueOrDefault("key");
        if (_ids.Count > 0 && _hasIds != (id != null))
            throw _json.Error("some nodes have an id and some have none. Give each its own.");
        _hasIds = id != null;
        _ids.Add(id == null ? Encoding.UTF8.GetBytes($"{_ids.Count}") : context.Name(id, _json.Line));
        string[] order = _hasIds ? ["label", "name"] : ["name", "label"];
        byte[] name = fields.GetValueOrDefault(order[0]) ?? fields.GetValueOrDefault(order[1]) ?? [];
        _names.Add(name.Length == 0 ? name : context.Name(name, _json.Line));
    }

    private void ReadLink()
    {
        long row = _edges.Add(Missing, Missing, bothWays: false);
        int from = Missing;
        int to = Missing;
        foreach (string key in Keys())
        {
            if (key is "source" or "from")
                from = ReadEnd();
            else if (key is "target" or "to")
                to = ReadEnd();
            else if (_json.IsScalar)
                _edges.Set(row, key, _json.Bytes, isNumber: false, _json.Line);
        }

        if (from == Missing || to == Missing)
            throw _json.Error("the link has no source or no target. Add it.");
        _edges.SetEnds(row, from, to);
    }

    /// <summary>After a layout, D3 has put the whole node in the place of its id.</summary>
    private int ReadEnd()
    {
        _endsAreNumbers &= _json.Kind == JsonTokenType.Number;
        var end = _json.IsObject
            ? Encoding.UTF8.GetBytes(string.Concat(_json.At("id").Select(id => id.Text)))
            : _json.ReadCell();
        return _ends.Intern(context.Name(end, _json.Line));
    }

    /// <summary>Adds the nodes to the draft, and returns the draft's id for each end.</summary>
    private Block<int> NameEnds()
    {
        bool namesAreIds = !_hasIds && !_endsAreNumbers;
        var nodes = new DisplayNames(context, arena, areUsual: !_hasIds);
        var nodeAt = arena.New<int>(_ids.Count);
        for (int position = 0; position < nodeAt.Length; position++)
        {
            var name = _names.View[position];
            nodeAt[position] = nodes.Ids.Intern(namesAreIds && !name.IsEmpty ? name : _ids.View[position]);
            nodes.Define(nodeAt[position], name, _json.Line);
        }

        // Early NetworkX wrote positions even where nodes have ids.
        bool IsOnlyPosition(int end) =>
            nodes.Ids.Find(_ends.Texts[end]) < 0
            && NumberParser.TryWhole(_ends.Texts[end], out long position)
            && position < nodeAt.Length;
        bool arePositions = _endsAreNumbers && Enumerable.Range(0, _ends.Count).All(IsOnlyPosition);
        var nodeOfEnd = arena.New<int>(_ends.Count);
        for (int end = 0; end < nodeOfEnd.Length; end++)
            nodeOfEnd[end] =
                arePositions && NumberParser.TryWhole(_ends.Texts[end], out long position)
                    ? nodeAt[position]
                    : nodes.Ids.Intern(_ends.Texts[end]);

        if (_ids.Count > 0)
            nodes.CountDefined("node");
        var draftIds = nodes.Commit();
        foreach (ref int node in nodeOfEnd)
            node = draftIds[node];
        return nodeOfEnd;
    }
}
