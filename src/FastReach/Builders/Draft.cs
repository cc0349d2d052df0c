using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Builders;

/// <summary>
/// A graph while it is read: what the readers write to. Names are UTF-8 and not empty; the readers see to that.
/// </summary>
internal sealed class Draft : IDisposable
{
    public Draft()
    {
        Nodes = new(Arena);
        Labels = new(Arena);
        Edges = new(Arena);
        Paths = new(Arena);
    }

    public Arena Arena { get; } = new();

    public NameBuilder Nodes { get; }

    public NameBuilder Labels { get; }

    public EdgeRows Edges { get; }

    public PathSetBuilder Paths { get; }

    /// <summary>Whether every edge also runs the other way.</summary>
    public bool Undirected { get; set; }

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

    public void Dispose() => Arena.Dispose();
}
