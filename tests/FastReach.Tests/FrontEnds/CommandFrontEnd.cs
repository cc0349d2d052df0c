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

    private static Reply Parse(string function, string line)
    {
        var answer = JsonElement.Parse(line);
        IEnumerable<JsonElement> List(string key) =>
            answer.TryGetProperty(key, out var list) ? list.EnumerateArray() : [];
        static int IdAt(JsonElement parent, string key) =>
            Question.IdOf(parent.TryGetProperty(key, out var name) ? name.GetString() : null);

        double value = answer.TryGetProperty("cost", out var cost) ? cost.GetDouble() : Reply.Yes;
        bool exists = answer.GetProperty("status").GetString() == "yes";
        return new(function, IdAt(answer, "to"), exists ? value : Reply.No)
        {
            Nodes = [.. List("nodes").Select(node => Question.IdOf(node.GetString()))],
            Edges = [.. List("edges").Select(edge => (edge.GetProperty("weight").GetDouble(), IdAt(edge, "label")))],
        };
    }
}
