using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using static FastReach.Import.Formats.Attributed.NodeLinkElement;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>node-link</c> format: JSON with <c>nodes</c>, and <c>links</c> or <c>edges</c>, in either order, as NetworkX,
/// D3, Graphology and React Flow have it. Cytoscape has the two lists under <c>elements</c>, or one list of both kinds.
/// </summary>
internal sealed class NodeLink
{
    public const string Name = "node-link";

    private readonly ReadContext _context;
    private readonly JsonCursor _json;
    private readonly NodeLinkElement _element;
    private readonly NodeLinkNodes _nodes;
    private readonly AttributedEdges _edges;
    private bool _isDirected = true;
    private bool _hasLinks;
    private bool _hasElements;
    private bool _isFromNetworkX;

    private NodeLink(ReadContext context, Arena arena)
    {
        _context = context;
        _json = new(context.Window);
        _element = new(_json);
        _nodes = new(context, _json, arena);
        _edges = new(context, arena, ColumnRole.WeightOrValue);
    }

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        new NodeLink(context, arena).ReadDocument();
    }

    private void ReadDocument()
    {
        _json.Advance();
        if (_json.IsArray)
            _json.ReadEach(ReadNodeOrLink);
        else
            ReadGraph();
        _json.RequireEnd();

        if (!_hasLinks && !_hasElements && _edges.Count == 0)
            throw _context.Input.Error(
                "the JSON has nodes, and neither links nor edges. "
                    + "Write it with NetworkX's node_link_data, or as a table."
            );
        if (!_isDirected)
            _edges.MakeUndirected();
        _context.Note(_edges.CountByDirection("link"));
        _edges.Finish(_nodes.Commit(mayReferToValues: _hasElements && _isFromNetworkX));
    }

    private void ReadGraph()
    {
        foreach (string key in _json.Members())
        {
            if (key == "directed")
                _isDirected = Flags.Parse(_json.Bytes) ?? true;
            else if (key == "multigraph")
                _isFromNetworkX = true;
            else if (key == "options" && _json.IsObject)
                ReadOptions();
            else if (key == "elements" && !_json.IsScalar && !_hasLinks)
                ReadElements();
            else
                ReadList(key);
        }
    }

    /// <summary>Graphology's type of graph is directed, undirected or mixed.</summary>
    private void ReadOptions()
    {
        foreach (string key in _json.Members().Where(_ => _json.IsScalar))
        {
            if (key == "type" && _json.Text == "undirected")
                _isDirected = false;
            else if (key == "directed")
                _isDirected = Flags.Parse(_json.Bytes) ?? true;
        }
    }

    private void ReadElements()
    {
        if (_json.IsObject)
        {
            foreach (string key in _json.Members().Where(key => key is "nodes" or "edges"))
            {
                _hasElements = true;
                ReadList(key);
            }

            return;
        }

        // A list of this name is Cytoscape's only if its first item has data.
        foreach (var _ in _json.Items().TakeWhile(item => item.IsObject || _hasElements))
        {
            _element.Read();
            _hasElements |= _element.Fields.Exists(field => field.Level == Level.Data);
            if (!_hasElements)
                return;
            AddNodeOrLink();
        }
    }

    private void ReadList(string key)
    {
        if (key == "nodes")
        {
            _json.ReadEach(ReadNode);
        }
        else if (key is "links" or "edges")
        {
            _hasLinks = true;
            _json.ReadEach(ReadLink);
        }
    }

    private void ReadNode()
    {
        if (_json.IsScalar)
        {
            _nodes.Add(_json.Bytes, _json.Kind);
            return;
        }

        _element.Read();
        _nodes.Add(_element);
    }

    private void ReadLink()
    {
        _element.Read();
        AddLink();
    }

    private void ReadNodeOrLink()
    {
        _element.Read();
        AddNodeOrLink();
    }

    /// <summary>As in Cytoscape, an element that does not name its group is a link if it has both ends.</summary>
    private void AddNodeOrLink()
    {
        bool isLink = _element.Find("group", Level.Own)?.Text switch
        {
            var group when group.AsSpan().SequenceEqual("nodes"u8) => false,
            var group when group.AsSpan().SequenceEqual("edges"u8) => true,
            _ => _element.FindEnds() is (not null, not null),
        };
        if (isLink)
            AddLink();
        else if (_element.FindId() != null)
            _nodes.Add(_element);
        else
            throw _json.Error("the element has neither an id, nor a source and a target. Add what it lacks.");
    }

    private void AddLink()
    {
        if (_element.FindEnds() is not ({ } source, { } target))
            throw _json.Error("the link has no source or no target. Add it.");
        long row = _edges.AddBlank();
        _edges.SetEnds(row, _nodes.Refer(source), _nodes.Refer(target));

        // A later value replaces an earlier one, so the level that counts most is set last.
        for (var level = Level.Attributes; level >= Level.Own; level--)
        {
            foreach (var field in _element.Fields)
            {
                if (field.Level != level || ReferenceEquals(field, source) || ReferenceEquals(field, target))
                    continue;
                if (level <= source.Level && SaysBothWays(field) is { } bothWays)
                    _edges.SetDirection(row, bothWays);
                else if (field.IsScalar || ColumnRole.Weight.IsKnownAs(field.Key))
                    _edges.Set(row, field.Key, field.Text, isNumber: false, _json.Line);
            }
        }
    }

    /// <summary>Null for a field that says nothing of direction.</summary>
    private static bool? SaysBothWays(Field field) =>
        field.Key switch
        {
            "undirected" => Flags.Parse(field.Text),
            "directed" => !Flags.Parse(field.Text),
            _ => null,
        };
}
