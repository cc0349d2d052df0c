using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Collects paths: add a path's visits to <see cref="Nodes"/>, then end it.</summary>
internal sealed class PathSetBuilder
{
    private readonly NativeList<int> _first;
    private readonly NativeList<int> _labels;
    private readonly TextListBuilder _names;

    public PathSetBuilder(Arena arena)
    {
        _first = new(arena);
        _labels = new(arena);
        _names = new(arena);
        Nodes = new(arena);
        _first.Add(0);
    }

    public NativeList<int> Nodes { get; }

    public int Count => _first.Count - 1;

    /// <summary>A view that lasts until the next visit is added.</summary>
    public PathSet View => new(_first.Items, Nodes.Items, _labels.Items, _names.View);

    /// <summary>Labels the step that arrives at the latest visit.</summary>
    public void LabelStep(int label)
    {
        if (label == 0)
            return;
        _labels.AddRepeated(0, Nodes.Length - 1 - _labels.Length);
        _labels.Add(label);
    }

    public void End(ReadOnlySpan<byte> name = default)
    {
        if (Nodes.Length > GraphLimits.Edges)
            throw GraphLimits.TooMany("path steps", GraphLimits.Edges);
        if (_labels.Length > 0)
            _labels.AddRepeated(0, Nodes.Length - _labels.Length);
        if (!name.IsEmpty)
        {
            while (_names.Count < Count)
                _names.Add([]);
            _names.Add(name);
        }

        _first.Add(Nodes.Count);
    }

    /// <summary>Copies a set's paths, translating its nodes and labels where maps are given.</summary>
    public void AddAll(PathSet paths, Block<int> nodeMap = default, Block<int> labelMap = default)
    {
        for (int path = 0; path < paths.Count; path++)
        {
            var visits = paths[path];
            for (int i = 0; i < visits.Length; i++)
            {
                Nodes.Add(nodeMap.IsEmpty ? visits[i] : nodeMap[visits[i]]);
                int label = paths.Label(path, i);
                LabelStep(labelMap.IsEmpty ? label : labelMap[label]);
            }

            End(paths.GivenName(path));
        }
    }

    /// <summary>Adds each step of the paths from <paramref name="start"/> on as an edge of weight 1.</summary>
    public void AddStepsTo(RawEdgeList rows, int start = 0)
    {
        var paths = View;
        for (int path = start; path < paths.Count; path++)
        {
            var visits = paths[path];
            for (int i = 1; i < visits.Length; i++)
                rows.Add(visits[i - 1], visits[i], weight: 1, paths.Label(path, i));
        }
    }
}
