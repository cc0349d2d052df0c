using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Views;

namespace FastReach.Additions;

/// <summary>
/// Maps the ids that each addition gives its names to those of the whole graph, where a new name continues the stored
/// ids. A map lasts until the next one is made.
/// </summary>
internal sealed class AdditionIdMap(NameTable stored, Arena arena)
{
    private readonly NameBuilder _added = new(arena);
    private readonly NativeList<int> _map = new(arena);

    public NameTable AllNames => stored.With(_added.Table);

    public Block<int> MapNodes(TextList names)
    {
        _map.Clear();
        for (int i = 0; i < names.Count; i++)
            _map.Add(Intern(names[i]));
        return _map.Items;
    }

    /// <summary>Maps labels as edges carry them: the id plus one, and 0 for none.</summary>
    public Block<int> MapLabels(TextList names)
    {
        _map.Clear();
        _map.Add(0);
        for (int i = 0; i < names.Count; i++)
            _map.Add(Intern(names[i]) + 1);
        return _map.Items;
    }

    private int Intern(ReadOnlySpan<byte> name)
    {
        int id = stored.Find(name);
        return id != NameTable.Missing ? id : stored.Count + _added.Intern(name);
    }
}
