using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>Paths end to end. Paths that came with additions continue the ids in a second set.</summary>
/// <param name="first">Where each path's nodes start.</param>
/// <param name="nodes">The nodes of all paths.</param>
/// <param name="labels">
/// For each visit, the label (plus one) of the step that arrives there; empty if no step has one.
/// </param>
/// <param name="names">Each path's name. A path past its end or with an empty name is known by its number.</param>
/// <param name="added">The paths that follow.</param>
internal sealed unsafe class PathSet(
    Block<int> first,
    Block<int> nodes,
    Block<int> labels,
    TextList names,
    PathSet? added = null
)
{
    public const int PartCount = Layout.Names + TextList.PartCount;

    private readonly int _own = first.Count - 1;

    public PathSet(SectionParts parts, int at = 0)
        : this(
            parts.Get(Layout.First.From(at)),
            parts.Get(Layout.Nodes.From(at)),
            parts.Get(Layout.Labels.From(at)),
            new TextList(parts, at + Layout.Names)
        ) { }

    public int Count => _own + (added?.Count ?? 0);

    public long VisitCount => nodes.Length + (added?.VisitCount ?? 0);

    public Block<int> this[int path]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => path < _own ? Own(path) : added!.Own(path - _own);
    }

    /// <summary>The number of a path's first visit among all visits.</summary>
    public long FirstVisit(int path) => path < _own ? first[path] : nodes.Length + added!.FirstVisit(path - _own);

    public int Label(int path, int position)
    {
        if (path >= _own)
            return added!.Label(path - _own, position);
        return labels.IsEmpty ? 0 : labels[first[path] + position];
    }

    public ReadOnlySpan<byte> GivenName(int path)
    {
        if (path >= _own)
            return added!.GivenName(path - _own);
        return path < names.Count ? names[path] : default;
    }

    public string Name(int path)
    {
        var given = GivenName(path);
        return given.IsEmpty ? (path + 1).ToString() : Encoding.UTF8.GetString(given);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int path, int position)
    {
        if (path < _own)
            MemoryHints.Prefetch(nodes.Start + first[path] + position);
    }

    public PathSet With(PathSet more) => new(first, nodes, labels, names, more);

    /// <summary>Adds the stored arrays, without the added paths.</summary>
    public SectionParts AddTo(SectionParts parts)
    {
        int at = parts.Count;
        parts.Add(Layout.First.From(at), first);
        parts.Add(Layout.Nodes.From(at), nodes);
        parts.Add(Layout.Labels.From(at), labels);
        names.AddTo(parts);
        return parts;
    }

    public bool HasSoundShape() =>
        Offsets.AreSound(first, nodes.Count) && (labels.IsEmpty || labels.Length == nodes.Length) && names.IsSound();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<int> Own(int path) => nodes.Slice(first[path], first[path + 1] - first[path]);

    private static class Layout
    {
        public static SectionPart<int> First => new(0);
        public static SectionPart<int> Nodes => new(1);
        public static SectionPart<int> Labels => new(2);
        public const int Names = 3;
    }
}
