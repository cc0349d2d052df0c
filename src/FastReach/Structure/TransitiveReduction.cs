using FastReach.Arrays;
using FastReach.Kernels;
using FastReach.Views;

namespace FastReach.Structure;

/// <summary>
/// The transitive reduction of the condensation: an edge is needless if a longer path joins its ends. That is found
/// by plain search from a component that reaches little, and otherwise in a <see cref="BitParallelClosure"/>.
/// </summary>
internal sealed unsafe class TransitiveReduction
{
    private readonly Block<int> _componentOf;
    private readonly Adjacency _dag;

    /// <summary>For each edge between components, by its number.</summary>
    private readonly Block<bool> _isNeedless;

    public TransitiveReduction(FilteredSubgraph graph, ClosureBatches batches)
    {
        _componentOf = graph.Components.Of;
        _dag = graph.Condense();
        _isNeedless = graph.Arena.New<bool>(_dag.EdgeCount);
        graph.Job.Begin("finding the transitive reduction");
        using var scratch = new Arena();
        var smallClosures = new SmallClosureSearch(_dag, scratch);
        var large = new NativeList<int>(scratch);
        for (int component = 0; component < _dag.NodeCount; component++)
        {
            graph.Job.AdvanceAtStride(component, total: 0);
            var heads = _dag.Neighbours(component);
            bool isSmall = smallClosures.TryFind(component, out _);
            if (!isSmall && heads.Length > 1)
                large.Add(component);
            for (int i = 0; i < heads.Length && isSmall; i++)
                _isNeedless[_dag.FirstNumber(component) + i] = smallClosures.HasLongerPath(heads[i]);
        }

        batches.Run(
            _dag,
            ascends: false,
            large.Items,
            scratch,
            (batch, _) => new Marker(_dag, _isNeedless, batch, scratch)
        );
    }

    /// <summary>
    /// Whether to keep an edge. Of those between the same two components, it keeps the first that it is asked about.
    /// </summary>
    public bool Keeps(int from, int to)
    {
        int component = _componentOf[from];
        if (component == _componentOf[to])
            return true;
        long edge = _dag.FirstNumber(component) + _dag.Of(component).Seek(_componentOf[to]);
        bool isNeeded = !_isNeedless[edge];
        _isNeedless[edge] = true;
        return isNeeded;
    }

    /// <summary>
    /// Sets a source's bit at each of its heads only when that head comes. If the bit is there already, it has come by
    /// a longer path.
    /// </summary>
    private sealed class Marker(Adjacency dag, Block<bool> isNeedless, BitParallelClosure batch, Arena arena)
        : IBatchWorker
    {
        private readonly NativeList<int> _heads = new(arena);
        private readonly NativeList<(int Number, int Bit)> _edges = new(arena);

        public void Run(ReadOnlySpan<int> sources)
        {
            ListEdges(sources);

            // Components come from the highest down, and nothing below the lowest head matters.
            int next = _heads.Count - 1;
            while (batch.TryTake(out int component))
            {
                ulong* row = batch.RowOf(component);
                for (; next >= 0 && _heads[next] == component; next--)
                {
                    isNeedless[_edges[next].Number] = BitSets.Has(row, _edges[next].Bit);
                    BitSets.Set(row, _edges[next].Bit);
                }

                if (next >= 0)
                    batch.Pass(component);
                else
                    batch.Drop(component);
            }
        }

        /// <summary>Lists the sources' edges by their heads.</summary>
        private void ListEdges(ReadOnlySpan<int> sources)
        {
            _heads.Clear();
            _edges.Clear();
            for (int bit = 0; bit < sources.Length; bit++)
            {
                var heads = dag.Neighbours(sources[bit]);
                _heads.AddRange(heads);
                for (int i = 0; i < heads.Length; i++)
                {
                    _edges.Add(((int)dag.FirstNumber(sources[bit]) + i, bit));
                    batch.Wake(heads[i]);
                }
            }

            _heads.Items.Span.Sort(_edges.Items.Span);
        }
    }
}
