using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.PathCollections;

/// <summary>Writes the edges lists of a <see cref="HIndex"/>, one path after another.</summary>
internal sealed unsafe class HIndexListWriter
{
    private readonly Arena _arena;
    private readonly NativeList<int> _first;
    private readonly NativeList<int> _paths;
    private readonly NativeList<int> _here;
    private readonly NativeList<int> _there;
    private readonly NativeList<int> _unsortedHere;
    private readonly NativeList<int> _unsortedThere;
    private readonly NativeList<long> _keys;
    private readonly NativeList<bool> _isQuiet;

    public HIndexListWriter(Arena arena)
    {
        _arena = arena;
        _first = new(arena);
        _paths = new(arena);
        _here = new(arena);
        _there = new(arena);
        _unsortedHere = new(arena);
        _unsortedThere = new(arena);
        _keys = new(arena);
        _isQuiet = new(arena);
        _first.Add(0);
    }

    /// <summary>
    /// Adds a path's edges to the paths from <paramref name="firstOther"/> on, through links that are not too busy.
    /// </summary>
    public void AddLinks(PIndex index, int path, int firstOther, int mostVisits)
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
            int firstVisit = MergeJoin.LowerBound(visits.Paths.Start, 0, visits.Count, firstOther);
            for (int i = firstVisit; i < visits.Count; i++)
            {
                int other = visits.Paths[i];
                if (other == path || visits.Positions[i] == index.Paths[other].Length - 1)
                    continue;
                _keys.Add(KeyOf(other, _keys.Length));
                _unsortedHere.Add(position);
                _unsortedThere.Add(visits.Positions[i]);
            }
        }

        _keys.Items.Span.Sort();
        foreach (long key in _keys.Items)
            Add(OtherOf(key), _unsortedHere[EntryOf(key)], _unsortedThere[EntryOf(key)]);
    }

    /// <summary>
    /// The paper's mergeH: a stored list and then the added one, without the links that have grown too busy.
    /// </summary>
    public void AddMerged(PIndex index, int path, HIndexLinks stored, HIndexLinks added, int mostVisits)
    {
        _isQuiet.Clear();
        foreach (int node in index.Paths[path])
            _isQuiet.Add(index.Of(node).Count <= mostVisits);
        AddQuiet(stored);
        AddQuiet(added);
    }

    public void EndList() => _first.Add(_paths.Count);

    public SectionParts ToParts(int mostVisits) =>
        new SectionParts()
            .AddValue(HIndex.Layout.MostVisits, _arena, mostVisits)
            .Add(HIndex.Layout.First, _first.Trim())
            .Add(HIndex.Layout.Paths, _paths.Trim())
            .Add(HIndex.Layout.Here, _here.Trim())
            .Add(HIndex.Layout.There, _there.Trim());

    /// <summary>
    /// A number that sorts by the other path, in its high half, and then by the unsorted entry's place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long KeyOf(int other, long entry) => ((long)other << 32) | entry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OtherOf(long key) => (int)(key >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EntryOf(long key) => (int)key;

    private void AddQuiet(HIndexLinks links)
    {
        for (int i = 0; i < links.Count; i++)
        {
            if (_isQuiet[links.Here[i]])
                Add(links.Paths[i], links.Here[i], links.There[i]);
        }
    }

    private void Add(int other, int here, int there)
    {
        _paths.Add(other);
        _here.Add(here);
        _there.Add(there);
    }
}
