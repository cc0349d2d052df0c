using FastReach.Search;
using FastReach.Views;

namespace FastReach.ShortestPaths;

/// <summary>A few edges from all over a graph, which tell how much of it a filter takes away.</summary>
internal sealed unsafe class EdgeSample
{
    public const int Size = 64;

    private readonly (int Tail, int Head, int Label)[] _edges;

    public EdgeSample(Adjacency forward)
    {
        // The seed is fixed, so that every thread and every run chooses the same search and prints the same path.
        var random = new Random(1);
        var edges = new List<(int, int, int)>();
        for (int tries = 0; tries < 4 * Size && edges.Count < Size; tries++)
        {
            int tail = random.Next(forward.NodeCount);
            var list = forward.Of(tail);
            if (list.Count == 0)
                continue;
            int i = random.Next(list.Count);
            edges.Add((tail, list.Heads[i], list.Label(i)));
        }

        _edges = [.. edges];
    }

    public int CountRefused(in Constraints constraints)
    {
        int refused = 0;
        foreach (var (tail, head, label) in _edges)
            refused += !constraints.AllowsLabel(label) | constraints.Avoids(tail) | constraints.Avoids(head) ? 1 : 0;
        return refused;
    }
}
