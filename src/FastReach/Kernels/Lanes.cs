using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastReach.Kernels;

/// <summary>One vector of 32-bit integers. Tests return a bit a lane, the first lane lowest.</summary>
internal unsafe interface ILanes
{
    static abstract int Count { get; }

    /// <summary>items[i] &lt; limit.</summary>
    static abstract uint Below(int* items, int limit);

    /// <summary>Whether every bit of the part is set in the whole.</summary>
    static abstract bool Covers(int* whole, int* part);

    /// <summary>into[i] |= from[i].</summary>
    static abstract void Or(int* into, int* from);

    /// <summary>
    /// items[i] &gt;= least and (items[i] &amp; forbidden) == 0, over as many items as fill the vector.
    /// </summary>
    static abstract uint Fitting<T>(T* items, T least, T forbidden)
        where T : unmanaged, IBinaryInteger<T>;
}

internal readonly unsafe struct OneLane : ILanes
{
    public static int Count => 1;

    public static bool Covers(int* whole, int* part) => (*part & ~*whole) == 0;

    public static uint Below(int* items, int limit) => *items < limit ? 1u : 0;

    public static void Or(int* into, int* from) => *into |= *from;

    public static uint Fitting<T>(T* items, T least, T forbidden)
        where T : unmanaged, IBinaryInteger<T> => *items >= least && T.IsZero(*items & forbidden) ? 1u : 0;
}

internal readonly unsafe struct Lanes128 : ILanes
{
    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(int* whole, int* part) =>
        Vector128.AndNot(Vector128.Load(part), Vector128.Load(whole)) == Vector128<int>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Below(int* items, int limit) =>
        Vector128.LessThan(Vector128.Load(items), Vector128.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(int* into, int* from) => (Vector128.Load(into) | Vector128.Load(from)).Store(into);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Fitting<T>(T* items, T least, T forbidden)
        where T : unmanaged, IBinaryInteger<T>
    {
        var loaded = Vector128.Load(items);
        var allowed = Vector128.IsZero(loaded & Vector128.Create(forbidden));
        var below = Vector128.LessThan(loaded, Vector128.Create(least));
        return Vector128.AndNot(allowed, below).ExtractMostSignificantBits();
    }
}

internal readonly unsafe struct Lanes256 : ILanes
{
    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(int* whole, int* part) =>
        Vector256.AndNot(Vector256.Load(part), Vector256.Load(whole)) == Vector256<int>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Below(int* items, int limit) =>
        Vector256.LessThan(Vector256.Load(items), Vector256.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(int* into, int* from) => (Vector256.Load(into) | Vector256.Load(from)).Store(into);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Fitting<T>(T* items, T least, T forbidden)
        where T : unmanaged, IBinaryInteger<T>
    {
        var loaded = Vector256.Load(items);
        var allowed = Vector256.IsZero(loaded & Vector256.Create(forbidden));
        var below = Vector256.LessThan(loaded, Vector256.Create(least));
        return Vector256.AndNot(allowed, below).ExtractMostSignificantBits();
    }
}

internal readonly unsafe struct Lanes512 : ILanes
{
    public static int Count => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(int* whole, int* part) =>
        Vector512.AndNot(Vector512.Load(part), Vector512.Load(whole)) == Vector512<int>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Below(int* items, int limit) =>
        (uint)Vector512.LessThan(Vector512.Load(items), Vector512.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(int* into, int* from) => (Vector512.Load(into) | Vector512.Load(from)).Store(into);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Fitting<T>(T* items, T least, T forbidden)
        where T : unmanaged, IBinaryInteger<T>
    {
        var loaded = Vector512.Load(items);
        var allowed = Vector512.IsZero(loaded & Vector512.Create(forbidden));
        var below = Vector512.LessThan(loaded, Vector512.Create(least));
        return (uint)Vector512.AndNot(allowed, below).ExtractMostSignificantBits();
    }
}
