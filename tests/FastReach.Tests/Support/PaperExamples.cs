using System.Text;
using FastReach.Builders;
using FastReach.Lifecycle;
using FastReach.Queries;

namespace FastReach.Tests.Support;

/// <summary>The papers' examples name each node by one letter.</summary>
internal static class PaperExamples
{
    public static Engine OfPaths(params string[] paths)
    {
        using var draft = new GraphDraft();
        foreach (string path in paths)
        {
            foreach (char node in path)
                draft.AddVisit([(byte)node]);
            draft.Paths.End();
        }

        return new(StoreOperations.Finish(draft, new(), new()));
    }

    /// <summary>Edges are pairs of letters, apart by spaces.</summary>
    public static Engine OfEdges(string edges)
    {
        using var draft = new GraphDraft();
        foreach (string edge in edges.Split(' '))
            draft.AddEdge([(byte)edge[0]], [(byte)edge[1]]);
        return new(StoreOperations.Finish(draft, new(), new()));
    }

    public static int Id(this Engine engine, char node) => engine.Graph.Nodes.Find(node.ToString());

    public static string? Route(this Engine engine, string algorithm, char from, char to)
    {
        using var session = engine.Rent();
        session.Use(new(Algorithms.Find(Algorithms.Reach, algorithm)));
        var result = session.Find(engine.Id(from), engine.Id(to), wantsRoute: true);
        if (!result.Found)
            return null;
        int[] nodes = result.Nodes.ToArray();
        return string.Concat(nodes.Select(node => Encoding.UTF8.GetString(engine.Graph.Nodes[node])));
    }
}
