using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Threads;

namespace FastReach.Native;

/// <summary>Checks what C callers pass.</summary>
internal static unsafe class Arguments
{
    /// <summary>No version of a struct will be this large, so a larger size was never set.</summary>
    private const int LargestStruct = 4096;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Engine EngineOf(nint graph) =>
        graph != 0 ? GCHandle<Engine>.FromIntPtr(graph).Target : throw Null(nameof(graph));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T* Needed<T>(T* pointer, [CallerArgumentExpression(nameof(pointer))] string name = "")
        where T : unmanaged => pointer != null ? pointer : throw Null(name);

    /// <summary>An array, which may be null only if it is empty.</summary>
    public static Span<T> Array<T>(T* items, nuint count, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : unmanaged
    {
        if (count == 0)
            return default;
        if (count > int.MaxValue)
            throw new ArgumentException($"{name} has more items than the limit.");
        return new(Needed(items, name), (int)count);
    }

    public static NodeSets Sets(int* sources, nuint sourceCount, int* targets, nuint targetCount) =>
        new(Array(sources, sourceCount), Array(targets, targetCount));

    /// <summary>How many threads to use. Zero asks for all cores.</summary>
    public static int Threads(long threads)
    {
        if (threads < 0)
            throw new ArgumentException("threads is negative.");
        return threads == 0 ? Environment.ProcessorCount : WorkerThreads.Clamp(threads);
    }

    public static ReadOnlySpan<byte> Bytes(byte* text, [CallerArgumentExpression(nameof(text))] string name = "")
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(Needed(text, name));
        return Utf8.IsValid(bytes) ? bytes : throw new ArgumentException($"{name} is not valid UTF-8.");
    }

    public static string Text(byte* text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        Encoding.UTF8.GetString(Bytes(text, name));

    public static string Path(byte* store)
    {
        string path = Text(store);
        return path.Length > 0 ? path : throw new ArgumentException("store is empty.");
    }

    public static string[] Texts(byte** texts, nuint count, [CallerArgumentExpression(nameof(texts))] string name = "")
    {
        nint[] pointers = Array((nint*)texts, count, name).ToArray();
        return [.. pointers.Select(text => Text((byte*)text, name))];
    }

    /// <summary>
    /// Reads a struct that starts with its size. Fields that an older caller lacks are zero, and those of a newer one
    /// must be.
    /// </summary>
    public static T Sized<T>(T* given)
        where T : unmanaged
    {
        T copy = default;
        if (given == null)
            return copy;
        var bytes = new ReadOnlySpan<byte>(given, SizeOf(given));
        int known = Math.Min(bytes.Length, sizeof(T));
        if (bytes[known..].ContainsAnyExcept((byte)0))
            throw new ArgumentException("a struct sets a field from a newer release. Upgrade the library.");
        bytes[..known].CopyTo(new(&copy, sizeof(T)));
        return copy;
    }

    public static int SizeOf(void* given)
    {
        nuint size = *(nuint*)given;

        // No field is narrower than an int.
        if (size < (nuint)sizeof(nuint) || size > LargestStruct || size % sizeof(int) != 0)
            throw new ArgumentException("a struct's size field is not set. Start it with FR_INIT.");
        return (int)size;
    }

    private static ArgumentException Null(string name) => new($"{name} is null.");
}
