namespace FastReach.Arrays;

/// <summary>
/// The memory of one build. Until it is disposed it governs the arenas that its thread makes, and the threads which
/// that starts. Large blocks that do not fit lie in mapped files, which builders read and write in order. Pinned blocks
/// are those that are used at random: they stay in memory, and push the others out.
/// </summary>
internal sealed class MemoryBudget : IDisposable
{
    public const long Least = 64 << 20;

    /// <summary>For the program, the runtime's heap and the blocks that are too small to count.</summary>
    private const long Overhead = 40 << 20;

    /// <summary>One part in this many is kept for the pages of files that are in use.</summary>
    private const int FileShare = 6;

    private static readonly AsyncLocal<MemoryBudget?> s_current = new();

    private readonly Lock _lock = new();
    private readonly List<SpillableBlock> _blocks = [];
    private readonly long _bytes;
    private readonly Func<ISpillFile> _newFile;
    private readonly MappedPageEvictor _evictor;
    private bool _pinsAll;

    /// <param name="given">
    /// The most bytes. By default, half of the machine's, which pinned blocks may then pass.
    /// </param>
    /// <param name="newFile">Makes a file for a block.</param>
    public MemoryBudget(long? given, Func<ISpillFile> newFile)
    {
        _bytes = given ?? Math.Max(Least, MachineMemory.Bytes / 2);
        IsStrict = given != null;
        _newFile = newFile;
        _evictor = new(_lock, () => Math.Max(_bytes - Overhead - InMemory, _bytes / FileShare));
        s_current.Value = this;
    }

    public static MemoryBudget? Current => s_current.Value;

    /// <summary>Whether to make all threads' scratch at once. <see cref="ThreadsWithScratch"/> says why.</summary>
    public static bool WantsScratchUpFront => Current is { IsStrict: true };

    public bool IsStrict { get; }

    /// <summary>The most bytes that large blocks take in memory.</summary>
    public long Room => _bytes - Overhead - (_bytes / FileShare);

    private long InMemory => _blocks.Where(block => !block.IsInFile).Sum(block => block.Bytes);

    private long Pinned => _blocks.Where(block => block.IsPinned).Sum(block => block.Bytes);

    /// <summary>
    /// How many threads get scratch of some size. Under a given limit that does not depend on how many will run, since
    /// whether an index fits must not.
    /// </summary>
    public static int ThreadsWithScratch(long bytesEach, int threads)
    {
        const int MostUnderLimit = 8;
        const int ScratchShare = 4;
        if (Current is not { } budget)
            return threads;
        long affordable = budget.Room / ScratchShare / Math.Max(1, bytesEach);
        return (int)Math.Clamp(affordable, 1, budget.IsStrict ? MostUnderLimit : threads);
    }

    public SpillableBlock New(long bytes, bool isPinned)
    {
        lock (_lock)
        {
            var block = new SpillableBlock(this) { IsPinned = isPinned || _pinsAll };
            _blocks.Add(block);
            try
            {
                Resize(block, bytes);
                return block;
            }
            catch
            {
                Free(block);
                throw;
            }
        }
    }

    public void Resize(SpillableBlock block, long bytes)
    {
        lock (_lock)
        {
            long growth = SpillableBlock.Rounded(bytes) - block.Bytes;
            if (!block.IsInFile && growth > 0 && InMemory + growth > Room)
            {
                if (block.IsPinned)
                    MakeRoom(growth);
                else
                    block.MoveTo(_newFile());
            }

            _evictor.Forget(block.Block);
            block.Resize(block.Bytes + growth);
            if (block.IsInFile)
                _evictor.Watch(block.Block);
        }
    }

    public void Free(SpillableBlock block)
    {
        lock (_lock)
        {
            _evictor.Forget(block.Block);
            _blocks.Remove(block);
            block.Free();
        }
    }

    public bool CanPin(long growth)
    {
        lock (_lock)
            return Pinned + growth <= Room;
    }

    /// <summary>Pins every block that some work makes, for as long as it runs.</summary>
    public T Pinning<T>(Func<T> work)
    {
        if (_pinsAll)
            return work();
        _pinsAll = true;
        try
        {
            return work();
        }
        finally
        {
            _pinsAll = false;
            lock (_lock)
                _blocks.ForEach(block => block.IsPinned = false);
        }
    }

    /// <summary>Counts the pages of another mapped file, until it is forgotten.</summary>
    public void Watch(Block<byte> mapping)
    {
        lock (_lock)
            _evictor.Watch(mapping);
    }

    public void Forget(Block<byte> mapping)
    {
        lock (_lock)
            _evictor.Forget(mapping);
    }

    /// <summary>
    /// A loop that skips through the graph calls this often, since one read of a file can map 2 MiB of it.
    /// </summary>
    public void KeepUp() => _evictor.Look();

    /// <summary>Refuses pinned blocks of so many bytes together, if they pass a limit that was given.</summary>
    public void RequireRoomFor(long pinned)
    {
        if (!IsStrict || pinned <= Room)
            return;
        long needed = (pinned + Overhead) * FileShare / (FileShare - 1);
        throw OutOfMemoryErrors.Within(_bytes, needed);
    }

    public void Dispose()
    {
        s_current.Value = null;
        _evictor.Dispose();
    }

    private void MakeRoom(long growth)
    {
        RequireRoomFor(Pinned + growth);
        var movable = _blocks
            .Where(block => !block.IsPinned && !block.IsInFile)
            .OrderByDescending(block => block.Bytes);
        foreach (var block in movable.TakeWhile(_ => InMemory + growth > Room))
        {
            block.MoveTo(_newFile());
            _evictor.Watch(block.Block);
        }
    }
}
