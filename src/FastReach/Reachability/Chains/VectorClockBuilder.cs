using System.Numerics;
using System.Runtime.Intrinsics;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Storage;
using Layout = FastReach.Reachability.Chains.VectorClockIndex.Layout;
using Record = FastReach.Reachability.Chains.VectorClockIndex.Record;

namespace FastReach.Reachability.Chains;

/// <summary>
/// Builds a <see cref="VectorClockIndex"/> in one pass from the sources to the sinks. A component's clock is the
/// greatest of its predecessors' in each cell.
/// </summary>
internal sealed unsafe class VectorClockBuilder
{
    private const int CellsPerStep = 32;

    /// <summary>Past this many chains, one clock is larger than any hub list that is worth its build.</summary>
    private const int MostChains = 1 << 14;

    private readonly Condensation _dag;
    private readonly ChainCover _cover;
    private readonly VectorClockIndex.Shape _shape;

    /// <summary>The components that an edge from another chain leads to, and so have a clock of their own.</summary>
    private readonly long _merges;

    public VectorClockBuilder(Condensation dag, ChainCover cover)
    {
        _dag = dag;
        _cover = cover;
        int rowBytes = RowBytesFor(cover.Count);
        _shape = new((int)BitOperations.RoundUpToPowerOf2((uint)rowBytes) - 1, rowBytes);
        for (int component = 0; component < dag.Count; component++)
            _merges += LeavesChain(component, dag.Backward.Neighbours(component)) ? 1 : 0;
    }

    /// <summary>The size of the index but for its bases, which are few unless clocks leap.</summary>
    public long LeastBytes => LeastBytesOf(_dag, _cover.Count, _merges);

    /// <summary>
    /// False if no cover could give an index that fits, since it needs a chain for each of some components.
    /// </summary>
    public static bool MayFit(Condensation dag, int antichain, long room) =>
        antichain <= MostChains && LeastBytesOf(dag, antichain, merges: CountJoins(dag) / 2) <= room;

    /// <summary>Null if the index would pass its room. The arena takes what is built.</summary>
    public SectionParts? TryBuild(long room, Arena arena, IndexBuild build)
    {
        if (_cover.Count > MostChains || LeastBytes > room)
            return null;
        using var scratch = new Arena();
        var records = scratch.New<Record>(_dag.Count);
        var clocks = new Clocks(_shape, _merges, arena, scratch);
        long mostBaseCells = Math.Min((room - LeastBytes) / sizeof(int), int.MaxValue / 2);

        // Row 0 of the bases and of the deltas is the clock that nothing has reached.
        var latest = scratch.New<Record>(_cover.Count);
        for (int chain = 0; chain < latest.Length; chain++)
            latest[chain] = new(Component: 0, Time: 0, BaseCell: chain, DeltaRow: 0);
        for (int component = _dag.Count - 1; component >= 0; component--)
        {
            build.Job.AdvanceAtStride(_dag.Count - component, _dag.Count);
            ref var onChain = ref latest[_cover.ChainOf[component]];
            var record = Merge(component, onChain, records, clocks) with { Component = component };
            if (clocks.Bases.Length > mostBaseCells)
                return null;
            records[component] = record;
            bool isExit = LeavesChain(component, _dag.Forward.Neighbours(component));
            onChain = isExit ? record with { Time = record.Time + 1 } : record;
        }

        var bands = FindBands(records, clocks, scratch);
        void AddOwn(SectionParts parts) =>
            parts
                .AddValue(Layout.Shape, arena, _shape)
                .Add(Layout.Records, _dag.ByNode(records, arena))
                .Add(Layout.Bases, clocks.Bases.Trim())
                .Add(Layout.Deltas, clocks.Deltas)
                .Add(Layout.Bands, _dag.ByNode(bands, arena));
        return ChainIndex.Assemble(ChainIndexForm.VectorClocks, _dag, arena, AddOwn);
    }

    private static int RowBytesFor(int chains) => (chains + CellsPerStep - 1) / CellsPerStep * CellsPerStep;

    private static long LeastBytesOf(Condensation dag, int chains, long merges)
    {
        long nodeBytes =
            ChainIndex.CommonBytes(dag) + (dag.Components.Of.Length * (sizeof(Record) + sizeof(DepthBands)));
        return nodeBytes + ((merges + 1) * RowBytesFor(chains)) + sizeof(VectorClockIndex.Shape);
    }

    /// <summary>clock[i] = min(clock[i], other[i]).</summary>
    private static void Lower(Block<int> clock, Block<int> other)
    {
        for (int at = 0; at < clock.Length; at += Vector256<int>.Count)
            Vector256.Min(Vector256.Load(clock.Start + at), Vector256.Load(other.Start + at)).Store(clock.Start + at);
    }

    /// <summary>
    /// The components with several predecessors. Most of them are merges in any cover of many chains.
    /// </summary>
    private static long CountJoins(Condensation dag)
    {
        long joins = 0;
        for (int component = 0; component < dag.Count; component++)
            joins += dag.Backward.Neighbours(component).Length > 1 ? 1 : 0;
        return joins;
    }

    /// <summary>A component reaches all from some band on if each of their clocks has passed its time.</summary>
    private Block<DepthBands> FindBands(Block<Record> records, Clocks clocks, Arena scratch)
    {
        var bandOf = DepthBands.OfComponents(_dag, scratch);
        var slowest = SlowestClocks(bandOf, records, clocks, scratch);
        var bands = scratch.New<DepthBands>(_dag.Count);
        for (int chain = 0; chain < _cover.Count; chain++)
        {
            int band = 0;
            foreach (int component in _cover[chain])
            {
                // Its own chain is reached from the next band on, whatever the clocks there say of that chain.
                band = Math.Max(band, bandOf[component] + 1);
                while (band < DepthBands.Count && slowest[band][chain] <= records[component].Time)
                    band++;
                bands[component] = new(bandOf[component], (byte)band);
            }
        }

        return bands;
    }

    /// <summary>
    /// For each band and chain, the least that a component of another chain, from that band on, has seen of it.
    /// </summary>
    private Block<int>[] SlowestClocks(Block<byte> bandOf, Block<Record> records, Clocks clocks, Arena scratch)
    {
        var slowest = new Block<int>[DepthBands.Count];
        foreach (ref var clock in slowest.AsSpan())
        {
            clock = scratch.New<int>(_shape.DeltaRowBytes);
            clock.Span.Fill(int.MaxValue);
        }

        // Clocks only rise along a chain, so its first component in each band has the least.
        for (int chain = 0; chain < _cover.Count; chain++)
        {
            int latestBand = -1;
            foreach (int component in _cover[chain])
            {
                if (bandOf[component] > latestBand)
                    Lower(slowest[bandOf[component]], clocks.ReadWithoutOwnChain(records[component]));
                latestBand = bandOf[component];
            }
        }

        for (int band = slowest.Length - 2; band >= 0; band--)
            Lower(slowest[band], slowest[band + 1]);
        return slowest;
    }

    private bool LeavesChain(int component, ReadOnlySpan<int> neighbours)
    {
        foreach (int neighbour in neighbours)
        {
            if (_cover.ChainOf[neighbour] != _cover.ChainOf[component])
                return true;
        }

        return false;
    }

    /// <summary>
    /// The record of the component before on the chain, with a new clock if another chain adds to it.
    /// </summary>
    private Record Merge(int component, Record before, Block<Record> records, Clocks clocks)
    {
        var predecessors = _dag.Backward.Neighbours(component);
        if (!LeavesChain(component, predecessors))
            return before;
        clocks.Start(before);
        foreach (int predecessor in predecessors)
        {
            if (_cover.ChainOf[predecessor] != _cover.ChainOf[component])
                clocks.TakeIn(records[predecessor]);
        }

        return clocks.Keep(before);
    }

    /// <summary>The clocks so far, and the one that is being merged, in full numbers.</summary>
    private sealed class Clocks
    {
        private readonly VectorClockIndex.Shape _shape;
        private readonly Block<int> _merged;
        private int _rows = 1;

        public Clocks(VectorClockIndex.Shape shape, long merges, Arena arena, Arena scratch)
        {
            _shape = shape;
            _merged = scratch.New<int>(shape.ChainMask + 1);
            Deltas = arena.New<byte>((merges + 1) * shape.DeltaRowBytes);
            Bases = new(arena);
            Bases.AddRange(_merged.Span);
        }

        public NativeList<int> Bases { get; }

        public Block<byte> Deltas { get; }

        public void Start(Record before)
        {
            _merged.Clear();
            RaiseTo(before);
        }

        /// <summary>A record's clock, with its own chain as if wholly seen. It lasts until the next start.</summary>
        public Block<int> ReadWithoutOwnChain(Record record)
        {
            Start(record);
            _merged[record.BaseCell & _shape.ChainMask] = int.MaxValue;
            return _merged;
        }

        /// <summary>Takes in what an exit of another chain knows, and the exit itself.</summary>
        public void TakeIn(Record exit)
        {
            RaiseTo(exit);
            ref int known = ref _merged[exit.BaseCell & _shape.ChainMask];
            known = Math.Max(known, exit.Time + 1);
        }

        /// <summary>
        /// Stores the merged clock over its chain's base, or as a new base if a byte cannot hold a step.
        /// </summary>
        public Record Keep(Record before)
        {
            int* bases = BasesOf(before);
            byte* deltas = Deltas.Start + ((long)_rows * _shape.DeltaRowBytes);
            var allBits = Vector256<uint>.Zero;
            for (int at = 0; at < _shape.DeltaRowBytes; at += CellsPerStep)
            {
                var a = Difference(_merged.Start + at, bases + at);
                var b = Difference(_merged.Start + at + 8, bases + at + 8);
                var c = Difference(_merged.Start + at + 16, bases + at + 16);
                var d = Difference(_merged.Start + at + 24, bases + at + 24);
                allBits |= a | b | c | d;
                Vector256.Narrow(Vector256.Narrow(a, b), Vector256.Narrow(c, d)).Store(deltas + at);
            }

            if (Vector256.LessThanOrEqualAll(allBits, Vector256.Create<uint>(byte.MaxValue)))
                return before with { DeltaRow = _rows++ };
            int baseCell = Bases.Count + (before.BaseCell & _shape.ChainMask);
            Bases.AddRange(_merged.Span);
            return before with { BaseCell = baseCell, DeltaRow = 0 };
        }

        private static Vector256<uint> Difference(int* cells, int* bases) =>
            (Vector256.Load(cells) - Vector256.Load(bases)).AsUInt32();

        private static void Raise(int* cells, int* bases, Vector256<uint> deltas) =>
            Vector256.Max(Vector256.Load(cells), Vector256.Load(bases) + deltas.AsInt32()).Store(cells);

        private int* BasesOf(Record record) => Bases.Items.Start + (record.BaseCell & ~_shape.ChainMask);

        /// <summary>merged[i] = max(merged[i], bases[i] + deltas[i]), over a record's clock.</summary>
        private void RaiseTo(Record record)
        {
            int* merged = _merged.Start;
            int* bases = BasesOf(record);
            byte* deltas = Deltas.Start + ((long)record.DeltaRow * _shape.DeltaRowBytes);
            for (int at = 0; at < _shape.DeltaRowBytes; at += CellsPerStep)
            {
                var (low, high) = Vector256.Widen(Vector256.Load(deltas + at));
                Raise(merged + at, bases + at, Vector256.WidenLower(low));
                Raise(merged + at + 8, bases + at + 8, Vector256.WidenUpper(low));
                Raise(merged + at + 16, bases + at + 16, Vector256.WidenLower(high));
                Raise(merged + at + 24, bases + at + 24, Vector256.WidenUpper(high));
            }
        }
    }
}
