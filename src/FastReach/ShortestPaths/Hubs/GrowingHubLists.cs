using System.Numerics;
using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Kernels;
using FastReach.Storage;

namespace FastReach.ShortestPaths.Hubs;

/// <summary>The lists of <see cref="CostHubIndex"/> while they are built, and their packing.</summary>
internal sealed unsafe class GrowingHubLists<TCost>(IndexBuild build, int listCount, Arena scratch)
    where TCost : unmanaged
{
    /// <summary>
    /// An index that passes its budget is built on up to this size, so that its refusal can give the size.
    /// </summary>
    private const long MostBytesMeasured = 256 << 20;

    /// <summary>Progress is reported, and the size checked, once in so many entries.</summary>
    private const int EntriesPerCheck = 1 << 16;

    private const int CacheLine = 64;

    /// <summary>Most tests end within these. The processor fetches the rest of a longer one unasked.</summary>
    private const int LinesPrefetched = 6;

    private readonly Block<Place> _places = scratch.New<Place>(listCount);
    private readonly NativeList<Entry> _pool = new(scratch);

    /// <summary>Every entry's next node, in the order of their coming. The searches never read these.</summary>
    private readonly NativeList<Way> _ways = new(scratch);
    private long _blocks;
    private long _nextCheck;

    private long Bytes
    {
        get
        {
            long entryBytes = sizeof(int) + sizeof(int) + sizeof(TCost);
            return (sizeof(int) * (listCount + 2L)) + (_blocks * HubCostJoin.BlockLength * entryBytes);
        }
    }

    /// <summary>A view that lasts until the next entry is added.</summary>
    public Block<Entry> this[int list]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_pool.Items.Start + _places[list].Start, _places[list].Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlace(int list) => MemoryHints.Prefetch(_places.Start + list);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchList(int list)
    {
        var bytes = this[list].As<byte>();
        for (int line = 0; line < LinesPrefetched; line++)
            MemoryHints.Prefetch(bytes.Start + Math.Min(line * CacheLine, bytes.Length));
    }

    /// <summary>A list has room up to the next power of two, and moves when that is full.</summary>
    public void Append(int list, Entry entry, int nextNode)
    {
        ref var place = ref _places[list];
        if (place.Count % HubCostJoin.BlockLength == 0)
        {
            _blocks++;
            if (place.Count == 0 || BitOperations.IsPow2(place.Count))
            {
                var moved = _pool.Extend(Math.Max(HubCostJoin.BlockLength, 2L * place.Count));
                this[list].CopyTo(moved);
                place.Start = _pool.Length - moved.Length;
            }
        }

        _pool[place.Start + place.Count] = entry;
        place.Count++;
        _ways.Add(new(list, nextNode));
    }

    /// <summary>Reports progress now and then, and refuses lists that have grown far past the budget.</summary>
    public void Check(int hubsDone, int hubCount)
    {
        if (_ways.Length < _nextCheck)
            return;
        _nextCheck = _ways.Length + EntriesPerCheck;
        build.Job.Advance(hubsDone, hubCount);
        if (Bytes > MostBytesMeasured)
            build.Claim(Bytes, exact: false);
    }

    public SectionParts Pack(int firstInList, TCost padding)
    {
        build.Claim(Bytes);
        if (_blocks > int.MaxValue)
            throw new IndexRefusedException("would have more entries than an index can hold");
        var firstBlock = build.Arena.New<int>(listCount + 1L);
        var hubs = build.Arena.NewLines<int>(_blocks * HubCostJoin.BlockLength, out _);
        var costs = build.Arena.NewLines<TCost>(hubs.Length, out _);
        long end = 0;
        for (int list = 0; list < listCount; list++)
        {
            var entries = this[list];
            for (int i = 0; i < entries.Length || i % HubCostJoin.BlockLength != 0; i++)
            {
                var entry = i < entries.Length ? entries[i] : new(HubCostJoin.NoHub, padding);
                hubs[end] = entry.Hub;
                costs[end] = entry.Cost;
                end++;
            }

            firstBlock[list + 1] = (int)(end / HubCostJoin.BlockLength);
        }

        _pool.Free();
        bool isWhole = typeof(TCost) == typeof(uint);
        return new SectionParts()
            .AddValue(CostHubIndex.Layout.FirstInList, build.Arena, firstInList)
            .Add(CostHubIndex.Layout.FirstBlock, firstBlock)
            .Add(CostHubIndex.Layout.Hubs, hubs)
            .Add(CostHubIndex.Layout.NextNodes, PackNextNodes(firstBlock, hubs.Length))
            .Add(CostHubIndex.Layout.WholeCosts, isWhole ? costs.As<uint>() : default)
            .Add(CostHubIndex.Layout.Costs, isWhole ? default : costs.As<double>());
    }

    private Block<int> PackNextNodes(Block<int> firstBlock, long entryCount)
    {
        var nextNodes = build.Arena.New<int>(entryCount);
        var filled = scratch.New<int>(listCount);
        for (long i = 0; i < _ways.Length; i++)
        {
            var (list, nextNode) = _ways[i];
            nextNodes[((long)firstBlock[list] * HubCostJoin.BlockLength) + filled[list]] = nextNode;
            filled[list]++;
        }

        return nextNodes;
    }

    /// <summary>A hub, by rank, and the cost between it and the list's node.</summary>
    public readonly record struct Entry(int Hub, TCost Cost);

    /// <summary>Where one list lies in the pool.</summary>
    private record struct Place(long Start, int Count);

    private readonly record struct Way(int List, int NextNode);
}
