using System.Runtime.InteropServices;

namespace FastReach.Native;

/// <summary>Holds each thread's warnings until it asks for them.</summary>
internal static unsafe class Warnings
{
    /// <summary>A caller that never asks must not run out of memory, so the oldest are dropped.</summary>
    private const int MostHeld = 1000;

    [ThreadStatic]
    private static Queue<string>? t_held;

    [ThreadStatic]
    private static byte[]? t_latest;

    public static void Add(string warning)
    {
        t_held ??= [];
        if (t_held.Count == MostHeld)
            t_held.Dequeue();
        t_held.Enqueue(warning);
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_next_warning")]
    public static byte* Next()
    {
        if (t_held == null || !t_held.TryDequeue(out string? warning))
            return null;
        t_latest = CStrings.TryPin(warning);
        return CStrings.AddressOf(t_latest);
    }
}
