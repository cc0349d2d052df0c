using FastReach.Arrays;
using FastReach.Reporting;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace FastReach.Import.Text;

/// <summary>A kind of compression, which is known by its first bytes.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Extension">What it adds to a file's name.</param>
/// <param name="Starts">Whether some bytes start a file of this kind.</param>
/// <param name="Open">Unpacks a file, which may be several joined. It throws if that is cut off or damaged.</param>
internal sealed record CompressionFormat(
    string Name,
    string Extension,
    Func<ReadOnlySpan<byte>, bool> Starts,
    Func<Stream, Stream> Open
)
{
    public static readonly CompressionFormat[] All =
    [
        new("gzip", ".gz", head => head is [0x1f, 0x8b, ..], packed => new GzipInput(packed)),
        new("zstd", ".zst", IsZstd, packed => new ZstdInput(packed)),
        new("xz", ".xz", head => head is [0xfd, (byte)'7', (byte)'z', (byte)'X', ..], OpenXz),
        new("bzip2", ".bz2", IsBzip2, OpenBzip2),
    ];

    private const long AlwaysAllowedBytes = 64 << 20;
    private const int GreatestRatio = 300;

    public static CompressionFormat? Of(ReadOnlySpan<byte> head)
    {
        foreach (var packing in All)
        {
            if (packing.Starts(head))
                return packing;
        }

        return null;
    }

    /// <summary>Refuses an archive that unpacks to far more than any real text does.</summary>
    public static void CheckRatio(
        string name,
        long unpacked,
        long packed,
        string cure = "If it is sound, unpack it first."
    )
    {
        if (unpacked > AlwaysAllowedBytes && unpacked / GreatestRatio > packed)
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{name}: it unpacks to over {MessageText.Size(AlwaysAllowedBytes)} "
                    + $"and over {GreatestRatio} times its size, which is the limit. {cure}"
            );
        }
    }

    /// <summary>The unpacked bytes, with errors that name the file.</summary>
    public Stream Unpack(PeekedStream packed, string name) => new Unpacked(this, packed, name);

    /// <summary>A frame, or one to skip, as the parallel packer starts with.</summary>
    private static bool IsZstd(ReadOnlySpan<byte> head) =>
        head is [0x28, 0xb5, 0x2f, 0xfd, ..] or [>= 0x50 and <= 0x5f, 0x2a, 0x4d, 0x18, ..];

    /// <summary>The header is followed by a block's signature or, in an empty file, by that of the end.</summary>
    private static bool IsBzip2(ReadOnlySpan<byte> head) =>
        head is [(byte)'B', (byte)'Z', (byte)'h', _, .. var rest]
        && rest is [0x31, 0x41, 0x59, 0x26, ..] or [0x17, 0x72, 0x45, 0x38, ..];

    private static JoinedStreams OpenXz(Stream packed) => new(packed, stream => new XZStream(stream));

    private static JoinedStreams OpenBzip2(Stream packed) =>
        new(
            packed,
            stream =>
                BZip2Stream.Create(stream, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true)
        );

    private sealed class Unpacked(CompressionFormat packing, PeekedStream packed, string name) : ReadOnlyStream(packed)
    {
        private Stream? _unpacker;
        private long _length;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                _unpacker ??= packing.Open(packed);
                int count = _unpacker.Read(buffer);
                _length += count;
                CheckRatio(name, _length, packed.BytesRead);
                return count;
            }
            catch (ZstdInput.WindowException error)
            {
                throw new FastReachException(ErrorKind.BadInput, $"{name}: {error.Message}", error);
            }
            // The libraries meet damage with exceptions of every kind.
            catch (Exception error)
                when (error is not FastReachException && !OutOfMemoryErrors.Caused(error) && !packed.HasFailed)
            {
                throw new FastReachException(
                    ErrorKind.BadInput,
                    $"{name}: the {packing.Name} archive is cut off or damaged, within its first "
                        + $"{MessageText.Count(packed.BytesRead, "byte")}. Copy or download it again.",
                    error
                );
            }
        }

        protected override void Dispose(bool disposing)
        {
            _unpacker?.Dispose();
            base.Dispose(disposing);
        }
    }
}
