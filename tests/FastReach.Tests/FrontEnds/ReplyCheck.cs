namespace FastReach.Tests.FrontEnds;

/// <summary>Holds the replies to one question against a model. Its weights must add up without rounding.</summary>
internal sealed class ReplyCheck(Model model, ILookup<(int From, int To), ModelEdge> edges, Question question)
{
    /// <summary>Every front end has at least this many functions for a question.</summary>
    private const int FewestFunctions = 2;

    private static readonly string[] s_withNodes = ["path", "shortest", "route", "top", "transfers"];
    private static readonly string[] s_withEdges = ["route", "top", "transfers"];

    private readonly double[] _best = model.Distances(question.Source, question.Plan, question.IsByWeight);

    public int PathCount => question.Targets.Count(target => double.IsFinite(_best[target]));

    public void Check(IFrontEnd frontEnd, Reply[] replies)
    {
        var byFunction = replies.ToLookup(reply => reply.Function, reply => reply.Target);
        Assert.InRange(byFunction.Count, FewestFunctions, int.MaxValue);
        Assert.All(byFunction, targets => Assert.Equal(question.Targets, targets));
        foreach (var reply in replies)
        {
            if (FindFault(reply) is { } fault)
                Assert.Fail(
                    $"{frontEnd.Name}: {fault}. {reply}, and the best is {_best[reply.Target]}, for {question}"
                );
        }
    }

    private string? FindFault(Reply reply)
    {
        double best = _best[reply.Target];
        if (double.IsInfinity(best))
            return reply is { Value: Reply.No, Nodes: [], Edges: [] } ? null : "there is no path";
        if (reply.Value == Reply.No)
            return "there is a path";

        // A named algorithm of `path` may give any path.
        bool mustBeBest = question.IsByWeight || (question.IsAuto && reply.Function != "transfers");
        if (mustBeBest && reply.Value != best && (question.IsByWeight || !double.IsNaN(reply.Value)))
            return "the value is not the best";
        if (!s_withNodes.Contains(reply.Function))
            return null;
        return FindFaultInNodes(reply, mustBeBest) ?? FindFaultInEdges(reply);
    }

    private string? FindFaultInNodes(Reply reply, bool mustBeBest)
    {
        int[] nodes = reply.Nodes;
        if (nodes.Length == 0 || nodes[0] != question.Source || nodes[^1] != reply.Target)
            return "the path has other ends";
        if (reply.Function != "transfers" && nodes.Distinct().Count() < nodes.Length)
            return "the path repeats a node";
        if (nodes.Length - 1 > question.Plan.MaxHops)
            return "the path has too many hops";
        var steps = nodes.Zip(nodes.Skip(1), Allowed).ToList();
        if (steps.Any(parallel => !parallel.Any()))
            return "a step is not an allowed edge";
        double value = question.IsByWeight ? steps.Sum(parallel => parallel.Min(edge => edge.Weight)) : steps.Count;
        return mustBeBest && value != _best[reply.Target] ? "the path is not the best" : null;
    }

    private string? FindFaultInEdges(Reply reply)
    {
        if (!s_withEdges.Contains(reply.Function))
            return null;
        if (reply.Edges.Length != reply.Nodes.Length - 1)
            return "the edges do not match the nodes";
        for (int i = 0; i < reply.Edges.Length; i++)
        {
            if (!Allowed(reply.Nodes[i], reply.Nodes[i + 1]).Any(edge => (edge.Weight, edge.Label) == reply.Edges[i]))
                return $"the graph lacks edge {i}";
        }

        bool addsUp = !question.IsByWeight || reply.Edges.Sum(edge => edge.Weight) == reply.Value;
        return addsUp ? null : "the edges do not add up to the cost";
    }

    private IEnumerable<ModelEdge> Allowed(int from, int to) =>
        edges[(from, to)].Where(edge => Model.Allows(question.Plan, edge));
}
