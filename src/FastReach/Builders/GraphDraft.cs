using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Builders;

/// <summary>
/// A graph while it is read: what the readers write to. Names are UTF-8 and not empty; the readers see to that.
/// </summary>
internal sealed class GraphDraft : IDisposable
{
    private readonly Dictionary<Type, object> _shared = [];

    public GraphDraft()
    {
        Notes = new(Arena);
        Nodes = new(Arena);
        Labels = new(Arena);
        Edges = new(Arena);
        Paths = new(Arena);
        Aliases = new(Arena);
    }

    public Arena Arena { get; } = new();

    public NameBuilder Nodes { get; }

    public NameBuilder Labels { get; }

    public RawEdgeList Edges { get; }

    public PathSetBuilder Paths { get; }

    public AliasListBuilder Aliases { get; }

    public InputNotesBuilder Notes { get; }

    /// <summary>The files that were read into it.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>Whether every edge also runs the other way.</summary>
    public bool Undirected { get; set; }

    /// <summary>Whether the graph gets <see cref="Views.GraphTraits.IntegerNames"/>.</summary>
    public bool HasIntegerNames { get; set; }

    /// <summary>The number by which edges carry a label: its id plus one, and 0 for an empty name.</summary>
    public int Label(ReadOnlySpan<byte> name) => name.IsEmpty ? 0 : Labels.Intern(name) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEdge(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, double weight = 1, int label = 0)
    {
        Nodes.InternInto(from, Edges.Ends);
        Nodes.InternInto(to, Edges.Ends);
        Edges.Describe(weight, label);
    }

    /// <summary>Adds a node to the path that <see cref="PathSetBuilder.End"/> will close.</summary>
    public void AddVisit(ReadOnlySpan<byte> node) => Nodes.InternInto(node, Paths.Nodes);

    /// <summary>
    /// What the readers of one format remember from one input to the next. It is made at its first use.
    /// </summary>
    public T Shared<T>()
        where T : class, new()
    {
        _shared.TryAdd(typeof(T), new T());
        return (T)_shared[typeof(T)];
    }

    public void Dispose() => Arena.Dispose();
}
