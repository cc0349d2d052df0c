using FastReach.Arrays;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace FastReach.Import.Text;

/// <summary>
/// Unpacks zstd with any window that its packer can ask for. The window is reserved whole, but takes memory only as
/// far as the unpacked bytes fill it.
/// </summary>
internal sealed class ZstdInput(Stream packed) : ReadOnlyStream(Open(packed))
{
    /// <summary>2 GiB, as <c>zstd --long=31</c> has. The library's default is 128 MiB.</summary>
    private const int GreatestWindowLog = 31;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return Inner.Read(buffer);
        }
        catch (ZstdException error) when (error.Code == ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge)
        {
            throw new WindowException("is past the limit of 2 GiB, or its header is damaged", error);
        }
        catch (Exception error) when (IsOutOfMemory(error))
        {
            throw new WindowException("does not fit in memory", error);
        }
    }

    private static bool IsOutOfMemory(Exception error) =>
        OutOfMemoryErrors.Caused(error) || error is ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_memory_allocation };

    private static DecompressionStream Open(Stream packed)
    {
        var unpacker = new DecompressionStream(packed);
        unpacker.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, GreatestWindowLog);
        return unpacker;
    }

    /// <summary>The archive may be sound, but its window cannot be had.</summary>
    public sealed class WindowException(string problem, Exception cause)
        : Exception($"the zstd archive's window {problem}. Unpack it first, or pack it without --long.", cause);
}
