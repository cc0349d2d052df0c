using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>graphml</c> format. Nested graphs are flattened and ports are passed over. The keys named <c>weight</c> and <c>label</c> give
/// those of an edge, and <c>label</c> or <c>name</c> a node's display name; yEd's own labels stand in for them. No DTD or external entity is read.
/// </summary>
internal sealed partial class GraphMl
{
    private const int DeepestNesting = 256;

    private readonly Reading _reading;
    private readonly WindowStream _bytes;
    private readonly XmlReader _xml;
    private readonly DisplayNames _nodes;
    private readonly EdgeRows _edges;
    private readonly WeightParser _weights = new();
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, string> _edgeDefaults = [],
        _nodeDefaults = [];
    private readonly HashSet<int> _declared = [];
    private long _directed,
        _undirected;

    private GraphMl(Reading reading, WindowStream bytes, XmlReader xml, Arena arena) =>
        (_reading, _bytes, _xml, _nodes, _edges) = (reading, bytes, xml, new(reading, arena), new(arena));

    private int Line => ((IXmlLineInfo)_xml).LineNumber;

    public static void Read(Reading reading)
    {
        // A file that says UTF-8 or UTF-16 shows which it is; any other encoding has to be believed.
        string declared = Declaration().Match(Encoding.Latin1.GetString(reading.Input.Bytes.Head)).Groups[1].Value;
        reading.DeclaredEncoding =
            declared == ""
            || declared.Contains("UTF", StringComparison.OrdinalIgnoreCase)
            || declared.Contains("ASCII", StringComparison.OrdinalIgnoreCase)
                ? null
                : declared;
        using var arena = new Arena();
        using var bytes = new WindowStream(reading.Window);
        try
        {
            using var xml = XmlReader.Create(
                new StreamReader(bytes),
                new()
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    IgnoreComments = true,
                    IgnoreProcessingInstructions = true,
                }
            );
            new GraphMl(reading, bytes, xml, arena).ReadDocument();
        }
        catch (XmlException error)
        {
            throw reading.Input.Error(
                Math.Max(1, error.LineNumber),
                $"the XML is cut off or malformed, or relies on a DTD, which is not read ({Wording.Quote(error.Message)}). Export it again."
            );
        }
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([-\w.]+)""")]
    private static partial Regex Declaration();

    private void ReadDocument()
    {
        if (_xml.MoveToContent() != XmlNodeType.Element || _xml.LocalName != "graphml")
            throw Error(
                $"the XML starts with {Wording.Quote(_xml.Name)}, so it is not GraphML. Export the graph as GraphML."
            );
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
            $"{Wording.Count(_declared.Count, "node")}, {Wording.Number(_directed)} directed and {Wording.Count(_undirected, "undirected edge")}"
        );
        _reading.Note("kept", _nodes.Ids.Count - _declared.Count, "node", " referred to and not defined");
    }

    private void ReadKey()
    {
        string id = _xml.GetAttribute("id") ?? "",
            owner = _xml.GetAttribute("for") ?? "all",
            name = _keyNames[id] = (_xml.GetAttribute("attr.name") ?? id).ToLowerInvariant();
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
            if (element == "node")
            {
                int node = Node("id");
                _declared.Add(node);
                var data = ReadContent(_nodeDefaults);
                _nodes.SetDisplay(node, Encoding.UTF8.GetBytes(data.Label ?? data.Name ?? data.Drawn ?? ""));
            }
            else if (element == "edge")
            {
                ReadEdge(edgeDefault);
            }
            else if (element is "hyperedge" or "locator")
            {
                throw Error($"a {element} cannot be read. Export the graph with plain edges, in one file.");
            }
        }
    }

    private void ReadEdge(string? edgeDefault)
    {
        var (from, to, line) = (Node("source"), Node("target"), Line);
        bool directed = (_xml.GetAttribute("directed") ?? edgeDefault) switch
        {
            "true" or "1" or "directed" => true,
            "false" or "0" or "undirected" => false,
            _ when _reading.Draft.Undirected => true,
            _ => throw Error(
                "nothing says whether this edge is directed. Give its graph edgedefault=\"directed\", or use --undirected."
            ),
        };
        var data = ReadContent(_edgeDefaults);
        if (_weights.Read(Encoding.UTF8.GetBytes(data.Weight?.Trim() ?? ""), out double weight) is { } problem)
            throw _reading.Input.Error(line, problem);
        int label = _reading.Draft.Label(Encoding.UTF8.GetBytes(data.Label ?? data.Drawn ?? ""));
        _edges.Add(from, to, weight, label);
        if (!directed && from != to)
            _edges.Add(to, from, weight, label);
        _ = directed ? _directed++ : _undirected++;
    }

    /// <summary>Reads the data of a node or an edge, and any graph inside it.</summary>
    private (string? Weight, string? Label, string? Name, string? Drawn) ReadContent(
        Dictionary<string, string> defaults
    )
    {
        (string? Weight, string? Label, string? Name, string? Drawn) data = (
            defaults.GetValueOrDefault("weight"),
            defaults.GetValueOrDefault("label"),
            defaults.GetValueOrDefault("name"),
            null
        );
        foreach (string element in Children())
        {
            if (element == "graph")
                ReadGraph();
            if (element != "data")
                continue;
            string key = _xml.GetAttribute("key") ?? "";
            data = _keyNames.GetValueOrDefault(key, key) switch
            {
                "weight" => data with { Weight = ReadText() },
                "label" => data with { Label = ReadText() },
                "name" => data with { Name = ReadText() },
                _ => data with { Drawn = data.Drawn ?? FindDrawnLabel() },
            };
        }

        return data;
    }

    private string? FindDrawnLabel()
    {
        foreach (string element in Children())
        {
            if ((element is "NodeLabel" or "EdgeLabel" ? ReadText().Trim() : FindDrawnLabel()) is { Length: > 0 } text)
                return text;
        }

        return null;
    }

    private int Node(string attribute) =>
        Encoding.UTF8.GetBytes(_xml.GetAttribute(attribute) ?? "") switch
        {
            [] => throw Error($"the {_xml.LocalName} has no {attribute}. Add it."),
            { Length: > Capacity.NameBytes } => throw Error(Reading.NameTooLong),
            var id => _nodes.Ids.Intern(id),
        };

    /// <summary>The names of the current element's children, with the reader on each in turn. Whatever of a child is left unread is passed over.</summary>
    private IEnumerable<string> Children()
    {
        int depth = _xml.Depth;
        for (bool more = !_xml.IsEmptyElement; more && Advance() && _xml.Depth > depth; )
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
                yield return _xml.LocalName;
        }
    }

    /// <summary>The text directly inside the current element.</summary>
    private string ReadText()
    {
        var (text, depth) = (new StringBuilder(), _xml.Depth);
        for (bool more = !_xml.IsEmptyElement; more && Advance() && _xml.Depth > depth; )
        {
            if (
                _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                && _xml.Depth == depth + 1
                && text.Append(_xml.Value).Length > Capacity.NameBytes
            )
                throw Error(Reading.NameTooLong);
        }

        return text.ToString();
    }

    private bool Advance()
    {
        _bytes.SinceLastNode = 0;
        return _xml.Read()
            && (
                _xml.Depth <= DeepestNesting
                    ? true
                    : throw Error($"elements nest deeper than the limit of {DeepestNesting}. Flatten the graph.")
            );
    }

    private FastReachException Error(string problem) => _reading.Input.Error(Line, problem);

    /// <summary>Hands the decoded text to the XML reader, which would hold a tag of any length in memory if it were not stopped.</summary>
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
            return (SinceLastNode += text.Length) <= LongestNode
                ? text.Length
                : throw window.Input.Error(
                    window.Line,
                    $"a tag or a text is longer than the limit of {Wording.Size(LongestNode)}. Export the graph without embedded files."
                );
        }
    }
}
