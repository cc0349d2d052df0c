namespace FastReach.Arrays;

/// <summary>
/// Keeps few of the pages of some mapped files in the process. A thread looks now and then, and hands them all back to
/// the kernel's cache when there are too many. They return as they are used, so no loop need know.
/// </summary>
/// <param name="guard">
/// Held while a mapping changes, so that no page is dropped from memory that has taken its place.
/// </param>
/// <param name="allowance">The bytes that may be in the process just now.</param>
internal sealed class MappedPageEvictor(Lock guard, Func<long> allowance) : IDisposable
{
    /// <summary>
    /// Random reads map tens of megabytes a millisecond, and go on while pages are dropped. So that starts at this
    /// share of the allowance.
    /// </summary>
    private const double DropAt = 1.0 / 3;
    private const int StackBytes = 256 << 10;

    private readonly List<Block<byte>> _mappings = [];
    private ProcessMemoryUsage? _sizes;

    /// <summary>The pages of other files, such as the program's.</summary>
    private long _otherBytes;
    private Thread? _watcher;
    private volatile bool _isClosed;

    /// <summary>The caller holds the guard.</summary>
    public void Watch(Block<byte> mapping)
    {
        _mappings.Add(mapping);
        if (_watcher != null)
            return;
        _sizes ??= new();
        _otherBytes = _sizes.MappedFileBytes;
        var watcher = new Thread(KeepWatch, StackBytes) { IsBackground = true };
        watcher.Start();
        _watcher = watcher;
    }

    /// <summary>The caller holds the guard.</summary>
    public unsafe void Forget(Block<byte> mapping) => _mappings.RemoveAll(watched => watched.Start == mapping.Start);

    /// <summary>For a loop that maps pages faster than the watching thread can keep up with.</summary>
    public void Look()
    {
        if (_watcher == null)
            return;
        lock (guard)
        {
            if (_sizes!.MappedFileBytes - _otherBytes > DropAt * allowance())
                _mappings.ForEach(MemoryHints.DropFilePages);
        }
    }

    public void Dispose()
    {
        _isClosed = true;
        _watcher?.Join();
        _sizes?.Dispose();
    }

    private void KeepWatch()
    {
        while (!_isClosed)
        {
            Thread.Sleep(1);
            Look();
        }
    }
}
