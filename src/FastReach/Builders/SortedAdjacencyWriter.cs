using FastReach.Arrays;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Writes adjacency arrays from lists that are already in order, one node after another.</summary>
internal sealed unsafe class SortedAdjacencyWriter
{
    private readonly NativeList<int> _first;
    private readonly NativeList<int> _heads;
    private readonly NativeList<int>? _labels;
    private readonly NativeList<double>? _weights;

    public SortedAdjacencyWriter(Arena arena, bool hasWeights, bool hasLabels)
    {
        _first = new(arena);
        _heads = new(arena);
        _weights = hasWeights ? new(arena) : null;
        _labels = hasLabels ? new(arena) : null;
        _first.Add(0);
    }

    /// <summary>Writes out an adjacency with its patch merged in.</summary>
    public static Adjacency Flatten(Adjacency adjacency, Arena arena, Job job)
    {
        var writer = new SortedAdjacencyWriter(arena, adjacency.HasWeights, adjacency.HasLabels);
        for (int node = 0; node < adjacency.NodeCount; node++)
        {
            if ((node & Job.Stride) == 0)
                job.Advance(node, adjacency.NodeCount);
            writer.AddMerged(adjacency.Of(node), added: default);
        }

        return writer.Finish();
    }

    /// <summary>Adds the union of two lists. An edge that is in both keeps the lesser weight.</summary>
    public void AddMerged(EdgeList old, EdgeList added)
    {
        int at = 0;
        for (int i = 0; i < added.Count; i++)
        {
            int head = added.Heads[i];
            int label = added.Label(i);
            double weight = added.Weight(i);
            int end = old.Seek(head, label);
            AddRun(old, at, end);
            at = end;
            if (old.IsAt(at, head, label))
            {
                weight = Math.Min(weight, old.Weight(at));
                at++;
            }

            _heads.Add(head);
            _weights?.Add(weight);
            _labels?.Add(label);
        }

        AddRun(old, at, old.Count);
        _first.Add(_heads.Count);
    }

    public Adjacency Finish() =>
        new(_first.Trim(), _heads.Trim(), _weights?.Trim() ?? default, _labels?.Trim() ?? default);

    private void AddRun(EdgeList edges, int start, int end)
    {
        _heads.AddRange(edges.Nodes[start..end]);
        if (_weights == null && _labels == null)
            return;
        for (int i = start; i < end; i++)
        {
            _weights?.Add(edges.Weight(i));
            _labels?.Add(edges.Label(i));
        }
    }
}
