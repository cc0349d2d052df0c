using System.Text.Json;

namespace FastReach.Tests.FrontEnds;

/// <summary>The native command, with a question's targets as a file of pairs.</summary>
internal sealed class CommandFrontEnd : IFrontEnd
{
    public string Name => "the command";

    /// <summary>The nodes that a command expands for a question, as <c>--stats</c> tells.</summary>
    public static long Visited(string store, Question question, params string[] command)
    {
        string stats = Run(store, question, [.. command, "--stats"]).Messages.TrimEnd().Split('\n')[^1];
        return JsonElement.Parse(stats).GetProperty("visited").GetInt64();
    }

    public Reply[][] Ask(string store, Question[] questions) =>
        Array.ConvertAll(questions, question => Replies(store, question).ToArray());

    public Reply[][] Ask(string store, SetQuestion[] questions) =>
        Array.ConvertAll(questions, question => Replies(store, question).ToArray());

    private static IEnumerable<Reply> Replies(string store, SetQuestion question)
    {
        var options = question.Options;
        string[] flags =
        [
            .. options.Labels.SelectMany(label => new[] { "--label", label }),
            .. options.ExcludedLabels.SelectMany(label => new[] { "--exclude-label", label }),
            .. options.Avoid.SelectMany(name => new[] { "--avoid", name }),
            .. options.MaxHops is { } hops ? new[] { "--max-hops", $"{hops}" } : [],
            .. options.Glob ? new[] { "--glob" } : [],
        ];
        string[] Command(string verb, string[] rest) =>
            [Folder.Built("out/fastreach"), verb, store, .. rest, .. flags, "--output", "json"];
        CommandOutcome Single(string verb, params string[] rest) => Programs.Ask(Command(verb, rest));
        Reply Valued(string function, int rank, string line)
        {
            var reply = Parse(function, line, rank);
            return reply.Nodes.Length > 0 && !question.IsByWeight ? reply with { Value = reply.Edges.Length } : reply;
        }

        var (_, from, to, _, _) = question;
        Reply InBatch(string function, string verb, params string[] rest) =>
            Valued(
                function,
                0,
                Programs.Run(Command(verb, ["--pairs", "-", .. rest]), $"{from}\t{to}\n").Lines.Single()
            );

        string routeVerb = question.IsByWeight ? "shortest" : "path";
        yield return InBatch("route", routeVerb);
        var ranked = Single(routeVerb, from, to, "--top", $"{SetQuestion.TopCount}");
        foreach (var (rank, line) in (ranked.Status == 0 ? ranked.Lines : []).Index())
            yield return Valued("top", rank, line);
        if (question.IsByWeight)
        {
            yield return InBatch("cost", routeVerb, "--cost-only");
            yield break;
        }

        yield return InBatch("reach", "reach");
        yield return InBatch("transfers", routeVerb, "--fewest-transfers");
        string? relation = JsonElement.Parse(Single("related", to, from).Output).GetProperty("status").GetString();
        yield return Reply.Status("related", 0, relation is "backward" or "both");
        var between = Single("between", from, to);
        yield return Reply.List("between", between.Status == 0 ? Array.ConvertAll(between.Lines, ParseEdge) : null);
        yield return Reply.List("why", Array.ConvertAll(Single("why", to).Lines, ParseEdge));
    }

    private static IEnumerable<Reply> Replies(string store, Question question)
    {
        IEnumerable<Reply> Of(string function, params string[] command) =>
            Run(store, question, command).Lines.Select(line => Parse(function, line));

        string verb = question.IsByWeight ? "shortest" : "path";
        var replies = Of("route", verb);
        replies = replies.Concat(question.IsByWeight ? Of("cost", verb, "--cost-only") : Of("reach", "reach"));
        if (question.IsAuto)
            replies = replies.Concat(Of("top", verb, "--top", "1"));
        return replies;
    }

    private static CommandOutcome Run(string store, Question question, string[] command)
    {
        static IEnumerable<string> Each(string flag, int[] ids, Converter<int, string> nameOf) =>
            ids.SelectMany(id => new[] { flag, nameOf(id) });

        var plan = question.Plan;
        string[] options =
        [
            .. Each("--label", plan.Labels ?? [], Question.LabelName),
            .. Each("--exclude-label", plan.ExcludedLabels, Question.LabelName),
            .. Each("--avoid", plan.Avoided, Question.NodeName),
            .. question.MaxHops is { } hops ? new[] { "--max-hops", $"{hops}" } : [],
        ];
        string source = Question.NodeName(question.Source);
        string pairs = string.Concat(question.Targets.Select(target => $"{source}\t{Question.NodeName(target)}\n"));
        string[] batch = [store, "--pairs", "-", "--output", "json", "--algorithm", plan.Algorithm.Name];
        return Programs.Run([Folder.Built("out/fastreach"), .. command, .. batch, .. options], pairs);
    }

    private static int IdAt(JsonElement parent, string key) =>
        Question.IdOf(parent.TryGetProperty(key, out var name) ? name.GetString() : null);

    private static ModelEdge ParseEdge(string line)
    {
        var edge = JsonElement.Parse(line);
        return new(IdAt(edge, "from"), IdAt(edge, "to"), edge.GetProperty("weight").GetDouble(), IdAt(edge, "label"));
    }

    /// <summary>Between sets, a rank takes the target's place.</summary>
    private static Reply Parse(string function, string line, int? rank = null)
    {
        var answer = JsonElement.Parse(line);
        IEnumerable<JsonElement> List(string key) =>
            answer.TryGetProperty(key, out var list) ? list.EnumerateArray() : [];

        double value = answer.TryGetProperty("cost", out var cost) ? cost.GetDouble() : Reply.Yes;
        bool exists = answer.GetProperty("status").GetString() == "yes";
        return new(function, rank ?? IdAt(answer, "to"), exists ? value : Reply.No)
        {
            Nodes = [.. List("nodes").Select(node => Question.IdOf(node.GetString()))],
            Edges = [.. List("edges").Select(edge => (edge.GetProperty("weight").GetDouble(), IdAt(edge, "label")))],
        };
    }
}
