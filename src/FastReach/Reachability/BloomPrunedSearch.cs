using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Kernels;

namespace FastReach.Reachability;

/// <summary>
/// One search over <see cref="BloomIndex"/>, down the ranks from the source and up them from the target. It goes in
/// waves, each from one side, which take two turns: one tests the wave's records, and one reads the lists of those that
/// pass. Every rank between a side's end and its nearest waiting one is done with, so the other side only looks for
/// those and never enters them, and the search ends when the sides have crossed.
/// A key is a rank, complemented on the target's side, so that both sides descend and share their code.
/// </summary>
internal sealed unsafe class BloomPrunedSearch(BloomIndex bloom, Arena arena)
{
    /// <summary>
    /// A side that has many times more keys than a wave takes them all, so that choosing stays linear.
    /// </summary>
    private const int MostPassedOver = 64;

    private readonly Side _source = new(arena, flip: 0);
    private readonly Side _target = new(arena, flip: ~0);
    private readonly NativeList<int> _wave = new(arena);
    private readonly VisitedRankSet _met = new(arena);
    private bool _isForward;
    private bool _isTested;

    /// <summary>The row of the pair in its block.</summary>
    public int Row { get; private set; }

    public long Visited { get; private set; }

    public void Begin(NodePair pair, int row)
    {
        Row = row;
        int source = bloom.RankOf(pair.From);
        int target = bloom.RankOf(pair.To);
        _met.Clear();
        _met.Add(source, _met.Find(source));
        _met.Add(~target, _met.Find(target));
        _source.Begin(source, bloom.Record(source));
        _target.Begin(~target, bloom.Record(target));
        ChooseWave();
    }

    /// <summary>Returns maybe while the search goes on.</summary>
    public Verdict TakeTurn<TLanes>()
        where TLanes : struct, ILanes
    {
        if (!_isTested)
        {
            TestWave<TLanes>();
            if (_wave.Count > 0)
                return Verdict.Maybe;
        }
        else if (ExpandWave())
        {
            return Verdict.Yes;
        }

        // A side with no key left has a nearest that is below all others.
        if (_source.Nearest <= ~_target.Nearest)
            return Verdict.No;
        ChooseWave();
        return Verdict.Maybe;
    }

    /// <summary>Makes a wave of the smaller side's keys in its half of the gap between the sides.</summary>
    private void ChooseWave()
    {
        _isForward = _source.Waiting.Length <= _target.Waiting.Length;
        var side = _isForward ? _source : _target;
        int passed = ~(_isForward ? _target : _source).Nearest;
        int cut = side.Nearest - ((side.Nearest - passed) / 2);
        _wave.Clear();
        side.Take(cut, passed, _wave);
        if (side.Waiting.Length > MostPassedOver * _wave.Length)
            side.Take(cut: passed + 1, passed, _wave);

        int flip = side.Flip;
        foreach (int key in _wave.Items)
            bloom.Prefetch(key ^ flip);
        _isTested = false;
    }

    /// <summary>Keeps in the wave those that may lie on a path.</summary>
    private void TestWave<TLanes>()
        where TLanes : struct, ILanes
    {
        var wave = _wave.Items;
        int kept = 0;
        for (int i = 0; i < wave.Length; i++)
        {
            int key = wave[i];
            wave[kept] = key;
            bool mayLead = _isForward
                ? bloom.MayLead<TLanes>(bloom.Record(key), _target.End)
                : bloom.MayLead<TLanes>(_source.End, bloom.Record(~key));
            kept += mayLead ? 1 : 0;
        }

        _wave.Truncate(kept);
        foreach (int key in _wave.Items)
            MemoryHints.Prefetch(bloom.Neighbours(key, _isForward).Start);
        _isTested = true;
    }

    /// <summary>Has the wave's new neighbours wait, and returns whether the other side has met one of them.</summary>
    private bool ExpandWave()
    {
        var side = _isForward ? _source : _target;
        var other = _isForward ? _target : _source;
        int flip = side.Flip;
        int passed = ~other.Nearest;
        int last = ~other.EndKey;
        var shape = bloom.Shape;
        Visited += _wave.Length;
        foreach (int expanded in _wave.Items)
        {
            var list = bloom.Neighbours(expanded, _isForward);
            for (long at = 0; at < list.Length; at += shape.KeyBytes)
            {
                int key = shape.KeyAt(list.Start + at);
                if (key < last)
                    break;
                int* cell = _met.Find(key ^ flip);
                if (*cell == ~key)
                    return true;
                if (*cell == key || key <= passed)
                    continue;
                _met.Add(key, cell);
                side.Add(key);
            }
        }

        return false;
    }

    /// <param name="arena">Holds the waiting keys.</param>
    /// <param name="flip">Turns a key into its rank, by exclusive or.</param>
    private sealed class Side(Arena arena, int flip)
    {
        private const int NoKey = int.MinValue;

        public int Flip => flip;

        public int EndKey { get; private set; }

        public BloomRecord* End { get; private set; }

        /// <summary>The keys that have been met, and not yet tested.</summary>
        public NativeList<int> Waiting { get; } = new(arena);

        /// <summary>The greatest waiting key.</summary>
        public int Nearest { get; private set; }

        public void Begin(int key, BloomRecord* record)
        {
            EndKey = key;
            End = record;
            Nearest = NoKey;
            Waiting.Clear();
            Add(key);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int key)
        {
            Waiting.Add(key);
            Nearest = Math.Max(Nearest, key);
        }

        /// <summary>
        /// Moves the keys at or above a cut to a wave, and drops those that the other side has passed.
        /// </summary>
        public void Take(int cut, int passed, NativeList<int> wave)
        {
            // To avoid a branch, each key is written to both lists, and counted where it belongs.
            var waiting = Waiting.Items;
            long before = wave.Length;
            int* taken = wave.Extend(waiting.Length).Start;
            int takenCount = 0;
            int kept = 0;
            int nearest = NoKey;
            for (int i = 0; i < waiting.Length; i++)
            {
                int key = waiting[i];
                int isTaken = key >= cut ? 1 : 0;
                int isKept = (key > passed ? 1 : 0) & ~isTaken;
                taken[takenCount] = key;
                takenCount += isTaken;
                waiting[kept] = key;
                kept += isKept;
            }

            for (int i = 0; i < kept; i++)
                nearest = Math.Max(nearest, waiting[i]);
            wave.Truncate(before + takenCount);
            Waiting.Truncate(kept);
            Nearest = nearest;
        }
    }
}
