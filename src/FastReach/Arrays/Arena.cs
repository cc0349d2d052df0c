using System.Runtime.InteropServices;
using FastReach.Reporting;

namespace FastReach.Arrays;

/// <summary>
/// Owns blocks of native memory and frees them together. Pages take memory only once they are touched.
/// </summary>
/// <param name="sparse">
/// True for search state, of which a query touches little, so that it is not held against the machine's memory.
/// </param>
internal sealed unsafe class Arena(bool sparse = false) : IDisposable
{
    private const long HugePage = 2 << 20;

    /// <summary>Wherever a block of this size starts, it holds a whole huge page.</summary>
    private const long LeastForHugePages = 2 * HugePage;

    /// <summary>A smaller block is not worth asking the kernel about the process's limits.</summary>
    private const long LeastToCheck = 64 << 10;

    /// <summary>Held from checking the room to taking it, so that no two threads count on the same room.</summary>
    private static readonly Lock s_growing = new();

    /// <summary>The bytes that all arenas hold against the machine's memory.</summary>
    private static long s_held;

    /// <summary>The bytes of all arenas, sparse ones too.</summary>
    private static long s_allocated;

    /// <summary>The address of each block, and its size.</summary>
    private readonly Dictionary<nint, Size> _blocks = [];

    /// <summary>The memory that this process may use: the machine's, or its container's share.</summary>
    public static long MachineBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Allocates a zeroed block.</summary>
    public Block<T> New<T>(long length)
        where T : unmanaged
    {
        if (length == 0)
            return default;
        return new((T*)Reallocate(old: null, length * sizeof(T)), length);
    }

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
            return new((T*)Reallocate(block.Start, length * sizeof(T)), length);
        Free(block);
        return default;
    }

    public void Free<T>(Block<T> block)
        where T : unmanaged
    {
        lock (_blocks)
        {
            bool owned = _blocks.Remove((nint)block.Start, out var size);
            if (owned)
                Release((nint)block.Start, size);
        }
    }

    /// <summary>Takes over every block of another arena.</summary>
    public void Absorb(Arena other)
    {
        lock (_blocks)
        {
            foreach (var (address, size) in other._blocks)
                _blocks.Add(address, size);
            other._blocks.Clear();
        }
    }

    public void Dispose()
    {
        lock (_blocks)
        {
            foreach (var (address, size) in _blocks)
                Release(address, size);
            _blocks.Clear();
        }
    }

    private static void Release(nint address, Size size)
    {
        NativeMemory.Free((void*)address);
        Interlocked.Add(ref s_held, -size.Held);
        Interlocked.Add(ref s_allocated, -size.Bytes);
    }

    private static void* AskWithinLimits(void* old, long bytes, long growth)
    {
        if (growth < LeastToCheck)
            return AskSystem(old, bytes, growth);
        lock (s_growing)
        {
            if (ProcessLimit.PassedBy(growth) is { } limit)
                throw Shortage.Under(limit, growth);
            return AskSystem(old, bytes, growth);
        }
    }

    private static void* AskSystem(void* old, long bytes, long growth)
    {
        try
        {
            return old == null ? NativeMemory.AllocZeroed((nuint)bytes) : NativeMemory.Realloc(old, (nuint)bytes);
        }
        catch (OutOfMemoryException)
        {
            throw Shortage.Of(growth, s_allocated);
        }
    }

    private void* Reallocate(void* old, long bytes)
    {
        lock (_blocks)
        {
            var before = _blocks.GetValueOrDefault((nint)old);
            var after = new Size(bytes, Held: sparse ? 0 : bytes);
            long growth = after.Bytes - before.Bytes;
            long heldGrowth = after.Held - before.Held;

            // The kernel grants more than it has and then kills the process, so refuse first.
            if (heldGrowth >= HugePage && s_held + heldGrowth > MachineBytes)
                throw Shortage.Of(growth, s_allocated);

            void* address = AskWithinLimits(old, bytes, growth);
            _blocks.Remove((nint)old);
            _blocks.Add((nint)address, after);
            Interlocked.Add(ref s_held, heldGrowth);
            Interlocked.Add(ref s_allocated, growth);
            EngineEvents.Allocated(growth);
            if (bytes >= LeastForHugePages)
                Memory.PreferHugePages(address, bytes);
            return address;
        }
    }

    /// <summary>A block's bytes, and those of them that are held against the machine's memory.</summary>
    private readonly record struct Size(long Bytes, long Held);
}
