using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>dbt</c> format, a manifest. A node is its <c>unique_id</c>, with its <c>name</c> as its display name, and an
/// edge leads from parent to child, as the data flows.
/// </summary>
internal sealed class Dbt(ReadContext context, Arena arena)
{
    public const string Name = "dbt";

    private static readonly string[] s_sections =
    [
        "nodes",
        "sources",
        "exposures",
        "metrics",
        "semantic_models",
        "saved_queries",
        "unit_tests",
        "functions",
    ];

    private readonly JsonCursor _json = new(context.Window);
    private readonly DisplayNames _nodes = new(context, arena);

    /// <summary>The edges as each node gives them, which count only if there is no <c>parent_map</c>.</summary>
    private readonly RawEdgeList _ownEdges = new(arena);
    private RawEdgeList? _mappedEdges;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        new Dbt(context, arena).Read();
    }

    private void Read()
    {
        foreach (string key in _json.Document())
        {
            if (key == "parent_map" && _json.IsObject)
                ReadParentMap();
            else if (s_sections.Contains(key))
                ReadSection();
        }

        _nodes.CountDefined("node");
        context.Draft.Edges.AddAll(_mappedEdges ?? _ownEdges, _nodes.Commit().Span);
    }

    private void ReadParentMap()
    {
        _mappedEdges = new(arena);
        foreach (string id in _json.Members())
        {
            int child = _nodes.Refer(id, _json.Line);
            _nodes.Define(child, display: [], _json.Line);
            AddParents(child, _mappedEdges);
        }
    }

    private void ReadSection()
    {
        foreach (string id in _json.Members())
            ReadNode(_nodes.Refer(id, _json.Line));
    }

    private void ReadNode(int node)
    {
        string? name = null;
        foreach (string key in _json.Members())
        {
            if (key == "name")
                name = _json.Text;
            if (key != "depends_on")
                continue;
            foreach (var _ in _json.At("nodes"))
                AddParents(node, _ownEdges);
        }

        _nodes.Define(node, name, _json.Line);
    }

    private void AddParents(int child, RawEdgeList edges)
    {
        foreach (var parent in _json.Items())
            edges.Add(_nodes.Refer(parent.Bytes, _json.Line), child);
    }
}
