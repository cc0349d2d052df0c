using System.Runtime.InteropServices;

namespace FastReach.Arrays;

/// <summary>
/// Owns blocks of native memory and frees them together. Pages take memory only once they are touched. In an arena that
/// is made under a <see cref="MemoryBudget"/>, that decides where each large block lies.
/// </summary>
/// <param name="sparse">
/// True for search state, of which a query touches little, so that it is not held against the machine's memory.
/// </param>
internal sealed unsafe class Arena(bool sparse = false) : IDisposable
{
    /// <summary>Wherever a block of this size starts, it holds a whole huge page.</summary>
    private const long Large = 4 << 20;

    /// <summary>Each block by its address.</summary>
    private readonly Dictionary<nint, Owned> _blocks = [];
    private readonly MemoryBudget? _budget = sparse ? null : MemoryBudget.Current;

    /// <summary>Allocates a zeroed block.</summary>
    public Block<T> New<T>(long length)
        where T : unmanaged
    {
        if (length == 0)
            return default;
        return new((T*)Reallocate(old: 0, length * sizeof(T), isPinned: false), length);
    }

    /// <summary>
    /// A block that is used at random, and so must not lie in a file. Other blocks may move to files to make room, so
    /// no other thread may be writing to those.
    /// </summary>
    public Block<T> NewPinned<T>(long length)
        where T : unmanaged =>
        length == 0 ? default : new((T*)Reallocate(old: 0, length * sizeof(T), isPinned: true), length);

    /// <summary>Lets a pinned block move to a file.</summary>
    public void Unpin<T>(Block<T> block)
        where T : unmanaged
    {
        lock (_blocks)
            _blocks.GetValueOrDefault((nint)block.Start).Pages?.IsPinned = false;
    }

    /// <summary>Whether the budget allows for pinning so many more bytes.</summary>
    public bool CanPin(long growth) => _budget?.CanPin(growth) ?? true;

    /// <summary>
    /// A zeroed block that starts a cache line, so that its items straddle no more of them than they must. It
    /// lies inside <paramref name="room"/>, which is what can be freed.
    /// </summary>
    public Block<T> NewLines<T>(long length, out Block<byte> room)
        where T : unmanaged
    {
        const int Alignment = 64;
        room = New<byte>((length * sizeof(T)) + Alignment);
        long skipped = -(long)room.Start & (Alignment - 1);
        return new((T*)(room.Start + skipped), length);
    }

    public Block<T> Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var block = New<T>(items.Length);
        items.CopyTo(block.Span);
        return block;
    }

    /// <summary>Moves a block to a new length. What it gains is not zeroed.</summary>
    public Block<T> Resize<T>(Block<T> block, long length)
        where T : unmanaged
    {
        if (length > 0)
            return new((T*)Reallocate((nint)block.Start, length * sizeof(T), isPinned: false), length);
        Free(block);
        return default;
    }

    public void Free<T>(Block<T> block)
        where T : unmanaged
    {
        lock (_blocks)
        {
            if (_blocks.Remove((nint)block.Start, out var owned))
                Release((nint)block.Start, owned);
        }
    }

    /// <summary>Takes over every block of another arena.</summary>
    public void Absorb(Arena other)
    {
        lock (_blocks)
        {
            foreach (var (address, owned) in other._blocks)
                _blocks.Add(address, owned);
            other._blocks.Clear();
        }
    }

    public void Dispose()
    {
        lock (_blocks)
        {
            foreach (var (address, owned) in _blocks)
                Release(address, owned);
            _blocks.Clear();
        }
    }

    private static void Release(nint address, Owned owned)
    {
        if (owned.Pages != null)
        {
            owned.Pages.Budget.Free(owned.Pages);
            return;
        }

        NativeMemory.Free((void*)address);
        NativeMemoryCounter.GiveBack(owned.Bytes, owned.IsSparse);
    }

    private static nint AskAllocator((nint Old, long Bytes) request) =>
        request.Old == 0
            ? (nint)NativeMemory.AllocZeroed((nuint)request.Bytes)
            : (nint)NativeMemory.Realloc((void*)request.Old, (nuint)request.Bytes);

    private nint Reallocate(nint old, long bytes, bool isPinned)
    {
        lock (_blocks)
        {
            var before = _blocks.GetValueOrDefault(old);
            var pages = before.Pages;
            if (pages != null)
            {
                pages.Budget.Resize(pages, bytes);
            }
            else if (_budget != null && bytes >= Large)
            {
                pages = _budget.New(bytes, isPinned);
                Buffer.MemoryCopy((void*)old, (void*)pages.Start, bytes, Math.Min(bytes, before.Bytes));
                Release(old, before);
            }

            nint address =
                pages?.Start ?? NativeMemoryCounter.Take(bytes - before.Bytes, sparse, (old, bytes), AskAllocator);
            _blocks.Remove(old);
            _blocks.Add(address, new(bytes, sparse, pages));
            if (pages == null && bytes >= Large)
                MemoryHints.PreferHugePages((void*)address, bytes);
            return address;
        }
    }

    /// <summary>A block, with its pages unless it is from the C allocator.</summary>
    private readonly record struct Owned(long Bytes, bool IsSparse, SpillableBlock? Pages);
}
