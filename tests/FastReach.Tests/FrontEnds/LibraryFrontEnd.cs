namespace FastReach.Tests.FrontEnds;

/// <summary>The .NET library, by its public API alone.</summary>
internal sealed class LibraryFrontEnd : IFrontEnd
{
    public string Name => ".NET";

    public Reply[][] Ask(string store, Question[] questions)
    {
        using var graph = Graph.Open(store);
        Reply[] Replies(Question question) =>
            [.. question.IsByWeight ? AskByWeight(graph, question) : AskByHops(graph, question)];
        return Array.ConvertAll(questions, Replies);
    }

    public Reply[][] Ask(string store, SetQuestion[] questions)
    {
        using var graph = Graph.Open(store);
        return Array.ConvertAll(questions, question => AskBetweenSets(graph, question).ToArray());
    }

    private static IEnumerable<Reply> AskBetweenSets(Graph graph, SetQuestion question)
    {
        var (_, from, to, _, glob) = question;
        var options = question.Options;
        bool byWeight = question.IsByWeight;
        var best = byWeight ? graph.Shortest(from, to, options) : graph.Path(from, to, options);
        yield return ReplyOf("route", 0, best, byWeight);
        var ranked = byWeight
            ? graph.TopShortest(from, to, SetQuestion.TopCount, options: options)
            : graph.TopPaths(from, to, SetQuestion.TopCount, options: options);
        foreach (var (rank, route) in ranked.Index())
            yield return ReplyOf("top", rank, route, byWeight);
        if (byWeight)
            yield break;
        yield return Reply.Status("reach", 0, graph.Reaches(from, to, options));
        yield return Reply.Status(
            "reach",
            0,
            graph.ReachesAny(graph.FindAll(from, glob), graph.FindAll(to, glob), options)
        );
        yield return Reply.Status("related", 0, graph.Related(to, from, options).HasFlag(Relation.Backward));
        yield return ReplyOf("transfers", 0, graph.Path(from, to, options with { FewestTransfers = true }), byWeight);
        yield return Reply.List("between", graph.Between(from, to, options)?.Select(EdgeOf).ToList());
        yield return Reply.List("why", [.. graph.Why(to, options).Select(EdgeOf)]);
    }

    private static ModelEdge EdgeOf(RouteEdge edge) =>
        new(Question.IdOf(edge.From), Question.IdOf(edge.To), edge.Weight, Question.IdOf(edge.Label));

    private static QueryOptions OptionsOf(Question question) =>
        new()
        {
            Algorithm = question.Plan.Algorithm.Name,
            Labels = Array.ConvertAll(question.Plan.Labels ?? [], Question.LabelName),
            ExcludedLabels = Array.ConvertAll(question.Plan.ExcludedLabels, Question.LabelName),
            Avoid = Array.ConvertAll(question.Plan.Avoided, Question.NodeName),
            MaxHops = question.MaxHops,
        };

    private static NodePair[] PairsOf(Question question) =>
        Array.ConvertAll(question.Targets, target => new NodePair(question.Source, target));

    private static IEnumerable<Reply> AskByHops(Graph graph, Question question)
    {
        var options = OptionsOf(question);
        var byTransfers = options with { FewestTransfers = true };
        int[] nodes = new int[graph.NodeCount];
        bool[] batch = new bool[question.Targets.Length];
        graph.Reaches(PairsOf(question), batch, options);
        string from = Question.NodeName(question.Source);
        foreach (var (target, inBatch) in question.Targets.Zip(batch))
        {
            string to = Question.NodeName(target);
            yield return Reply.Status("reach_batch", target, inBatch);
            yield return Reply.Status("reach", target, graph.Reaches(from, to, options));
            yield return Reply.Status("related", target, graph.Related(from, to, options).HasFlag(Relation.Forward));
            int length = graph.Path(question.Source, target, nodes, options);
            yield return new("path", target, length == 0 ? Reply.No : length - 1) { Nodes = nodes[..length] };
            yield return ReplyOf("route", target, graph.Path(from, to, options), byWeight: false);
            if (!question.IsAuto)
                continue;
            var best = graph.TopPaths(from, to, count: 1, options: options).SingleOrDefault();
            yield return ReplyOf("top", target, best, byWeight: false);
            yield return ReplyOf("transfers", target, graph.Path(from, to, byTransfers), byWeight: false);
        }
    }

    private static IEnumerable<Reply> AskByWeight(Graph graph, Question question)
    {
        var options = OptionsOf(question);
        int[] nodes = new int[graph.NodeCount];
        double[] batch = new double[question.Targets.Length];
        double[] table = new double[question.Targets.Length];
        graph.Costs(PairsOf(question), batch, options);
        graph.CostTable([question.Source], question.Targets, table, options);
        string from = Question.NodeName(question.Source);
        foreach (var (target, inBatch, inTable) in question.Targets.Zip(batch, table))
        {
            string to = Question.NodeName(target);
            yield return new("cost_batch", target, inBatch);
            yield return new("cost_table", target, inTable);
            int length = graph.Shortest(question.Source, target, nodes, out double cost, options);
            yield return new("shortest", target, cost) { Nodes = nodes[..length] };
            yield return ReplyOf("route", target, graph.Shortest(from, to, options), byWeight: true);
            if (!question.IsAuto)
                continue;
            var best = graph.TopShortest(from, to, count: 1, options: options).SingleOrDefault();
            yield return ReplyOf("top", target, best, byWeight: true);
        }
    }

    private static Reply ReplyOf(string function, int target, Route? route, bool byWeight)
    {
        if (route == null)
            return new(function, target, Reply.No);
        return new(function, target, byWeight ? route.Cost : route.Edges.Count)
        {
            Nodes = [.. route.Nodes.Select(Question.IdOf)],
            Edges = [.. route.Edges.Select(edge => (edge.Weight, Question.IdOf(edge.Label)))],
        };
    }
}
