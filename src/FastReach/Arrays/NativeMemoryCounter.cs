namespace FastReach.Arrays;

/// <summary>Counts the native memory of the whole process, and refuses what the system could not back.</summary>
internal static class NativeMemoryCounter
{
    /// <summary>A smaller block is not worth asking about the machine's memory.</summary>
    private const long LeastForMachine = 2 << 20;

    /// <summary>A smaller block is not worth asking the kernel about the process's limits.</summary>
    private const long LeastForLimits = 64 << 10;

    /// <summary>Held from checking the room to taking it, so that no two threads count on the same room.</summary>
    private static readonly Lock s_growing = new();

    /// <summary>The bytes that are held against the machine's memory.</summary>
    private static long s_held;

    /// <summary>Those, and the bytes of sparse blocks.</summary>
    private static long s_allocated;

    /// <summary>Checks that there is room, and takes it.</summary>
    /// <param name="growth">The bytes more.</param>
    /// <param name="isSparse">Whether few of them will be touched.</param>
    /// <param name="request">What <paramref name="ask"/> is given.</param>
    /// <param name="ask">Gets the memory from the system, or throws <see cref="OutOfMemoryException"/>.</param>
    public static nint Take<TRequest>(long growth, bool isSparse, TRequest request, Func<TRequest, nint> ask)
    {
        // The kernel grants more than it has and then kills the process, so refuse first.
        if (!isSparse && growth >= LeastForMachine && !MachineMemory.Holds(s_held + growth))
            throw Refusal(growth);
        if (growth < LeastForLimits)
            return Ask(growth, isSparse, request, ask);
        lock (s_growing)
        {
            if (ProcessMemoryLimit.PassedBy(growth) is { } limit)
                throw OutOfMemoryErrors.Under(limit, growth);
            return Ask(growth, isSparse, request, ask);
        }
    }

    public static void GiveBack(long bytes, bool isSparse) => Count(-bytes, isSparse);

    public static FastReachException Refusal(long growth) => OutOfMemoryErrors.Of(growth, s_allocated);

    private static nint Ask<TRequest>(long growth, bool isSparse, TRequest request, Func<TRequest, nint> ask)
    {
        try
        {
            nint address = ask(request);
            Count(growth, isSparse);
            return address;
        }
        catch (OutOfMemoryException)
        {
            throw Refusal(growth);
        }
    }

    private static void Count(long growth, bool isSparse)
    {
        Interlocked.Add(ref s_held, isSparse ? 0 : growth);
        Interlocked.Add(ref s_allocated, growth);
        Reporting.EngineEvents.Allocated(growth);
    }
}
