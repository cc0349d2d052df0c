using System.Text;
using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Queries;
using FastReach.Storage;
using FastReach.Tests.Soak;

namespace FastReach.Tests.FrontEnds;

/// <summary>The four front ends, made ready once for all the tests.</summary>
public sealed class AllFrontEnds : IDisposable
{
    private readonly Folder _folder = new();

    public AllFrontEnds() =>
        Each = [
            new LibraryFrontEnd(),
            DrivenFrontEnd.C(_folder),
            DrivenFrontEnd.Python(_folder),
            new CommandFrontEnd(),
        ];

    internal IFrontEnd[] Each { get; }

    public void Dispose() => _folder.Dispose();
}

/// <summary>
/// Every front end gives the oracle's answers, from every index in every form, under filters, bounds and additions
/// together. A new index joins as a <see cref="Scenario"/>, a new option in <see cref="Questions"/>, and a new question
/// as a function of each <see cref="IFrontEnd"/>.
/// </summary>
public sealed class FrontEndTests(AllFrontEnds frontEnds) : IClassFixture<AllFrontEnds>, IDisposable
{
    private const int AddedEdges = 12;

    private readonly Folder _folder = new();

    public static TheoryData<string> Scenarios => [.. Scenario.All.Keys];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void EveryFrontEndAgreesWithTheOracle(string name)
    {
        var random = new Random(1);
        var scenario = Scenario.All[name];
        var model = scenario.Make(random);
        string store = Build(model, scenario.Options, "graph.frx");
        using (var engine = Engine.Open(store, verify: true))
            Assert.True(scenario.HasForm(engine.Indexes), "the indexes have another form");

        var questions = new Questions(model, random);
        string plain = Build(model, new() { Indexes = ["none"] }, "plain.frx");
        foreach (var use in scenario.Uses)
            AssertUsed(store, plain, use, questions.For(use.Plan.Algorithm).First() with { Plan = use.Plan });
        AssertAnswers(store, model, [.. scenario.AlgorithmsToAsk.SelectMany(questions.For)]);
        AssertAnswersBetweenSets(store, model);

        AddEdges(store, model, random);
        AssertAnswers(store, model, [.. scenario.AlgorithmsToAsk.SelectMany(questions.For)]);
        AssertAnswersBetweenSets(store, model);
    }

    [Fact]
    public void EveryIndexHasAScenario()
    {
        var used = Scenario.All.Values.SelectMany(scenario => scenario.Uses).Select(use => use.Kind.Name);
        Assert.Empty(Algorithms.IndexKinds.Select(kind => kind.Name).Except(used));
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Adds edges like the model's own between other nodes, to the store and to the model.</summary>
    private static void AddEdges(string store, Model model, Random random)
    {
        var addition = new Model(model.NodeCount, model.LabelCount);
        foreach (var edge in random.GetItems([.. model.Edges], AddedEdges))
            addition.Loose.Add(edge with { To = random.Next(model.NodeCount) });
        using var draft = DraftOf(addition);
        StoreOperations.Add(FileSystems.Own, store, draft, new());
        model.Loose.AddRange(addition.Loose);
    }

    /// <summary>The nodes get the names of <see cref="Question.NodeName"/>, which have versions.</summary>
    private static GraphDraft DraftOf(Model model)
    {
        var nameless = new Model(nodeCount: 0, model.LabelCount);
        nameless.Loose.AddRange(model.Loose);
        nameless.Paths.AddRange(model.Paths);
        var draft = nameless.ToDraft();
        for (int node = 0; node < model.NodeCount; node++)
            draft.Nodes.Intern(Encoding.UTF8.GetBytes(Question.NodeName(node)));
        return draft;
    }

    private string Build(Model model, IndexOptions options, string name)
    {
        using var draft = DraftOf(model);
        StoreOperations.Build(FileSystems.Own, _folder[name], draft, options, new());
        return _folder[name];
    }

    private void AssertAnswers(string store, Model model, Question[] questions)
    {
        var edges = model.Edges.ToLookup(edge => (edge.From, edge.To));
        var checks = Array.ConvertAll(questions, question => new ReplyCheck(model, edges, question));
        int pairs = questions.Sum(question => question.Targets.Length);
        Assert.InRange(checks.Sum(check => check.PathCount), pairs / 5, 4 * pairs / 5);
        foreach (var frontEnd in frontEnds.Each)
        {
            var replies = frontEnd.Ask(store, questions);
            for (int i = 0; i < questions.Length; i++)
                checks[i].Check(frontEnd, replies[i]);
        }
    }

    private void AssertAnswersBetweenSets(string store, Model model)
    {
        var maker = new Questions(model, new(model.Loose.Count));
        SetQuestion[] questions =
        [
            .. maker.BetweenSets(Algorithms.Reach[0]),
            .. maker.BetweenSets(Algorithms.Shortest[0]),
        ];
        var checks = Array.ConvertAll(questions, question => new SetReplyCheck(model, question));
        Assert.InRange(checks.Count(check => check.HasPath), questions.Length / 4, questions.Length);
        List<double[]> rankings = [];
        foreach (var frontEnd in frontEnds.Each)
        {
            var replies = frontEnd.Ask(store, questions);
            for (int i = 0; i < questions.Length; i++)
                checks[i].Check(frontEnd, replies[i]);
            var ranked = replies.SelectMany(some => some).Where(reply => reply.Function == "top");
            rankings.Add([.. ranked.Select(reply => reply.Value)]);
        }

        // The oracle knows only the best path's value, so the front ends vouch for each other on the rest.
        Assert.All(rankings, ranking => Assert.Equal(rankings[0], ranking));
    }

    /// <summary>
    /// A section's checksum is checked at its first use, so a front end that reads the index must trip over damage to
    /// it. That <c>auto</c> also gains by it shows in the nodes that it expands.
    /// </summary>
    private void AssertUsed(string store, string plain, IndexUse use, Question question)
    {
        byte[] bytes = File.ReadAllBytes(store);
        foreach (var place in new StoreImage(bytes).Places(use.Kind.Id))
            bytes.AsSpan(place).Fill(0xA5);
        string spoiled = _folder.Write("spoiled.frx", bytes);
        foreach (var frontEnd in frontEnds.Each)
        {
            var failure = Assert.ThrowsAny<Exception>(() => frontEnd.Ask(spoiled, [question]));
            Assert.Contains("is damaged", failure.Message);
        }

        if (!question.IsAuto)
            return;
        long withoutIndex = CommandFrontEnd.Visited(plain, question, use.Command);
        Assert.InRange(CommandFrontEnd.Visited(store, question, use.Command), 0, withoutIndex / 2);
    }
}
