using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.PathCollections;

/// <summary>Writes the edges lists of a <see cref="LinkIndex"/>, one path after another.</summary>
internal sealed unsafe class LinkLists
{
    private readonly Arena _arena;
    private readonly NativeList<int> _first,
        _paths,
        _here,
        _there,
        _unsortedHere,
        _unsortedThere;
    private readonly NativeList<long> _keys;
    private readonly NativeList<bool> _isQuiet;

    public LinkLists(Arena arena)
    {
        (_arena, _first, _paths, _here, _there) = (arena, new(arena), new(arena), new(arena), new(arena));
        (_keys, _isQuiet, _unsortedHere, _unsortedThere) = (new(arena), new(arena), new(arena), new(arena));
        _first.Add(0);
    }

    private void Add(int other, int here, int there)
    {
        _paths.Add(other);
        _here.Add(here);
        _there.Add(there);
    }

    /// <summary>Adds a path's edges to the paths from <paramref name="firstOther"/> on, through links that are not too busy.</summary>
    public void AddLinks(PathIndex index, int path, int firstOther, int mostVisits)
    {
        _keys.Clear();
        _unsortedHere.Clear();
        _unsortedThere.Clear();
        var nodes = index.Paths[path];
        for (int position = 1; position < nodes.Length; position++)
        {
            var visits = index.Of(nodes[position]);
            if (visits.Count > mostVisits)
                continue;
            for (int i = MergeJoin.LowerBound(visits.Paths.Start, 0, visits.Count, firstOther); i < visits.Count; i++)
            {
                int other = visits.Paths[i];
                if (other == path || visits.Positions[i] == index.Paths[other].Length - 1)
                    continue;
                _keys.Add(((long)other << 32) | _keys.Length);
                _unsortedHere.Add(position);
                _unsortedThere.Add(visits.Positions[i]);
            }
        }

        _keys.Items.Span.Sort();
        foreach (long key in _keys.Items)
            Add((int)(key >> 32), _unsortedHere[(int)key], _unsortedThere[(int)key]);
    }

    /// <summary>The paper's mergeH: a stored list and then the added one, without the links that have grown too busy.</summary>
    public void AddMerged(PathIndex index, int path, Links stored, Links added, int mostVisits)
    {
        _isQuiet.Clear();
        foreach (int node in index.Paths[path])
            _isQuiet.Add(index.Of(node).Count <= mostVisits);
        foreach (var links in (ReadOnlySpan<Links>)[stored, added])
        {
            for (int i = 0; i < links.Count; i++)
            {
                if (_isQuiet[links.Here[i]])
                    Add(links.Paths[i], links.Here[i], links.There[i]);
            }
        }
    }

    public void EndList() => _first.Add(_paths.Count);

    public Parts ToParts(int mostVisits) =>
        new Parts()
            .AddValue(_arena, mostVisits)
            .Add(_first.Trim())
            .Add(_paths.Trim())
            .Add(_here.Trim())
            .Add(_there.Trim());
}
