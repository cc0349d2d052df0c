using System.Buffers.Binary;
using System.IO.Compression;
using FastReach.Arrays;
using FastReach.Import.Parquet.Metadata;
using K4os.Compression.LZ4;

namespace FastReach.Import.Parquet.Pages;

/// <summary>Decompresses pages, for one thread.</summary>
internal sealed unsafe class PageCodecs : IDisposable
{
    private const int Failed = -1;

    private ZstdSharp.Decompressor? _zstd;

    /// <summary>Fills the whole of <paramref name="page"/>, or throws.</summary>
    public void Decompress(Codec codec, ReadOnlySpan<byte> packed, Span<byte> page)
    {
        if (codec == Codec.Lzo || !Enum.IsDefined(codec))
            throw ParquetFault.Unsupported(codec == Codec.Lzo ? "LZO compression" : $"compression number {(int)codec}");

        // A page of nulls alone may have no bytes, which is no stream of any codec.
        if (!page.IsEmpty && TryDecompress(codec, packed, page) != page.Length)
            throw ParquetFault.Damage($"a page is not sound {codec}");
    }

    public void Dispose() => _zstd?.Dispose();

    /// <summary>A page may be several members. Reading past the last one checks its checksum.</summary>
    private static int Gunzip(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        fixed (byte* start = packed)
        {
            using var gzip = new GZipStream(
                new UnmanagedMemoryStream(start, packed.Length),
                CompressionMode.Decompress
            );
            int length = gzip.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
            return gzip.ReadByte() < 0 ? length : Failed;
        }
    }

    /// <summary>Hadoop puts the two sizes of each LZ4 block before it, with the highest byte first.</summary>
    private static bool TryHadoopLz4(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        const int HeaderBytes = 2 * sizeof(uint);
        while (packed.Length >= HeaderBytes)
        {
            uint length = BinaryPrimitives.ReadUInt32BigEndian(packed);
            uint packedLength = BinaryPrimitives.ReadUInt32BigEndian(packed[sizeof(uint)..]);
            packed = packed[HeaderBytes..];
            if (length > page.Length || packedLength > packed.Length)
                return false;
            if (LZ4Codec.Decode(packed[..(int)packedLength], page[..(int)length]) != length)
                return false;
            packed = packed[(int)packedLength..];
            page = page[(int)length..];
        }

        return packed.IsEmpty && page.IsEmpty;
    }

    /// <summary>Returns the length, or a negative number.</summary>
    private int TryDecompress(Codec codec, ReadOnlySpan<byte> packed, Span<byte> page)
    {
        try
        {
            switch (codec)
            {
                case Codec.Snappy:
                    // The library makes room for the length that the stream claims.
                    bool fits = Snappier.Snappy.GetUncompressedLength(packed) == page.Length;
                    return fits ? Snappier.Snappy.Decompress(packed, page) : Failed;
                case Codec.Gzip:
                    return Gunzip(packed, page);
                case Codec.Brotli:
                    return BrotliDecoder.TryDecompress(packed, page, out int length) ? length : Failed;
                case Codec.Zstd:
                    _zstd ??= new();
                    return _zstd.Unwrap(packed, page);
                case Codec.Lz4 when TryHadoopLz4(packed, page):
                    return page.Length;
                default:
                    // Early versions of Arrow wrote raw blocks under the name of Hadoop's LZ4.
                    return LZ4Codec.Decode(packed, page);
            }
        }
        // The libraries meet damage with exceptions of every kind.
        catch (Exception error) when (!OutOfMemoryErrors.Caused(error))
        {
            return Failed;
        }
    }
}
