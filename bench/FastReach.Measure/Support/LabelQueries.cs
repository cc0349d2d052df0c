using FastReach.Graphs;
using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Measure.Support;

/// <summary>
/// Makes and times label-constrained queries. The engine's set of labels keeps bit 0 for edges with no label, so a
/// label's bit is one higher there than in a <see cref="PeerQuery"/>.
/// </summary>
internal static unsafe class LabelQueries
{
    private const int WalkTries = 40;

    /// <summary>
    /// Queries with a quarter, half or three quarters of the labels: true ones end a random walk, false ones are random
    /// pairs.
    /// </summary>
    public static PeerQuery[][] TrueAndFalse(Engine engine, int count)
    {
        var graph = engine.Graph;
        var random = new Random(9);
        using var search = new BidirectionalBfs(graph);
        List<PeerQuery> yes = [];
        List<PeerQuery> no = [];
        while (yes.Count < count || no.Count < count)
        {
            int from = random.Next(graph.NodeCount);
            int to = random.Next(graph.NodeCount);
            ulong labels = RandomLabels(random, graph.LabelCount);
            if (no.Count < count && !search.Reaches(from, to, Constraints.None.WithLabels(&labels)))
                no.Add(new(from, to, ToPeerLabels(labels)));
            if (yes.Count == count)
                continue;
            int end = RandomWalk(random, graph, from, labels);
            if (end != from)
                yes.Add(new(from, end, ToPeerLabels(labels)));
        }

        return [yes.ToArray(), no.ToArray()];
    }

    public static TimedAnswers Ask(Engine engine, string algorithm, PeerQuery[] queries)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Reach, algorithm)));
        NodePair[] pairs = [.. queries.Select(query => new NodePair(query.From, query.To))];
        ulong[] labels = [.. queries.Select(query => ToEngineLabels(query.Labels))];
        bool[] found = new bool[pairs.Length];
        double seconds = Timing.Best(() =>
        {
            fixed (ulong* words = labels)
                session.Searcher.AnswerAll(pairs, found, Constraints.None, new LabelSetsByRow(words, 1));
        });
        return new(seconds / pairs.Length, [.. found.Select(yes => yes ? TimedAnswers.Yes : TimedAnswers.No)]);
    }

    private static ulong RandomLabels(Random random, int labelCount)
    {
        int quarters = random.Next(1, 4);
        ulong size = (ulong)Math.Max(1, labelCount * quarters / 4);
        ulong labels = 0;
        while (ulong.PopCount(labels) < size)
            labels |= ToEngineLabels(1L << random.Next(labelCount));
        return labels;
    }

    /// <summary>Where a walk ends that draws edges at random, and follows those with an allowed label.</summary>
    private static int RandomWalk(Random random, GraphData graph, int from, ulong labels)
    {
        int node = from;
        for (int tries = 0; tries < WalkTries; tries++)
        {
            var edges = graph.Forward.Of(node);
            if (edges.Count == 0)
                break;
            int edge = random.Next(edges.Count);
            bool isAllowed = ((labels >> edges.Label(edge)) & 1) != 0;
            if (isAllowed)
                node = edges.Heads[edge];
        }

        return node;
    }

    private static long ToPeerLabels(ulong labels) => (long)(labels >> 1);

    private static ulong ToEngineLabels(long labels) => (ulong)labels << 1;
}
