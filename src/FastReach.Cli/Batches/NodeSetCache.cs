using FastReach.Graphs;
using FastReach.Views;

namespace FastReach.Cli.Batches;

/// <summary>
/// Remembers, for one thread, what the names in a batch stand for. A pattern costs a pass over all names.
/// </summary>
internal sealed class NodeSetCache(GraphData graph, bool arePatterns)
{
    /// <summary>It starts anew when its sets and names take about this much.</summary>
    private const long MostBytes = 32 << 20;
    private const int BytesPerEntry = 100;

    private readonly Dictionary<NameKey, (byte[] Name, int[] Nodes)> _sets = [];
    private long _bytes;

    public int[] Find(NameKey key, ReadOnlySpan<byte> name)
    {
        if (_sets.TryGetValue(key, out var known) && (key.IsWholeName || name.SequenceEqual(known.Name)))
            return known.Nodes;
        if (_bytes > MostBytes)
        {
            _sets.Clear();
            _bytes = 0;
        }

        int[] nodes = graph.Finder.Find(name, arePatterns);
        _sets[key] = (name.ToArray(), nodes);
        _bytes += BytesPerEntry + name.Length + ((long)nodes.Length * sizeof(int));
        return nodes;
    }
}
