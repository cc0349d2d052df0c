using System.Text;
using System.Xml;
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

    private const int DeepestNesting = 256;
    private const int LongestNode = 16 << 20;

    private readonly Reading _reading;
    private readonly WindowStream _bytes;
    private readonly XmlReader _xml;
    private readonly DisplayNames _nodes;
    private readonly AttributedEdges _edges;
    private readonly Dictionary<string, Key> _keysById = [];

    /// <summary>Keys of one name are one attribute, as NetworkX writes one for each type of its values.</summary>
    private readonly Dictionary<string, Key> _keysByName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Key, AttributeValue> _edgeDefaults = [];
    private readonly Dictionary<string, string> _nodeDefaults = [];
    private readonly HashSet<int> _declared = [];
    private bool _hasDefaultLabel;
    private long _directedEdges;
    private long _undirectedEdges;

    private GraphMl(Reading reading, WindowStream bytes, XmlReader xml, Arena arena)
    {
        _reading = reading;
        _bytes = bytes;
        _xml = xml;
        _nodes = new(reading, arena);
        _edges = new(reading, arena);
    }

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    public static void Read(Reading reading)
    {
        using var arena = new Arena();
        using var bytes = new WindowStream(reading.Window);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        try
        {
            using var xml = XmlReader.Create(new StreamReader(bytes), settings);
            new GraphMl(reading, bytes, xml, arena).ReadDocument();
        }
        catch (XmlException error)
        {
            throw reading.Input.Error(
                Math.Max(1, error.LineNumber),
                "the XML is cut off or malformed, or relies on a DTD, which is not read "
                    + $"({Wording.Quote(error.Message)}). Export it again."
            );
        }
    }

    private void ReadDocument()
    {
        if (_xml.MoveToContent() != XmlNodeType.Element || _xml.LocalName != "graphml")
        {
            throw Error(
                $"the XML starts with {Wording.Quote(_xml.Name)}, so it is not GraphML. Export the graph as GraphML."
            );
        }

        foreach (string element in Children())
        {
            if (element == "key")
                ReadKey();
            else if (element == "graph")
                ReadGraph();
        }

        while (Advance()) { }

        _edges.Finish(_nodes.Commit());
        _reading.Note(
            $"{Wording.Count(_declared.Count, "node")}, {Wording.Number(_directedEdges)} directed "
                + $"and {Wording.Count(_undirectedEdges, "undirected edge")}"
        );
        _reading.Note("kept", _nodes.Ids.Count - _declared.Count, "node", " referred to and not defined");
    }

    private void ReadKey()
    {
        string id = _xml.GetAttribute("id") ?? "";
        string owner = _xml.GetAttribute("for") ?? "all";
        var key = KeyNamed(_xml.GetAttribute("attr.name") ?? id);
        key.IsDrawing |= _xml.GetAttribute("yfiles.type") != null;
        _keysById[id] = key;
        if (owner == "edge")
            _edges.Parse(key.Utf8, text: [], Line);
        foreach (string _ in Children().Where(element => element == "default"))
        {
            string value = ReadText();
            if (owner is "edge" or "all")
                SetEdgeDefault(key, Parse(key, value, Line));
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
        string id = _xml.GetAttribute("key") ?? "";
        return _keysById.GetValueOrDefault(id) ?? KeyNamed(id);
    }

    private AttributeValue Parse(Key key, string value, int line) =>
        _edges.Parse(key.Utf8, Encoding.UTF8.GetBytes(value), line);

    private void ReadGraph()
    {
        string? edgeDefault = _xml.GetAttribute("edgedefault");
        foreach (string element in Children())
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
                    throw Error($"a {element} cannot be read. Export the graph with plain edges, in one file.");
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
                label = ReadText();
            else if (key.Lower == "name")
                name = ReadText();
            else
                drawn ??= FindDrawnLabel();
        }

        _nodes.SetDisplay(node, Encoding.UTF8.GetBytes(label ?? name ?? drawn ?? ""));
    }

    private void ReadEdge(string? edgeDefault)
    {
        int from = Node("source");
        int to = Node("target");
        int line = Line;
        bool directed = IsDirected(_xml.GetAttribute("directed") ?? edgeDefault);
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
            _ when _reading.Draft.Undirected => true,
            _ => throw Error(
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

            _edges.Set(row, Parse(key, ReadText(ref drawn), line));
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
        foreach (string element in Children())
        {
            if (element == "graph")
                ReadGraph();
            else if (element == "data")
                yield return KeyOfData();
        }
    }

    private string? FindDrawnLabel()
    {
        foreach (string element in Children())
        {
            string? text = element is "NodeLabel" or "EdgeLabel" ? ReadText().Trim() : FindDrawnLabel();
            if (!string.IsNullOrEmpty(text))
                return text;
        }

        return null;
    }

    private int Node(string attribute)
    {
        byte[] id = Encoding.UTF8.GetBytes(_xml.GetAttribute(attribute) ?? "");
        if (id.Length == 0)
            throw Error($"the {_xml.LocalName} has no {attribute}. Add it.");
        if (id.Length > Capacity.NameBytes)
            throw Error(Reading.NameTooLong);
        return _nodes.Ids.Intern(id);
    }

    /// <summary>
    /// The names of the current element's children, with the reader on each in turn. Whatever of a child is left unread
    /// is passed over.
    /// </summary>
    private IEnumerable<string> Children()
    {
        if (_xml.IsEmptyElement)
            yield break;
        int depth = _xml.Depth;
        while (AdvanceInside(depth))
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
                yield return _xml.LocalName;
        }
    }

    /// <summary>The text directly inside the current element.</summary>
    private string ReadText()
    {
        string? unwanted = "";
        return ReadText(ref unwanted);
    }

    /// <summary>The same, and the first label that yEd has drawn inside it, unless one is known.</summary>
    private string ReadText(ref string? drawn)
    {
        if (_xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        int depth = _xml.Depth;
        while (AdvanceInside(depth))
        {
            if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _xml.Depth == depth + 1)
                text.Append(_xml.Value);
            else if (drawn == null && _xml.NodeType == XmlNodeType.Element)
                drawn = FindDrawnLabel();
            if (text.Length > LongestNode)
                throw Error(Reading.NameTooLong);
        }

        return text.ToString();
    }

    /// <summary>Moves on, and tells whether the reader is still inside the element at some depth.</summary>
    private bool AdvanceInside(int depth) => Advance() && _xml.Depth > depth;

    private bool Advance()
    {
        _bytes.SinceLastNode = 0;
        if (!_xml.Read())
            return false;
        if (_xml.Depth > DeepestNesting)
            throw Error($"elements nest deeper than the limit of {DeepestNesting}. Flatten the graph.");
        return true;
    }

    private FastReachException Error(string problem) => _reading.Input.Error(Line, problem);

    private sealed class Key(string name)
    {
        public string Lower { get; } = name.ToLowerInvariant();

        public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(name);

        /// <summary>Whether its data are yEd's shapes and lines.</summary>
        public bool IsDrawing { get; set; }
    }

    /// <summary>
    /// Hands the decoded text to the XML reader, which would hold a tag of any length in memory if it were not stopped.
    /// </summary>
    private sealed class WindowStream(TextWindow window) : ReadOnlyStream(Null)
    {
        public long SinceLastNode { get; set; }

        public override int Read(Span<byte> buffer)
        {
            if (window.Text.IsEmpty)
                window.Extend();
            var text = window.Text.Span[..Math.Min(buffer.Length, window.Text.Count)];
            text.CopyTo(buffer);
            window.Consume(text.Length, window.Line + text.Count((byte)'\n'));
            SinceLastNode += text.Length;
            if (SinceLastNode > LongestNode)
            {
                throw window.Input.Error(
                    window.Line,
                    $"a tag or a text is longer than the limit of {Wording.Size(LongestNode)}. "
                        + "Export the graph without embedded files."
                );
            }

            return text.Length;
        }
    }
}
