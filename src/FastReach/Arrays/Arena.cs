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

    /// <summary>The bytes that all arenas hold against the machine's memory.</summary>
    private static long s_held;

    /// <summary>The address of each block, and the bytes that it adds to <see cref="s_held"/>.</summary>
    private readonly Dictionary<nint, long> _blocks = [];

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
            bool owned = _blocks.Remove((nint)block.Start, out long bytes);
            if (owned)
                Release((nint)block.Start, bytes);
        }
    }

    /// <summary>Takes over every block of another arena.</summary>
    public void Absorb(Arena other)
    {
        lock (_blocks)
        {
            foreach (var (address, bytes) in other._blocks)
                _blocks.Add(address, bytes);
            other._blocks.Clear();
        }
    }

    public void Dispose()
    {
        lock (_blocks)
        {
            foreach (var (address, bytes) in _blocks)
                Release(address, bytes);
            _blocks.Clear();
        }
    }

    private static void Release(nint address, long bytes)
    {
        NativeMemory.Free((void*)address);
        Interlocked.Add(ref s_held, -bytes);
    }

    private static FastReachException Exhausted(long bytes) =>
        new(
            ErrorKind.OutOfMemory,
            $"out of memory: {Wording.Size(bytes)} more is needed beside the {Wording.Size(s_held)} in use. "
                + "Allow the process more memory, or build with `--index none`."
        );

    private static void* AskSystem(void* old, long bytes)
    {
        try
        {
            return old == null ? NativeMemory.AllocZeroed((nuint)bytes) : NativeMemory.Realloc(old, (nuint)bytes);
        }
        catch (OutOfMemoryException)
        {
            throw Exhausted(bytes);
        }
    }

    private void* Reallocate(void* old, long bytes)
    {
        lock (_blocks)
        {
            long counted = sparse ? 0 : bytes;
            long growth = counted - _blocks.GetValueOrDefault((nint)old);

            // The kernel grants more than it has and then kills the process, so refuse first.
            if (growth >= HugePage && s_held + growth > MachineBytes)
                throw Exhausted(growth);

            void* address = AskSystem(old, bytes);
            _blocks.Remove((nint)old);
            _blocks.Add((nint)address, counted);
            Interlocked.Add(ref s_held, growth);
            EngineEvents.Allocated(old == null ? bytes : growth);
            if (bytes >= LeastForHugePages)
                Memory.PreferHugePages(address, bytes);
            return address;
        }
    }
}
