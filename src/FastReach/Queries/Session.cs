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
    private const int Free = 0,
        Rented = 1;

    private readonly Arena _arena = new(sparse: true);
    private readonly Dictionary<Algorithm, Searcher> _searchers = new(ReferenceEqualityComparer.Instance);
    private Block<ulong> _labels,
        _avoided;
    private Constraints _constraints = Constraints.None;
    private PaddedFlag _state;

    public GraphData Graph => engine.Graph;

    /// <summary>The plan in force, set by <see cref="Use"/>.</summary>
    public Plan? Plan { get; private set; }

    public Searcher Searcher { get; private set; } = null!;

    public ref readonly Constraints Constraints => ref _constraints;

    /// <summary>Takes the nodes of the latest path.</summary>
    public PooledStack<int> Route { get; } = new();

    /// <summary>The words of a label set.</summary>
    public int LabelWords => Bits.Words(Graph.LabelCount + 1L);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(Plan plan)
    {
        if (!ReferenceEquals(plan, Plan))
            Switch(plan);
    }

    /// <summary>Writes the label set of a query with labels of its own, or with none and so those of the plan.</summary>
    public void FillLabels(ulong* words, ReadOnlySpan<int> own) =>
        FillLabels(words, own.IsEmpty ? Plan!.Labels : own, !own.IsEmpty || Plan!.Labels != null, Plan!);

    public void Dispose() => Volatile.Write(ref _state.Value, Free);

    internal bool TryRent() =>
        _state.Value == Free && Interlocked.CompareExchange(ref _state.Value, Rented, Free) == Free;

    /// <summary>Waits until no thread has the session, keeps it from all others, and frees its memory.</summary>
    internal void Close()
    {
        SpinWait.SpinUntil(TryRent);
        foreach (var searcher in _searchers.Values)
            searcher.Dispose();
        Route.Dispose();
        _arena.Dispose();
    }

    private void FillLabels(ulong* words, ReadOnlySpan<int> only, bool restricted, Plan plan)
    {
        new Span<ulong>(words, LabelWords).Fill(restricted ? 0 : ulong.MaxValue);

        // Bits past the last label stay clear, so that equal sets have equal words.
        words[LabelWords - 1] &= ulong.MaxValue >> (63 - (Graph.LabelCount & 63));
        foreach (int label in only)
            Bits.Set(words, label + 1);
        foreach (int label in plan.ExcludedLabels)
            Bits.Unset(words, label + 1);
    }

    private void Switch(Plan plan)
    {
        if (!_searchers.TryGetValue(plan.Algorithm, out var searcher))
            _searchers[plan.Algorithm] = searcher = plan.Algorithm.Create(engine.Indexes);
        bool filtersLabels = plan.Labels != null || plan.ExcludedLabels.Length > 0;
        if (filtersLabels && _labels.IsEmpty)
            _labels = _arena.New<ulong>(LabelWords);
        if (plan.Avoided.Length > 0 && _avoided.IsEmpty)
            _avoided = _arena.New<ulong>(Bits.Words(Graph.NodeCount));

        if (filtersLabels)
            FillLabels(_labels.Start, plan.Labels, plan.Labels != null, plan);
        foreach (int node in Plan?.Avoided ?? [])
            Bits.Unset(_avoided.Start, node);
        foreach (int node in plan.Avoided)
            Bits.Set(_avoided.Start, node);
        _constraints = new(
            filtersLabels ? _labels.Start : null,
            plan.Avoided.Length > 0 ? _avoided.Start : null,
            plan.MaxHops
        );
        (Plan, Searcher) = (plan, searcher);
    }

    /// <summary>A flag on a cache line of its own, so that threads that rent different sessions do not slow each other.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 128)]
    private struct PaddedFlag
    {
        [FieldOffset(64)]
        public int Value;
    }
}
