using FastReach.Queries;

namespace FastReach.Tests.FrontEnds;

/// <summary>
/// Holds the replies to one question between sets against a model. A reply's target is the rank of a path of "top",
/// from 0, and is 0 for other functions. The nodes of "between" and "why" are the two ends of each edge.
/// </summary>
internal sealed class SetReplyCheck
{
    private readonly SetQuestion _question;
    private readonly int[] _sources;
    private readonly int[] _targets;
    private readonly QueryPlan _plan;
    private readonly ModelEdge[] _allowed;
    private readonly ILookup<(int From, int To), ModelEdge> _allowedByEnds;
    private readonly double[] _fromSources;
    private readonly double[] _toTargets;
    private readonly double _best;

    public SetReplyCheck(Model model, SetQuestion question)
    {
        _question = question;
        _sources = question.NodesOf(question.From, model);
        _targets = question.NodesOf(question.To, model);
        _plan = question.Plan with { Avoided = question.NodesOf(question.Avoid, model) };
        _allowed = [.. model.Edges.Where(edge => Model.Allows(_plan, edge))];
        _allowedByEnds = _allowed.ToLookup(edge => (edge.From, edge.To));
        _fromSources = Distances(_sources, _allowed, model.NodeCount);
        ModelEdge[] reversed = [.. _allowed.Select(edge => edge with { From = edge.To, To = edge.From })];
        _toTargets = Distances(_targets, reversed, model.NodeCount);
        _best = _targets.Min(target => _fromSources[target]);
    }

    public bool HasPath => double.IsFinite(_best);

    public void Check(IFrontEnd frontEnd, Reply[] replies)
    {
        string[] needed = _question.IsByWeight ? ["route"] : ["reach", "route", "transfers", "between", "why"];
        Assert.Empty(needed.Except(replies.Select(reply => reply.Function)));
        Reply[] ranked = [.. replies.Where(reply => reply.Function == "top")];
        Assert.InRange(ranked.Length, HasPath ? 1 : 0, HasPath ? SetQuestion.TopCount : 0);
        Assert.Equal(ranked.OrderBy(reply => reply.Value), ranked);
        Assert.Distinct(ranked.Select(reply => string.Join(' ', reply.Nodes)));
        foreach (var reply in replies)
        {
            if (FindFault(reply) is { } fault)
                Assert.Fail($"{frontEnd.Name}: {fault}, and the best is {_best}, for {_question}. {reply}");
        }
    }

    /// <summary>The least hops or cost from any start, by rounds of Bellman-Ford.</summary>
    private double[] Distances(int[] starts, ModelEdge[] edges, int nodeCount)
    {
        var leaving = edges.ToLookup(edge => edge.From);
        double[] best = [.. Enumerable.Repeat(double.PositiveInfinity, nodeCount)];
        var improved = starts.Except(_plan.Avoided).ToDictionary(start => start, _ => 0.0);
        foreach (int start in improved.Keys)
            best[start] = 0;
        for (int round = 0; round < _plan.MaxHops && improved.Count > 0; round++)
        {
            var before = improved;
            improved = [];
            foreach (var edge in before.Keys.SelectMany(node => leaving[node]))
            {
                double distance = before[edge.From] + (_question.IsByWeight ? edge.Weight : 1);
                if (distance >= best[edge.To])
                    continue;
                best[edge.To] = distance;
                improved[edge.To] = distance;
            }
        }

        return best;
    }

    private string? FindFault(Reply reply)
    {
        if (reply.Function == "why")
            return FindFaultInList(reply, edge => _toTargets[edge.To] + 1);
        if (!HasPath)
            return reply is { Value: Reply.No, Nodes: [], Edges: [] } ? null : "there is no path";
        if (reply.Value == Reply.No)
            return "there is a path";
        return reply.Function switch
        {
            "reach" or "reach_batch" or "related" => null,
            "cost" or "cost_batch" => reply.Value == _best ? null : "the cost is not the best",
            "between" => FindFaultInList(reply, edge => _fromSources[edge.From] + 1 + _toTargets[edge.To]),
            _ => FindFaultInPath(reply),
        };
    }

    /// <summary>Checks that a list has just the allowed edges that are on a walk within the bound.</summary>
    /// <param name="reply">A list of edges.</param>
    /// <param name="hopsThrough">The fewest hops of a walk that would put an edge in the list.</param>
    private string? FindFaultInList(Reply reply, Func<ModelEdge, double> hopsThrough)
    {
        var expected = _allowed.Where(edge => hopsThrough(edge) <= _plan.MaxHops).ToHashSet();
        var listed = reply
            .Nodes.Chunk(2)
            .Zip(reply.Edges, (ends, edge) => new ModelEdge(ends[0], ends[1], edge.Weight, edge.Label));
        if (!expected.IsSupersetOf(listed))
            return "a listed edge is on no walk";

        // Of the edges with the same ends and label, a graph keeps only the lightest.
        var lightest = expected
            .GroupBy(edge => (edge.From, edge.To, edge.Label))
            .Select(same => same.MinBy(edge => edge.Weight)!);
        return lightest.Except(listed).Any() ? "an edge on a walk is not listed" : null;
    }

    private string? FindFaultInPath(Reply reply)
    {
        int[] nodes = reply.Nodes;
        if (nodes.Length == 0 || !_sources.Contains(nodes[0]) || !_targets.Contains(nodes[^1]))
            return "the path has other ends";
        if (nodes.Intersect(_plan.Avoided).Any() || nodes.Length - 1 > _plan.MaxHops)
            return "the path is not allowed";
        if (reply.Edges.Length != nodes.Length - 1)
            return "the edges do not match the nodes";
        for (int i = 0; i < reply.Edges.Length; i++)
        {
            if (!_allowedByEnds[(nodes[i], nodes[i + 1])].Any(edge => (edge.Weight, edge.Label) == reply.Edges[i]))
                return $"edge {i} is not an allowed edge";
        }

        if (reply.Value != (_question.IsByWeight ? reply.Edges.Sum(edge => edge.Weight) : reply.Edges.Length))
            return "the edges do not add up to the value";
        bool mustBeBest = reply is { Function: not "transfers", Target: 0 };
        return mustBeBest && reply.Value != _best ? "the path is not the best" : null;
    }
}
