using System.Runtime.InteropServices;

namespace FastReach.Tests.Kernels;

/// <summary>Holds an array that ends at a page that faults when touched.</summary>
internal sealed unsafe partial class GuardedBuffer : IDisposable
{
    private const int NoAccess = 0;
    private const int ReadAndWrite = 3;

    private readonly nuint _pageSize = (nuint)Environment.SystemPageSize;
    private readonly byte* _start;

    public GuardedBuffer()
    {
        _start = (byte*)NativeMemory.AlignedAlloc(2 * _pageSize, _pageSize);
        ProtectGuard(NoAccess);
    }

    private byte* Guard => _start + _pageSize;

    public Span<T> Holding<T>(T[] items)
        where T : unmanaged
    {
        var span = new Span<T>((T*)Guard - items.Length, items.Length);
        items.CopyTo(span);
        return span;
    }

    public void Dispose()
    {
        ProtectGuard(ReadAndWrite);
        NativeMemory.AlignedFree(_start);
    }

    [LibraryImport("libc")]
    private static partial int mprotect(void* start, nuint length, int protection);

    private void ProtectGuard(int protection)
    {
        int result = mprotect(Guard, _pageSize, protection);
        Assert.Equal(0, result);
    }
}
