using System.Text;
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

    /// <summary>For each name, its place among the known ones, or -1.</summary>
    private readonly NativeList<int> _places;

    /// <summary>The names that are not their nodes' own, by their places in the file.</summary>
    private readonly Dictionary<int, byte[]> _asTyped = [];
    private int _unknownCount;

    public NodeFile(string path, GraphData graph, bool arePatterns, Terminal terminal, Arena arena)
    {
        _names = graph.Nodes;
        _known = new(arena);
        _places = new(arena);
        using var lines = new NameLines(path);
        while (lines.TryRead(out var name))
        {
            int node = arePatterns ? NameTable.Missing : _names.Find(name);
            if (node == NameTable.Missing && !arePatterns)
                node = _names.Find(NameLines.AsCell(name));
            if (node == NameTable.Missing)
                node = FindByOtherName(graph, arePatterns, name, lines);
            if (node != NameTable.Missing)
            {
                _places.Add(_known.Count);
                _known.Add(node);
                continue;
            }

            if (_unknownCount < BatchResults.MostExplained)
                terminal.Say($"{lines.Name}, line {lines.Line}: {QueryNames.Explain(graph, name, arePatterns)}");
            _asTyped[Count] = name.ToArray();
            _places.Add(-1);
            _unknownCount++;
        }

        if (_unknownCount > BatchResults.MostExplained)
            terminal.Say(
                $"{lines.Name}: {MessageText.Number(_unknownCount)} of {MessageText.Count(Count, "name")} are unknown"
            );
    }

    public int Count => _places.Count;

    public bool HasUnknown => _unknownCount > 0;

    /// <summary>The ids of the names that the graph has.</summary>
    public Block<int> Known => _known.Items;

    /// <summary>A name's place in <see cref="Known"/>; negative if it is unknown.</summary>
    public int PlaceOf(int i) => _places[i];

    public ReadOnlySpan<byte> NameOf(int i) =>
        _asTyped.TryGetValue(i, out byte[]? typed) ? typed : _names[_known[_places[i]]];

    /// <summary>A row or a column is one node, so a name that stands for several is refused.</summary>
    private int FindByOtherName(GraphData graph, bool isPattern, ReadOnlySpan<byte> name, NameLines lines)
    {
        int[] nodes = graph.Finder.Find(name, isPattern);
        if (nodes.Length == 0)
        {
            name = NameLines.AsCell(name);
            nodes = graph.Finder.Find(name, isPattern);
        }

        if (nodes.Length > 1)
        {
            string problem = QueryNames.TooMany(graph, Encoding.UTF8.GetString(name), nodes);
            throw new FastReachException(ErrorKind.InvalidRequest, $"{lines.Name}, line {lines.Line}: {problem}");
        }

        _asTyped[Count] = name.ToArray();
        return nodes.FirstOrDefault(NameTable.Missing);
    }
}
