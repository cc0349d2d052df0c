using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>graphml</c> format. Nested graphs are flattened and ports are passed over. The keys named <c>weight</c> and
/// <c>label</c> give those of an edge, and <c>label</c> or <c>name</c> a node's display name; yEd's own labels stand in
/// for them. No DTD or external entity is read.
/// </summary>
internal sealed partial class GraphMl
{
    public const string Name = "graphml";

    private const int DeepestNesting = 256;

    private readonly Reading _reading;
    private readonly WindowStream _bytes;
    private readonly XmlReader _xml;
    private readonly DisplayNames _nodes;
    private readonly EdgeRows _edges;
    private readonly WeightParser _weights = new();
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, string> _edgeDefaults = [];
    private readonly Dictionary<string, string> _nodeDefaults = [];
    private readonly HashSet<int> _declared = [];
    private long _directedEdges;
    private long _undirectedEdges;

    private GraphMl(Reading reading, WindowStream bytes, XmlReader xml, Arena arena)
    {
        _reading = reading;
        _bytes = bytes;
        _xml = xml;
        _nodes = new(reading, arena);
        _edges = new(arena);
    }

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    public static void Read(Reading reading)
    {
        reading.DeclaredEncoding = EncodingToBelieve(reading.Input.Bytes.Head);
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

    /// <summary>A file that says UTF-8 or UTF-16 shows which it is; any other encoding has to be believed.</summary>
    private static string? EncodingToBelieve(ReadOnlySpan<byte> head)
    {
        string declared = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        bool showsItself =
            declared.Contains("UTF", StringComparison.OrdinalIgnoreCase)
            || declared.Contains("ASCII", StringComparison.OrdinalIgnoreCase);
        return declared == "" || showsItself ? null : declared;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([-\w.]+)""")]
    private static partial Regex Declaration();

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

        _nodes.Commit(_edges);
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
        string name = (_xml.GetAttribute("attr.name") ?? id).ToLowerInvariant();
        _keyNames[id] = name;
        foreach (string _ in Children().Where(element => element == "default"))
        {
            string value = ReadText();
            if (owner is "edge" or "all")
                _edgeDefaults[name] = value;
            if (owner is "node" or "all")
                _nodeDefaults[name] = value;
        }
    }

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
        var content = ReadContent(_nodeDefaults);
        _nodes.SetDisplay(node, Encoding.UTF8.GetBytes(content.Label ?? content.Name ?? content.Drawn ?? ""));
    }

    private void ReadEdge(string? edgeDefault)
    {
        int from = Node("source");
        int to = Node("target");
        int line = Line;
        bool directed = IsDirected(_xml.GetAttribute("directed") ?? edgeDefault);
        var content = ReadContent(_edgeDefaults);
        string? problem = _weights.Read(Encoding.UTF8.GetBytes(content.Weight?.Trim() ?? ""), out double weight);
        if (problem != null)
            throw _reading.Input.Error(line, problem);
        int label = _reading.Draft.Label(Encoding.UTF8.GetBytes(content.Label ?? content.Drawn ?? ""));

        _edges.Add(from, to, weight, label);
        if (!directed && from != to)
            _edges.Add(to, from, weight, label);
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

    /// <summary>Reads the data of a node or an edge, and any graph inside it.</summary>
    private Content ReadContent(Dictionary<string, string> defaults)
    {
        var content = new Content(
            defaults.GetValueOrDefault("weight"),
            defaults.GetValueOrDefault("label"),
            defaults.GetValueOrDefault("name"),
            Drawn: null
        );
        foreach (string element in Children())
        {
            if (element == "graph")
                ReadGraph();
            else if (element == "data")
                content = ReadData(content);
        }

        return content;
    }

    private Content ReadData(Content content)
    {
        string key = _xml.GetAttribute("key") ?? "";
        return _keyNames.GetValueOrDefault(key, key) switch
        {
            "weight" => content with { Weight = ReadText() },
            "label" => content with { Label = ReadText() },
            "name" => content with { Name = ReadText() },
            _ => content with { Drawn = content.Drawn ?? FindDrawnLabel() },
        };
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
        if (_xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        int depth = _xml.Depth;
        while (AdvanceInside(depth))
        {
            if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _xml.Depth == depth + 1)
                text.Append(_xml.Value);
            if (text.Length > Capacity.NameBytes)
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

    /// <summary>The data of a node or an edge. <c>Drawn</c> is yEd's own label.</summary>
    private readonly record struct Content(string? Weight, string? Label, string? Name, string? Drawn);

    /// <summary>
    /// Hands the decoded text to the XML reader, which would hold a tag of any length in memory if it were not stopped.
    /// </summary>
    private sealed class WindowStream(TextWindow window) : ReadOnlyStream(Null)
    {
        private const int LongestNode = 16 << 20;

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
