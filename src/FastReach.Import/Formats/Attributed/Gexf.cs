using System.Text;
using FastReach.Arrays;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>gexf</c> format. An edge's <c>weight</c>, <c>label</c>, <c>kind</c> and attribute values are its attributes.
/// So is a <c>type</c> that is no direction. Nested nodes are flattened, and time is passed over.
/// </summary>
internal sealed class Gexf(ReadContext context, XmlCursor xml, Arena arena)
{
    public const string Name = "gexf";

    private static readonly string[] s_ownAttributes = ["weight", "label", "kind"];

    private readonly DisplayNames _nodes = new(context, arena);
    private readonly AttributedEdges _edges = new(context, arena);

    /// <summary>The title of each attribute of edges, by its id.</summary>
    private readonly Dictionary<string, string> _titles = [];
    private readonly Dictionary<EdgeAttribute, AttributeValue> _defaults = [];

    /// <summary>The standard makes edges undirected unless the file says otherwise.</summary>
    private string _usualType = "undirected";

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var xml = new XmlCursor(context.Window);
        new Gexf(context, xml, arena).ReadDocument();
    }

    /// <summary>Null for a type of edge that is no direction.</summary>
    private static bool? RunsBothWays(string? type) =>
        type?.ToLowerInvariant() switch
        {
            "directed" => false,
            "undirected" or "mutual" => true,
            _ => null,
        };

    private void ReadDocument()
    {
        foreach (string _ in xml.Document("gexf", "GEXF").Where(element => element == "graph"))
        {
            _usualType = xml["defaultedgetype"] ?? _usualType;
            ReadInside();
        }

        _nodes.CountDefined("node");
        context.Note(MessageText.Count(_edges.Count, "edge"));
        _edges.Finish(_nodes.Commit());
    }

    /// <summary>Reads what a graph holds, or a node that holds others.</summary>
    private void ReadInside()
    {
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                case "attributes" when xml["class"] == "edge":
                    ReadAttributes();
                    break;
                case "nodes" or "edges":
                    ReadInside();
                    break;
                case "node":
                    _nodes.Define(_nodes.Refer(xml["id"], xml.Line), xml["label"], xml.Line);
                    ReadInside();
                    break;
                case "edge":
                    ReadEdge();
                    break;
            }
        }
    }

    private void ReadAttributes()
    {
        foreach (string _ in xml.Children("attribute"))
        {
            string title = xml["title"] ?? xml["id"] ?? "";
            _titles[xml["id"] ?? ""] = title;
            foreach (string __ in xml.Children("default"))
            {
                var value = _edges.Parse(
                    Encoding.UTF8.GetBytes(title),
                    Encoding.UTF8.GetBytes(xml.ReadText()),
                    xml.Line
                );
                if (value.Attribute != null)
                    _defaults[value.Attribute] = value;
            }
        }
    }

    private void ReadEdge()
    {
        bool? ownDirection = RunsBothWays(xml["type"]);
        bool bothWays =
            ownDirection
            ?? RunsBothWays(_usualType)
            ?? throw xml.Error(
                $"the graph's defaultedgetype is {MessageText.Quote(_usualType)}. "
                    + "Make it directed, undirected or mutual."
            );
        long row = _edges.Add(_nodes.Refer(xml["source"], xml.Line), _nodes.Refer(xml["target"], xml.Line), bothWays);
        foreach (var value in _defaults.Values)
            _edges.Set(row, value);

        // NetworkX writes an attribute named type where the direction belongs.
        if (ownDirection == null)
            Set(row, "type", xml["type"]);
        foreach (string name in s_ownAttributes)
            Set(row, name, xml[name]);
        foreach (string _ in xml.Children("attvalues").SelectMany(_ => xml.Children("attvalue")))
        {
            string id = xml["for"] ?? xml["id"] ?? "";
            Set(row, _titles.GetValueOrDefault(id, id), xml["value"]);
        }
    }

    private void Set(long row, string name, string? value)
    {
        if (value != null)
            _edges.Set(row, name, Encoding.UTF8.GetBytes(value), isNumber: name == "weight", xml.Line);
    }
}
