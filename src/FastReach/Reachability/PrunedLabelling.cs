using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Threads;

namespace FastReach.Reachability;

/// <summary>The time that hub lists may take to build, in edges read.</summary>
/// <param name="Given">What they may take from the start.</param>
/// <param name="Earned">What they may take besides, in proportion to the hubs that are finished.</param>
internal readonly record struct WorkLimit(long Given, long Earned = 0);

/// <summary>
/// Pruned landmark labelling (Yano et al., 2013) on all cores. Each hub in turn searches both ways, and joins the list
/// of each component that no earlier hub already joins it with. The hubs of a batch search side by side, and see only
/// the lists of earlier batches. That leaves a few entries too many, but none too few, and the same on any number of
/// threads. Invariant: after each batch, the lists know of every path through a hub so far.
/// </summary>
internal abstract class PrunedLabelling(Condensation dag, IndexBuild build) : IDisposable
{
    /// <summary>
    /// A batch adds one hub for so many earlier ones, so few of its hubs would have pruned each other.
    /// </summary>
    private const int EarlierHubsPerNew = 16;

    /// <summary>A few milliseconds: enough for the threads to wait little for each other.</summary>
    private const long BatchWork = 1 << 18;

    /// <summary>A batch that takes more is dropped, and its hubs are taken in smaller ones.</summary>
    private const long MostBatchWork = 4 * BatchWork;

    /// <summary>A batch of so few hubs may take any work.</summary>
    private const int SmallBatch = 4;

    /// <summary>Enough in each direction to keep the threads even.</summary>
    private const int MostPieces = 64;

    /// <summary>The side of a team's loop that searches forward, and adds to the in-lists.</summary>
    private const int ForwardSide = 0;

    private readonly List<HubSearch> _searches = [];
    private long _work;

    protected Condensation Dag => dag;

    protected IndexBuild Build => build;

    protected Arena Scratch { get; } = new();

    /// <summary>How many more entries the lists could take at most.</summary>
    protected abstract long EntriesLeft { get; }

    public void Dispose() => Scratch.Dispose();

    /// <summary>Makes the state of one thread.</summary>
    protected abstract HubSearch NewSearch();

    /// <summary>Whether the lists of both directions have room for so many more entries, wherever those fall.</summary>
    protected abstract bool SurelyFit(long entries);

    /// <summary>
    /// Adds entries to the in-lists or the out-lists, and returns false if they do not fit. Entries that surely fit are
    /// added in both directions at once.
    /// </summary>
    protected abstract bool TryAdd(Block<HubEntry> entries, bool toInLists);

    /// <summary>
    /// Takes hubs from one rank on, while room and time last. Returns the first rank that is not done.
    /// </summary>
    protected int AddHubs(int firstRank, int hubCount, WorkLimit limit)
    {
        long bytesEach = HubSearch.BytesPerComponent * dag.Count;
        int threads = Math.Min(dag.Threads, MemoryBudget.ThreadsWithScratch(bytesEach, dag.Threads));
        while (_searches.Count < threads)
            _searches.Add(NewSearch());
        int rank = firstRank;
        WorkerTeam.Run(threads, team => rank = AddBatches(firstRank, hubCount, limit, team));
        return rank;
    }

    private int AddBatches(int rank, int hubCount, WorkLimit limit, WorkerTeam team)
    {
        int size = SmallBatch;
        while (rank < hubCount)
        {
            build.Job.Advance(rank, hubCount);
            size = Math.Min(size, Math.Min(hubCount - rank, 1 + (rank / EarlierHubsPerNew)));
            long workBefore = _work;
            long mostWork = limit.Given + (long)((double)limit.Earned * (rank + size) / hubCount);
            long mostInBatch = size > SmallBatch ? Math.Min(mostWork, workBefore + MostBatchWork) : mostWork;
            if (SearchBatch(rank, rank + size, mostInBatch, team) is { } found)
            {
                if (!TryAddBatch(found, team))
                    break;
                rank += size;
                double growth = Math.Min(2, (double)BatchWork / (1 + _work - workBefore));
                size = Math.Max(SmallBatch, (int)(size * growth));
                continue;
            }

            if (mostInBatch == mostWork)
                break;

            // These hubs open up a part of the graph that no earlier one prunes, and there each must prune the next.
            _work = mostInBatch;
            size = SmallBatch;
        }

        return rank;
    }

    /// <summary>
    /// What the pieces of each side found; null if the batch passes a limit. It is then dropped whole, so it does not
    /// matter which thread sees that first.
    /// </summary>
    private HubSearch.Findings[][]? SearchBatch(int begin, int end, long mostWork, WorkerTeam team)
    {
        int pieces = Math.Min(end - begin, MostPieces);
        HubSearch.Findings[][] found = [new HubSearch.Findings[pieces], new HubSearch.Findings[pieces]];
        long entriesLeft = EntriesLeft;
        bool IsPastALimit() => Volatile.Read(ref _work) > mostWork || Volatile.Read(ref entriesLeft) < 0;
        int RankAt(int piece) => begin + (int)((long)(end - begin) * piece / pieces);
        void Search(int thread, int side, int piece)
        {
            if (IsPastALimit())
                return;
            long workLeft = mostWork - Volatile.Read(ref _work);
            var findings = _searches[thread].Run(RankAt(piece), RankAt(piece + 1), side == ForwardSide, workLeft);
            found[side][piece] = findings;
            Interlocked.Add(ref _work, findings.Work);
            Interlocked.Add(ref entriesLeft, -findings.Count);
        }

        _searches.ForEach(search => search.ClearEntries());
        team.ForEach(pieces, Search);
        return IsPastALimit() ? null : found;
    }

    private bool TryAddBatch(HubSearch.Findings[][] found, WorkerTeam team)
    {
        // No later hub enters an earlier one's component, so a hub's entry in its own list is the last there.
        bool TryAddSide(int side) =>
            found[side].All(findings => TryAdd(findings.ToOthers, toInLists: side == ForwardSide))
            && found[1 - side].All(findings => TryAdd(findings.ToOwn, toInLists: side == ForwardSide));

        if (!SurelyFit(found.Sum(side => side.Sum(findings => findings.Count))))
            return TryAddSide(0) && TryAddSide(1);
        bool[] isAdded = new bool[WorkerTeam.Sides];
        team.ForEach(piecesPerSide: 1, (_, side, _) => isAdded[side] = TryAddSide(side));
        return isAdded[0] && isAdded[1];
    }
}
