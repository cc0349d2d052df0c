using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Views;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// Visits in any order, on their way to becoming paths. Visits with the same order value keep the order of their rows.
/// </summary>
internal sealed unsafe class VisitLog(Arena arena)
{
    private readonly NativeList<Visit> _visits = new(arena);
    private int _latestPath = NameTable.Missing;
    private byte[] _latestName = [];

    public NameBuilder Paths { get; } = new(arena);

    /// <summary>The id of a path. Rows of one path mostly come together, which spares the look-up.</summary>
    public int PathOf(ReadOnlySpan<byte> name)
    {
        if (!name.SequenceEqual(_latestName))
        {
            _latestPath = Paths.Intern(name);
            _latestName = name.ToArray();
        }

        return _latestPath;
    }

    /// <summary>Adds a visit; <paramref name="label"/> is that of the step that arrives there.</summary>
    public void Add(int path, int node, int label, Int128 order)
    {
        if (_visits.Length == GraphLimits.Edges)
            throw GraphLimits.TooMany("path steps", GraphLimits.Edges);
        _visits.Add(new(order, path, node, label));
    }

    /// <summary>
    /// Adds the paths to a draft, translating nodes where a map is given. Returns how many visits repeat an order value
    /// of their path.
    /// </summary>
    public long Finish(GraphDraft draft, Block<int> nodeMap = default)
    {
        var visits = _visits.Items;
        var names = Paths.Texts;

        void Write(int path, ReadOnlySpan<int> rows)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                var visit = visits[rows[i]];
                draft.Paths.Nodes.Add(nodeMap.IsEmpty ? visit.Node : nodeMap[visit.Node]);
                draft.Paths.LabelStep(i == 0 ? 0 : visit.Label);
            }

            draft.Paths.End(names[path]);
        }

        return ForEachPath(Write);
    }

    /// <summary>The node of a visit. Visits are numbered as they are added.</summary>
    public int NodeOf(int visit) => _visits[visit].Node;

    /// <summary>
    /// Hands over each path in turn, with the numbers of its visits in order. Returns how many visits repeat an order
    /// value of their path.
    /// </summary>
    public long ForEachPath(Action<int, ReadOnlySpan<int>> take)
    {
        var visits = _visits.Items;
        var (first, rows) = GroupRowsByPath();

        int Compare(int a, int b)
        {
            int byOrder = visits[a].Order.CompareTo(visits[b].Order);
            return byOrder != 0 ? byOrder : a - b;
        }

        long repeats = 0;
        for (int path = 0; path < Paths.Count; path++)
        {
            var own = rows.Slice(first[path], first[path + 1] - first[path]).Span;
            if (!AreInOrder(visits, own))
                own.Sort(Compare);
            for (int i = 1; i < own.Length; i++)
                repeats += visits[own[i]].Order == visits[own[i - 1]].Order ? 1 : 0;
            take(path, own);
        }

        return repeats;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreInOrder(Block<Visit> visits, ReadOnlySpan<int> rows)
    {
        for (int i = 1; i < rows.Length; i++)
        {
            if (visits[rows[i - 1]].Order > visits[rows[i]].Order)
                return false;
        }

        return true;
    }

    /// <summary>A counting sort: the rows of path p are those from First[p] up to First[p + 1].</summary>
    private (Block<int> First, Block<int> Rows) GroupRowsByPath()
    {
        var visits = _visits.Items;
        var first = arena.New<int>(Paths.Count + 1L);
        var rows = arena.New<int>(visits.Length);
        foreach (var visit in visits)
            first[visit.Path + 1]++;
        Offsets.SizesToCursors(first);
        for (int row = 0; row < rows.Length; row++)
        {
            ref int cursor = ref first[visits[row].Path + 1];
            rows[cursor++] = row;
        }

        return (first, rows);
    }

    private readonly record struct Visit(Int128 Order, int Path, int Node, int Label);
}
