using FastReach.Arrays;
using FastReach.Cli.Output;
using FastReach.Graphs;
using FastReach.Import.Text;
using FastReach.Queries;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>The nodes that a file names, a name a line. It reports the unknown ones, which keep their places.</summary>
internal sealed class NodeFile
{
    private readonly NameTable _names;
    private readonly NativeList<int> _known;

    /// <summary>
    /// For each name, its place among the known ones, or the complement of its place among the unknown.
    /// </summary>
    private readonly NativeList<int> _places;
    private readonly List<byte[]> _unknown = [];

    public NodeFile(string path, GraphData graph, Terminal terminal, Arena arena)
    {
        _names = graph.Nodes;
        _known = new(arena);
        _places = new(arena);
        using var lines = new NameLines(path);
        while (lines.TryRead(out var name))
        {
            int node = _names.Find(name);
            if (node == NameTable.Missing)
                node = _names.Find(NameLines.AsCell(name));
            if (node != NameTable.Missing)
            {
                _places.Add(_known.Count);
                _known.Add(node);
                continue;
            }

            if (_unknown.Count < BatchResults.MostExplained)
                terminal.Say($"{lines.Name}, line {lines.Line}: {IdChecks.Explain(graph, name, NameKind.Node)}");
            _places.Add(~_unknown.Count);
            _unknown.Add(name.ToArray());
        }

        if (_unknown.Count > BatchResults.MostExplained)
            terminal.Say(
                $"{lines.Name}: {MessageText.Number(_unknown.Count)} of {MessageText.Count(Count, "name")} are unknown"
            );
    }

    public int Count => _places.Count;

    public bool HasUnknown => _unknown.Count > 0;

    /// <summary>The ids of the names that the graph has.</summary>
    public Block<int> Known => _known.Items;

    /// <summary>A name's place in <see cref="Known"/>; negative if it is unknown.</summary>
    public int PlaceOf(int i) => _places[i];

    public ReadOnlySpan<byte> NameOf(int i) => _places[i] < 0 ? _unknown[~_places[i]] : _names[_known[_places[i]]];
}
