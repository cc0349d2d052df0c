using System.Text;
using System.Text.Json;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Views;
using static FastReach.Import.Formats.Attributed.NodeLinkElement;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The nodes of node-link JSON, and the ends of its links. Whether an end is a node's id, its name or its position in
/// the list is settled once all have been read.
/// </summary>
internal sealed class NodeLinkNodes(ReadContext context, JsonCursor json, Arena arena)
{
    private readonly NameBuilder _ends = new(arena);
    private readonly TextListBuilder _ids = new(arena);
    private readonly TextListBuilder _names = new(arena);

    /// <summary>For each listed node, whether its id is in quotes.</summary>
    private readonly NativeList<bool> _idsAreTexts = new(arena);

    /// <summary>The <c>value</c> under the <c>data</c> of each node that has one.</summary>
    private readonly NameBuilder _values = new(arena);

    /// <summary>The ends that are lists, each with the line of its first link.</summary>
    private readonly Dictionary<int, long> _listEnds = [];
    private bool _hasIds;
    private bool _endsAreNumbers = true;

    /// <summary>Adds a node that is nothing but its id.</summary>
    public void Add(ReadOnlySpan<byte> id, JsonTokenType kind)
    {
        AddId(id, kind);
        _names.Add([]);
    }

    public void Add(NodeLinkElement node)
    {
        var id = node.FindId();
        if (id is { Kind: JsonTokenType.StartObject })
            throw json.Error("the node's id is an object. Make it a text or a number.");
        AddId(id?.Text, id?.Kind);

        var name = _hasIds ? node.Find("label") ?? node.Find("name") : node.Find("name") ?? node.Find("label");
        _names.Add(name is { Text.Length: > 0 } ? context.Name(name.Text, json.Line) : []);
        if (node.Find("value", Level.Data) is { Text.Length: > 0 and <= GraphLimits.NameBytes } value)
            _values.Intern(value.Text);
    }

    /// <summary>The number of a link's end, for the map that <see cref="Commit"/> returns.</summary>
    public int Refer(Field end)
    {
        if (end.Kind == JsonTokenType.StartObject)
            throw json.Error($"the link's {end.Key} is an object with no id. Put the node's id in its place.");
        _endsAreNumbers &= end.Kind == JsonTokenType.Number;
        int number = _ends.Intern(context.Name(end.Text, json.Line));
        if (end.Kind == JsonTokenType.StartArray)
            _listEnds.TryAdd(number, json.Line);
        return number;
    }

    /// <summary>Adds the nodes to the draft, and returns the draft's id for each end.</summary>
    /// <param name="mayReferToValues">
    /// True for Cytoscape's JSON from NetworkX. Its links refer to a node's <c>value</c>, which differs from the id if
    /// the node is a tuple or has an attribute <c>id</c>.
    /// </param>
    public Block<int> Commit(bool mayReferToValues)
    {
        var nodes = new DisplayNames(context, arena, areUsual: !_hasIds);
        var nodeAt = Define(nodes, mayReferToValues && EndsAreValues() ? _values.Texts : _ids.View);
        RequireListsToBeIds(nodes);
        WarnOfMergedIds(nodeAt);

        bool arePositions = EndsArePositions(nodes);
        var nodeOfEnd = arena.New<int>(_ends.Count);
        for (int end = 0; end < nodeOfEnd.Length; end++)
            nodeOfEnd[end] = arePositions ? nodeAt[PositionOf(end)!.Value] : nodes.Ids.Intern(_ends.Texts[end]);

        if (_ids.Count > 0)
            nodes.CountDefined("node");
        var draftIds = nodes.Commit();
        foreach (ref int node in nodeOfEnd)
            node = draftIds[node];
        return nodeOfEnd;
    }

    /// <summary>A node with no id has its position for one.</summary>
    private void AddId(ReadOnlySpan<byte> id, JsonTokenType? kind)
    {
        bool hasId = kind != null;
        if (_ids.Count > 0 && _hasIds != hasId)
            throw json.Error("some nodes have an id and some have none. Give each its own.");
        _hasIds = hasId;
        _idsAreTexts.Add(kind == JsonTokenType.String);
        _ids.Add(hasId ? context.Name(id, json.Line) : Encoding.UTF8.GetBytes($"{_ids.Count}"));
    }

    private bool EndsAreValues() =>
        _values.Count == _ids.Count && Enumerable.Range(0, _ends.Count).All(end => _values.Find(_ends.Texts[end]) >= 0);

    /// <summary>Defines the listed nodes, and returns the number of the one at each position.</summary>
    private Block<int> Define(DisplayNames nodes, TextList ids)
    {
        bool namesAreIds = !_hasIds && !_endsAreNumbers;
        var nodeAt = arena.New<int>(ids.Count);
        for (int position = 0; position < nodeAt.Length; position++)
        {
            var name = _names.View[position];
            nodeAt[position] = nodes.Ids.Intern(namesAreIds && !name.IsEmpty ? name : ids[position]);
            nodes.Define(nodeAt[position], name, json.Line);
        }

        return nodeAt;
    }

    /// <summary>NetworkX keeps the nodes 1 and "1" apart, and a name cannot.</summary>
    private void WarnOfMergedIds(Block<int> nodeAt)
    {
        // Nodes are numbered in the order of their first positions.
        var firstIsText = new NativeList<bool>(arena);
        for (int position = 0; position < nodeAt.Length; position++)
        {
            int node = nodeAt[position];
            if (node == firstIsText.Length)
                firstIsText.Add(_idsAreTexts[position]);
            if (firstIsText[node] == _idsAreTexts[position])
                continue;
            context.WarnUnlessFormatIsGiven(
                $"two nodes have the id {MessageText.Quote(_ids.View[position])}, with and without quotes, and are "
                    + "read as one. If they differ, rename one."
            );
            return;
        }
    }

    /// <summary>NetworkX writes a tuple as a list. Any other list may stand for several nodes.</summary>
    private void RequireListsToBeIds(DisplayNames nodes)
    {
        foreach (var (end, line) in _listEnds)
        {
            if (nodes.Ids.Find(_ends.Texts[end]) >= 0)
                continue;
            throw context.Input.Error(
                line,
                $"the link's end {MessageText.Quote(_ends.Texts[end])} is a list, and no node has it as its id. "
                    + "Write a link for each pair of nodes."
            );
        }
    }

    /// <summary>
    /// Early NetworkX and D3 wrote positions even where nodes have ids. That shows where every end is a position, and
    /// some end is no id.
    /// </summary>
    private bool EndsArePositions(DisplayNames nodes)
    {
        var ends = Enumerable.Range(0, _ends.Count);
        if (!_endsAreNumbers || !ends.All(end => PositionOf(end) != null))
            return false;
        var unknown = ends.Where(end => nodes.Ids.Find(_ends.Texts[end]) < 0);
        int unknownCount = unknown.Count();
        if (unknownCount > 0 && unknownCount < _ends.Count)
        {
            context.WarnUnlessFormatIsGiven(
                "the numbers in the links are read as positions in the list of nodes, since no node has the id "
                    + $"{MessageText.Quote(_ends.Texts[unknown.First()])}. If they are ids, add the missing nodes."
            );
        }

        return unknownCount > 0;
    }

    private long? PositionOf(int end) =>
        NumberParser.TryWhole(_ends.Texts[end], out long position) && position < _ids.Count ? position : null;
}
