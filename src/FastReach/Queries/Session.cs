using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Graphs;
using FastReach.Kernels;
using FastReach.Search;

namespace FastReach.Queries;

/// <summary>
/// What one thread needs to answer queries: its searchers, and a plan's constraints as bitsets. It is rented from the
/// <see cref="Engine"/>, disposing it gives it back, and the graph stays mapped meanwhile.
/// </summary>
internal sealed unsafe class Session(Engine engine) : IDisposable
{
    private const int Free = 0;
    private const int Rented = 1;

    private readonly Arena _arena = new(sparse: true);
    private readonly Dictionary<Algorithm, Searcher> _searchers = new(ReferenceEqualityComparer.Instance);
    private readonly List<Searcher> _others = [];
    private readonly Dictionary<Type, object> _kept = [];
    private Block<ulong> _labels;
    private Block<ulong> _avoided;
    private Constraints _constraints = Constraints.None;
    private PaddedFlag _state;

    public Engine Engine => engine;

    public GraphData Graph => engine.Graph;

    /// <summary>The plan in force, set by <see cref="Use"/>.</summary>
    public QueryPlan? Plan { get; private set; }

    public Searcher Searcher { get; private set; } = null!;

    public ref readonly Constraints Constraints => ref _constraints;

    /// <summary>The words of a label set.</summary>
    public int LabelWords => BitSets.Words(Graph.LabelCount + 1L);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(QueryPlan plan)
    {
        if (!ReferenceEquals(plan, Plan))
            Switch(plan);
    }

    /// <summary>Checks two ids, and searches between them under the plan in force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SearchResult Find(int from, int to, bool wantsRoute)
    {
        CheckIds(from, to);
        return Searcher.Find(from, to, _constraints, wantsRoute);
    }

    /// <summary>Checks two ids, and tells whether the plan in force allows a path between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int from, int to)
    {
        CheckIds(from, to);
        return Searcher.Reaches(from, to, _constraints);
    }

    /// <summary>The session's own instance of some state that a question needs, made at its first use.</summary>
    public T Keep<T>(Func<Session, Arena, T> create)
        where T : class
    {
        if (!_kept.TryGetValue(typeof(T), out object? state))
        {
            state = create(this, _arena);
            _kept.Add(typeof(T), state);
        }

        return (T)state;
    }

    /// <summary>Has a further searcher disposed along with the session's own.</summary>
    public T Own<T>(T searcher)
        where T : Searcher
    {
        _others.Add(searcher);
        return searcher;
    }

    /// <summary>Writes the label set of a query with labels of its own, or with none and so the plan's.</summary>
    public void FillLabels(ulong* words, ReadOnlySpan<int> own) => FillLabels(words, own, Plan!);

    public void Dispose() => Volatile.Write(ref _state.Value, Free);

    internal bool TryRent() =>
        _state.Value == Free && Interlocked.CompareExchange(ref _state.Value, Rented, Free) == Free;

    /// <summary>Waits until no thread has the session, keeps it from all others, and frees its memory.</summary>
    internal void Close()
    {
        SpinWait.SpinUntil(TryRent);
        foreach (var searcher in _searchers.Values.Concat(_others))
            searcher.Dispose();
        _arena.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckIds(int from, int to)
    {
        int nodeCount = Graph.NodeCount;
        IdChecks.CheckNode(from, nodeCount);
        IdChecks.CheckNode(to, nodeCount);
    }

    private void FillLabels(ulong* words, ReadOnlySpan<int> own, QueryPlan plan)
    {
        bool allowsAll = own.IsEmpty && plan.Labels == null;
        new Span<ulong>(words, LabelWords).Fill(allowsAll ? ulong.MaxValue : 0);

        // Bits past the last label stay clear, so that equal sets have equal words.
        int lastBit = Graph.LabelCount % 64;
        ulong upToLastBit = ulong.MaxValue >> (63 - lastBit);
        words[LabelWords - 1] &= upToLastBit;
        foreach (int label in own.IsEmpty ? plan.Labels : own)
            BitSets.Set(words, label + 1);
        foreach (int label in plan.ExcludedLabels)
            BitSets.Unset(words, label + 1);
    }

    private void Switch(QueryPlan plan)
    {
        if (!_searchers.TryGetValue(plan.Algorithm, out var searcher))
        {
            if (plan.Algorithm.UsesWeights)
                engine.CheckWeights();
            searcher = plan.Algorithm.Create(engine.Indexes);
            _searchers.Add(plan.Algorithm, searcher);
        }

        // Whatever can fail comes before the bitsets change, so that the earlier plan stays whole.
        bool avoids = plan.Avoided.Length > 0;
        if (plan.FiltersLabels && _labels.IsEmpty)
            _labels = _arena.New<ulong>(LabelWords);
        if (avoids && _avoided.IsEmpty)
            _avoided = _arena.New<ulong>(BitSets.Words(Graph.NodeCount));

        if (plan.FiltersLabels)
            FillLabels(_labels.Start, own: [], plan);
        foreach (int node in Plan?.Avoided ?? [])
            BitSets.Unset(_avoided.Start, node);
        foreach (int node in plan.Avoided)
            BitSets.Set(_avoided.Start, node);
        _constraints = new(plan.FiltersLabels ? _labels.Start : null, avoids ? _avoided.Start : null, plan.MaxHops);
        Plan = plan;
        Searcher = searcher;
    }

    /// <summary>A flag on a cache line of its own, so that threads with different sessions share no line.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 2 * CacheLine)]
    private struct PaddedFlag
    {
        private const int CacheLine = 64;

        [FieldOffset(CacheLine)]
        public int Value;
    }
}
