using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Reachability;
using FastReach.Search;

namespace FastReach.Labels;

/// <summary>
/// A stored label index under pending additions, for one thread. Additions take no path away, so a yes still holds. Any
/// other path is stored stretches with added edges between them, and the hubs can test each stretch.
/// </summary>
internal sealed unsafe class OutdatedLabelledHubIndex(LabelledHubIndex stored, GraphData graph, Arena arena)
{
    /// <summary>Past this many tests for one query, a search is likely to be quicker.</summary>
    private const int MostTests = 1024;

    private readonly int _storedNodes = (int)graph.Stored.Nodes;
    private readonly RawEdgeList _added = graph.Pending!.Edges;

    /// <summary>The allowed edges that the source is not yet known to reach.</summary>
    private readonly NativeList<int> _unreached = new(arena);

    /// <summary>The source, and the heads of the edges that it reaches, that are still to be gone on from.</summary>
    private readonly NativeList<int> _starts = new(arena);

    /// <summary>Whether the stored edges alone make a path.</summary>
    public bool Joins(int from, int to, in Constraints constraints) =>
        from == to || (Math.Max(from, to) < _storedNodes && stored.Test(from, to, *constraints.Labels));

    /// <summary>Looks for a path with an added edge on it. It says maybe where there are too many to try.</summary>
    public Verdict TestAdded(int from, int to, in Constraints constraints)
    {
        if (_added.Count > MostTests)
            return Verdict.Maybe;
        _unreached.Clear();
        bool anyLeadsThere = false;
        for (int edge = 0; edge < _added.Count; edge++)
        {
            if (!constraints.AllowsLabel(_added.Label(edge)))
                continue;
            _unreached.Add(edge);
            anyLeadsThere = anyLeadsThere || Joins(_added.Target(edge), to, constraints);
        }

        return anyLeadsThere ? SearchAddedEdges(from, to, constraints) : Verdict.No;
    }

    private Verdict SearchAddedEdges(int from, int to, in Constraints constraints)
    {
        _starts.Clear();
        _starts.Add(from);
        for (long tests = 0; _starts.Length > 0; tests += _unreached.Length)
        {
            if (tests > MostTests)
                return Verdict.Maybe;
            int start = _starts.Pop();
            for (long i = _unreached.Length - 1; i >= 0; i--)
            {
                int edge = _unreached[i];
                if (!Joins(start, _added.Source(edge), constraints))
                    continue;
                if (Joins(_added.Target(edge), to, constraints))
                    return Verdict.Yes;

                // What a start reaches by stored edges alone, it has been tested against itself.
                if (!Joins(start, _added.Target(edge), constraints))
                    _starts.Add(_added.Target(edge));
                _unreached[i] = _unreached[_unreached.Length - 1];
                _unreached.Pop();
            }
        }

        return Verdict.No;
    }
}
