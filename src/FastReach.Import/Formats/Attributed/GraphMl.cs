using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>graphml</c> format. Nested graphs are flattened and ports are passed over. An edge's keys are its attributes,
/// and <c>label</c> or <c>name</c> gives a node's display name; yEd's own labels stand in for <c>label</c>. No DTD or
/// external entity is read.
/// </summary>
internal sealed class GraphMl
{
    public const string Name = "graphml";

    private readonly ReadContext _context;
    private readonly XmlCursor _xml;
    private readonly DisplayNames _nodes;
    private readonly AttributedEdges _edges;
    private readonly Dictionary<string, Key> _keysById = [];

    /// <summary>Keys of one name are one attribute, as NetworkX writes one for each type of its values.</summary>
    private readonly Dictionary<string, Key> _keysByName = [];
    private readonly Dictionary<Key, AttributeValue> _edgeDefaults = [];
    private readonly Dictionary<string, string> _nodeDefaults = [];
    private readonly HashSet<int> _declared = [];
    private bool _hasDefaultLabel;
    private long _directedEdges;
    private long _undirectedEdges;

    private GraphMl(ReadContext context, XmlCursor xml, Arena arena)
    {
        _context = context;
        _xml = xml;
        _nodes = new(context, arena);
        _edges = new(context, arena);
    }

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var xml = new XmlCursor(context.Window);
        new GraphMl(context, xml, arena).ReadDocument();
    }

    private void ReadDocument()
    {
        foreach (string element in _xml.Document("graphml", "GraphML"))
        {
            if (element == "key")
                ReadKey();
            else if (element == "graph")
                ReadGraph();
        }

        _edges.Finish(_nodes.Commit());
        _context.Note(
            $"{MessageText.Count(_declared.Count, "node")}, {MessageText.Number(_directedEdges)} directed "
                + $"and {MessageText.Count(_undirectedEdges, "undirected edge")}"
        );
        _context.Note("kept", _nodes.Ids.Count - _declared.Count, "node", " referred to and not defined");
    }

    private void ReadKey()
    {
        string id = _xml["id"] ?? "";
        string owner = _xml["for"] ?? "all";
        var key = KeyNamed(_xml["attr.name"] ?? id);
        key.IsDrawing |= _xml["yfiles.type"] != null;
        _keysById[id] = key;
        if (owner == "edge")
            _edges.Parse(key.Utf8, text: [], _xml.Line);
        foreach (string _ in _xml.Children("default"))
        {
            string value = _xml.ReadText();
            if (owner is "edge" or "all")
                SetEdgeDefault(key, Parse(key, value, _xml.Line));
            if (owner is "node" or "all")
                _nodeDefaults[key.Lower] = value;
        }
    }

    /// <summary>Every edge is given every default, so only the few that could be a weight or label are kept.</summary>
    private void SetEdgeDefault(Key key, AttributeValue value)
    {
        _hasDefaultLabel |= key.Lower == "label";
        if (value.Attribute != null)
            _edgeDefaults[key] = value;
    }

    private Key KeyNamed(string name)
    {
        if (!_keysByName.TryGetValue(name, out var key))
        {
            key = new(name);
            _keysByName.Add(name, key);
        }

        return key;
    }

    /// <summary>The key of the current data element. One that was not declared is named by its id.</summary>
    private Key KeyOfData()
    {
        string id = _xml["key"] ?? "";
        return _keysById.GetValueOrDefault(id) ?? KeyNamed(id);
    }

    private AttributeValue Parse(Key key, string value, int line) =>
        _edges.Parse(key.Utf8, Encoding.UTF8.GetBytes(value), line);

    private void ReadGraph()
    {
        string? edgeDefault = _xml["edgedefault"];
        foreach (string element in _xml.Children())
        {
            switch (element)
            {
                case "node":
                    ReadNode();
                    break;
                case "edge":
                    ReadEdge(edgeDefault);
                    break;
                case "hyperedge" or "locator":
                    throw _xml.Error($"a {element} cannot be read. Export the graph with plain edges, in one file.");
            }
        }
    }

    private void ReadNode()
    {
        int node = Node("id");
        _declared.Add(node);
        string? label = _nodeDefaults.GetValueOrDefault("label");
        string? name = _nodeDefaults.GetValueOrDefault("name");
        string? drawn = null;
        foreach (var key in Data())
        {
            if (key.Lower == "label")
                label = _xml.ReadText();
            else if (key.Lower == "name")
                name = _xml.ReadText();
            else
                drawn ??= FindDrawnLabel();
        }

        _nodes.SetDisplay(node, Encoding.UTF8.GetBytes(label ?? name ?? drawn ?? ""));
    }

    private void ReadEdge(string? edgeDefault)
    {
        int from = Node("source");
        int to = Node("target");
        int line = _xml.Line;
        bool directed = IsDirected(_xml["directed"] ?? edgeDefault);
        long row = _edges.Add(from, to, bothWays: !directed);
        ReadAttributes(row, line);
        if (directed)
            _directedEdges++;
        else
            _undirectedEdges++;
    }

    private bool IsDirected(string? direction) =>
        direction switch
        {
            "true" or "1" or "directed" => true,
            "false" or "0" or "undirected" => false,
            _ when _context.Draft.Undirected => true,
            _ => throw _xml.Error(
                "nothing says whether this edge is directed. "
                    + "Give its graph edgedefault=\"directed\", or use --undirected."
            ),
        };

    private void ReadAttributes(long row, int line)
    {
        foreach (var value in _edgeDefaults.Values)
            _edges.Set(row, value);

        bool hasLabel = _hasDefaultLabel;
        string? drawn = null;
        foreach (var key in Data())
        {
            if (key.IsDrawing)
            {
                drawn ??= FindDrawnLabel();
                continue;
            }

            string text = _xml.ReadText(onElement: () => drawn ??= FindDrawnLabel());
            _edges.Set(row, Parse(key, text, line));
            hasLabel |= key.Lower == "label";
        }

        if (!hasLabel && drawn != null)
            _edges.Set(row, Parse(KeyNamed("label"), drawn, line));
    }

    /// <summary>
    /// The key of each data element of a node or an edge, with the reader on it. Reads any graph inside.
    /// </summary>
    private IEnumerable<Key> Data()
    {
        foreach (string element in _xml.Children())
        {
            if (element == "graph")
                ReadGraph();
            else if (element == "data")
                yield return KeyOfData();
        }
    }

    private string? FindDrawnLabel()
    {
        foreach (string element in _xml.Children())
        {
            string? text = element is "NodeLabel" or "EdgeLabel" ? _xml.ReadText().Trim() : FindDrawnLabel();
            if (!string.IsNullOrEmpty(text))
                return text;
        }

        return null;
    }

    private int Node(string attribute)
    {
        byte[] id = Encoding.UTF8.GetBytes(_xml[attribute] ?? "");
        if (id.Length == 0)
            throw _xml.Error($"the {_xml.Element} has no {attribute}. Add it.");
        if (id.Length > GraphLimits.NameBytes)
            throw _xml.Error(ReadContext.NameTooLong);
        return _nodes.Ids.Intern(id);
    }

    private sealed class Key(string name)
    {
        public string Lower { get; } = name.ToLowerInvariant();

        public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(name);

        /// <summary>Whether its data are yEd's shapes and lines.</summary>
        public bool IsDrawing { get; set; }
    }
}
