using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Builders;

namespace FastReach.Import.Formats.Transit;

/// <summary>
/// Turns trips into paths such that each stretch of a path is a ride that a rider may take, and each such ride is a
/// stretch of a path. A path can be joined and left at any node, so only calls that allow both lie inside one: these
/// are the trip's trunk. A call that allows only boarding starts further paths, and one that allows only alighting ends
/// them. Those branches are written once for all trips of a route that make the same calls.
/// </summary>
internal sealed class TripWriter(PathSetBuilder paths, ImpliedEdgeLimit edgeLimit, Arena arena)
{
    private readonly NameBuilder _patterns = new(arena);
    private readonly List<int> _pattern = [];
    private readonly List<int> _trunk = [];
    private readonly List<Branch> _starts = [];
    private readonly List<Branch> _ends = [];

    public void Write(ReadOnlySpan<byte> name, int label, ReadOnlySpan<StopTime> calls)
    {
        var usable = Trim(calls);
        if (usable.IsEmpty)
        {
            WritePath(name, label, [calls[0].Node]);
            return;
        }

        Split(usable);
        WritePath(name, label, CollectionsMarshal.AsSpan(_trunk));
        bool hasBranches = _starts.Count + _ends.Count > 0;
        if (hasBranches && IsNewPattern(label, usable))
            WriteBranches(name, label);
    }

    /// <summary>The calls from the first boarding to the last alighting; none if the trip offers no ride.</summary>
    private static ReadOnlySpan<StopTime> Trim(ReadOnlySpan<StopTime> calls)
    {
        while (!calls.IsEmpty && !calls[0].MayBoard)
            calls = calls[1..];
        while (!calls.IsEmpty && !calls[^1].MayAlight)
            calls = calls[..^1];
        return calls.Length < 2 ? [] : calls;
    }

    private void Split(ReadOnlySpan<StopTime> calls)
    {
        _trunk.Clear();
        _starts.Clear();
        _ends.Clear();
        for (int position = 0; position < calls.Length; position++)
        {
            var call = calls[position];

            // Nobody could alight at the first call or board at the last, whatever they allow.
            bool isTerminus = position == 0 || position == calls.Length - 1;
            if (isTerminus || call.Access == BoardingRules.Both)
                _trunk.Add(call.Node);
            else if (call.MayBoard)
                _starts.Add(new(call.Node, position, _trunk.Count));
            else if (call.MayAlight)
                _ends.Add(new(call.Node, position, _trunk.Count));
        }
    }

    private bool IsNewPattern(int label, ReadOnlySpan<StopTime> calls)
    {
        _pattern.Clear();
        _pattern.Add(label);
        foreach (var call in calls)
        {
            _pattern.Add(call.Node);
            _pattern.Add((int)call.Access);
        }

        int known = _patterns.Count;
        return _patterns.Intern(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_pattern))) == known;
    }

    private void WriteBranches(ReadOnlySpan<byte> name, int label)
    {
        ReadOnlySpan<int> trunk = CollectionsMarshal.AsSpan(_trunk);
        foreach (var end in _ends)
            WriteBranch(name, label, [.. trunk[..end.TrunkBefore], end.Node]);
        ReadOnlySpan<Branch> laterEnds = CollectionsMarshal.AsSpan(_ends);
        foreach (var start in _starts)
        {
            WriteBranch(name, label, [start.Node, .. trunk[start.TrunkBefore..]]);
            while (!laterEnds.IsEmpty && laterEnds[0].Position < start.Position)
                laterEnds = laterEnds[1..];
            foreach (var end in laterEnds)
                WriteBranch(name, label, [start.Node, .. trunk[start.TrunkBefore..end.TrunkBefore], end.Node]);
        }
    }

    private void WriteBranch(ReadOnlySpan<byte> name, int label, ReadOnlySpan<int> nodes)
    {
        edgeLimit.CountRide(name, nodes.Length);
        bool goesNowhere = nodes.Length == 2 && nodes[0] == nodes[1];
        if (!goesNowhere)
            WritePath(name, label, nodes);
    }

    private void WritePath(ReadOnlySpan<byte> name, int label, ReadOnlySpan<int> nodes)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            paths.Nodes.Add(nodes[i]);
            paths.LabelStep(i == 0 ? 0 : label);
        }

        paths.End(name);
    }

    /// <summary>A call off the trunk, with its place among all calls and the count of trunk calls before it.</summary>
    private readonly record struct Branch(int Node, int Position, int TrunkBefore);
}
