using System.Numerics;
using FastReach.Arrays;

namespace FastReach.Reachability;

/// <summary>
/// The lists of a <see cref="TwoHopIndex"/> in one direction, while they are built. A list that has spilled has room up
/// to the next power of two, and moves when that is full.
/// </summary>
internal sealed unsafe class GrowingHubRecords(int componentCount, Arena arena)
{
    /// <summary>The most places for spilled lists, with their spare room, so that every place is an int.</summary>
    public const long SpillCap = 1 << 30;

    private const int EntriesAhead = 12;

    private readonly NativeList<int> _spill = new(arena);

    public Block<HubRecord> Records { get; } = arena.New<HubRecord>(componentCount);

    public Block<int> Spill => _spill.Items;

    /// <summary>The hubs in all the lists that have spilled.</summary>
    public long SpilledHubs { get; private set; }

    /// <summary>False if so many hubs would not do for the spilled lists. The entries before that are kept.</summary>
    public bool TryAdd(Block<HubEntry> entries, long mostSpilledHubs)
    {
        var records = Records.Start;
        long spilled = SpilledHubs;
        long last = entries.Length - 1;
        long added = 0;
        for (; added <= last; added++)
        {
            MemoryHints.Prefetch(records + entries[Math.Min(added + (2 * EntriesAhead), last)].Component);
            var later = HubRecord.PaddedHubs(records + entries[Math.Min(added + EntriesAhead, last)].Component, Spill);
            MemoryHints.Prefetch(later.Start + later.Length);
            var record = records + entries[added].Component;
            int count = HubRecord.Hubs(record, Spill).Length;
            if (count < HubRecord.Inline)
            {
                (&record->A)[count] = entries[added].Hub;
                continue;
            }

            long spilledAfter = spilled + (count == HubRecord.Inline ? count + 1 : 1);
            if (spilledAfter > mostSpilledHubs || !TryAppendToSpilled(record, count, entries[added].Hub))
                break;
            spilled = spilledAfter;
        }

        SpilledHubs = spilled;
        return added > last;
    }

    /// <summary>Moves the spilled lists, without their spare room, to one place on in an array.</summary>
    public void Pack(Block<int> packed, int start)
    {
        for (var record = Records.Start; record < Records.Start + Records.Length; record++)
        {
            if (!record->Spills)
                continue;
            HubRecord.Hubs(record, Spill).CopyTo(packed.Slice(start, record->SpillCount).Span);
            record->SpillStart = start;
            start += record->SpillCount;
        }

        _spill.Free();
    }

    private bool TryAppendToSpilled(HubRecord* record, int count, int hub)
    {
        if (count == HubRecord.Inline || BitOperations.IsPow2(count))
        {
            int start = _spill.Count;
            int room = (int)BitOperations.RoundUpToPowerOf2((uint)count + 1);
            if ((long)start + room > SpillCap)
                return false;
            var moved = _spill.Extend(room).Span;
            HubRecord.Hubs(record, Spill).CopyTo(moved);
            record->SpillStart = start;
        }

        _spill[record->SpillStart + count] = hub;
        record->SpillCount = count + 1;
        return true;
    }
}
