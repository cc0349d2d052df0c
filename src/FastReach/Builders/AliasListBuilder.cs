using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

internal sealed class AliasListBuilder(Arena arena)
{
    private readonly NativeList<int> _nodes = new(arena);
    private readonly TextListBuilder _texts = new(arena);
    private readonly NativeList<byte> _entry = new(arena);

    public AliasList View => new(_nodes.Items, _texts.View);

    public void Add(int node, AliasKind kind, ReadOnlySpan<byte> text)
    {
        _entry.Clear();
        _entry.Add((byte)kind);
        _entry.AddRange(text);
        _nodes.Add(node);
        _texts.Add(_entry.Items.Span);
    }

    /// <summary>Adds aliases. If their nodes have other numbers, the map has the id here of each of those.</summary>
    public void AddAll(AliasList aliases, ReadOnlySpan<int> nodeMap = default)
    {
        for (int alias = 0; alias < aliases.Count; alias++)
        {
            int node = aliases.NodeOf(alias);
            Add(nodeMap.IsEmpty ? node : nodeMap[node], aliases.KindOf(alias), aliases.TextOf(alias));
        }
    }

    /// <summary>Adds aliases without their repeats, which an input brings each time that it is added.</summary>
    public void AddDistinct(AliasList aliases)
    {
        using var scratch = new Arena();
        var seen = new NameBuilder(scratch);
        for (int alias = 0; alias < aliases.Count; alias++)
        {
            int node = aliases.NodeOf(alias);
            _entry.Clear();
            _entry.AddRange(MemoryMarshal.AsBytes([node, (int)aliases.KindOf(alias)]));
            _entry.AddRange(aliases.TextOf(alias));
            int before = seen.Count;
            if (seen.Intern(_entry.Items.Span) == before)
                Add(node, aliases.KindOf(alias), aliases.TextOf(alias));
        }
    }
}
