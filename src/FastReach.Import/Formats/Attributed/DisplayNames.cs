using FastReach.Arrays;
using FastReach.Builders;

namespace FastReach.Import.Formats.Attributed;

/// <summary>The nodes of a file that gives each an id and perhaps a display name. Their names are settled once all have been read.</summary>
internal sealed class DisplayNames(Reading reading, Arena arena)
{
    private readonly NameBuilder _displays = new(arena);

    /// <summary>For each node, its display name's id plus one.</summary>
    private readonly NativeList<int> _displayOf = new(arena);

    public NameBuilder Ids { get; } = new(arena);

    public bool AreWanted => reading.Options.UseDisplayNames;

    public void SetDisplay(int node, ReadOnlySpan<byte> display)
    {
        if (!AreWanted)
            return;
        if (display.Length > Capacity.NameBytes)
            throw reading.Input.Error(Reading.NameTooLong);
        _displayOf.AddRepeated(0, Math.Max(0, node + 1 - _displayOf.Length));
        _displayOf[node] = display.IsEmpty ? 0 : _displays.Intern(display) + 1;
    }

    /// <summary>Adds the nodes to the draft, and returns the draft's id for each. Nodes that share a display name become <c>NAME (ID)</c>.</summary>
    public Block<int> Commit()
    {
        var (ids, displays, map) = (Ids.Texts, _displays.Texts, arena.New<int>(Ids.Count));
        _displayOf.AddRepeated(0, ids.Count - _displayOf.Length);
        var (uses, taken) = (arena.New<int>(displays.Count + 1L), new NameBuilder(arena));
        for (int node = 0; node < ids.Count && AreWanted; node++)
        {
            // A node with no display name keeps its id, which counts as one more use of that name.
            uses[_displayOf[node] != 0 ? _displayOf[node] : _displays.Find(ids[node]) + 1]++;
            if (_displayOf[node] == 0)
                taken.Intern(ids[node]);
        }

        long shared = 0;
        for (int node = 0; node < ids.Count; node++)
        {
            var name = _displayOf[node] == 0 ? ids[node] : displays[_displayOf[node] - 1];
            if (_displayOf[node] != 0 && uses[_displayOf[node]] > 1)
            {
                do name = (byte[])[.. name, .. " ("u8, .. ids[node], (byte)')'];
                while (_displays.Find(name) >= 0 || taken.Find(name) >= 0);
                taken.Intern(name);
                shared++;
            }

            map[node] = reading.Draft.Nodes.Intern(name);
        }

        reading.Note("kept apart", shared, "node", " with a shared display name, each as NAME (ID)");
        return map;
    }

    /// <summary>Adds the nodes and some edges between them to the draft.</summary>
    public void Commit(EdgeRows edges)
    {
        var map = Commit();
        for (long row = 0; row < edges.Count; row++)
            reading.Draft.Edges.Add(
                map[edges.Ends[2 * row]],
                map[edges.Ends[(2 * row) + 1]],
                edges.Weight(row),
                edges.Label(row)
            );
    }
}
