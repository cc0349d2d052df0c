using FastReach.Graphs;
using FastReach.Queries.Questions;
using FastReach.Views;

namespace FastReach.Queries;

/// <summary>The nodes that the two names of a question stand for. Two exact names take no array.</summary>
internal readonly struct NamedEnds
{
    private readonly int[]? _sources;
    private readonly int[]? _targets;

    private NamedEnds(NodePair pair) => Pair = pair;

    private NamedEnds(int[] sources, int[] targets)
    {
        _sources = sources;
        _targets = targets;
    }

    /// <summary>The nodes, if both names are exact.</summary>
    public NodePair? Pair { get; }

    public NodeSets Sets => Pair is { } pair ? new(new[] { pair.From }, new[] { pair.To }) : new(_sources, _targets);

    /// <summary>It throws for a name that stands for no node.</summary>
    public static NamedEnds Of(GraphData graph, string from, string to, QueryOptions? options)
    {
        bool arePatterns = options?.Glob == true;
        var exact = new NodePair(graph.Nodes.Find(from), graph.Nodes.Find(to));
        if (!arePatterns && exact is { From: not NameTable.Missing, To: not NameTable.Missing })
            return new(exact);
        return new(QueryNames.Nodes(graph, from, arePatterns), QueryNames.Nodes(graph, to, arePatterns));
    }
}
