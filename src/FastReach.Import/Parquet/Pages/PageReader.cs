using System.IO.Hashing;
using FastReach.Arrays;
using FastReach.Import.Parquet.Metadata;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// Reads the pages of a column chunk one after another, checks their checksums and decompresses them. Only the footer
/// bounds a chunk, since old writers left the dictionary's header out of its size.
/// </summary>
internal sealed class PageReader(Arena arena) : IDisposable
{
    /// <summary>Enough for nearly any header, and for many small pages in one call.</summary>
    private const int ReadAheadBytes = 16 << 10;

    /// <summary>A header is long only if its statistics hold long values.</summary>
    private const int LongestHeader = 16 << 20;

    private readonly NativeList<byte> _stored = new(arena);
    private readonly NativeList<byte> _unpacked = new(arena);
    private readonly PageCodecs _codecs = new();
    private ParquetFile _file = null!;
    private SafeFileHandle? _handle;
    private Codec _codec;

    /// <summary>The offset in the file of the stored bytes.</summary>
    private long _storedAt;
    private long _position;

    public void Open(ParquetFile file, ColumnChunk chunk)
    {
        if (chunk.IsEncrypted)
            throw ParquetFault.Unsupported("an encrypted column");
        if (chunk.IsElsewhere)
            throw ParquetFault.Unsupported("a column that lies in another file");
        if (file != _file)
        {
            _handle?.Dispose();
            _handle = file.OpenHandle();
            _file = file;
        }

        _codec = chunk.Codec;
        _position = chunk.Start;
        _storedAt = _position;
        _stored.Clear();
    }

    /// <summary>The next page. Its bytes last until the next call.</summary>
    public PageHeader Next(out ReadOnlySpan<byte> bytes)
    {
        var header = ReadHeader();
        var stored = new ByteReader(Peek(header.CompressedSize)).Take(header.CompressedSize);
        _position += stored.Length;
        if (header.Checksum is { } checksum && Crc32.HashToUInt32(stored) != checksum)
            throw ParquetFault.Damage("a page does not match its checksum");
        bytes = _codec == Codec.Uncompressed || !header.IsCompressed ? stored : Decompress(header, stored);
        return header;
    }

    public void Dispose()
    {
        _handle?.Dispose();
        _codecs.Dispose();
    }

    private ReadOnlySpan<byte> Decompress(PageHeader header, ReadOnlySpan<byte> stored)
    {
        var bytes = new ByteReader(stored);
        var levels = bytes.Take((long)header.RepetitionBytes + header.DefinitionBytes);
        if (header.UncompressedSize < levels.Length)
            throw ParquetFault.Damage("a page has an impossible size");
        _file.CountUnpacked(header.UncompressedSize);
        _unpacked.Clear();
        var page = _unpacked.Extend(header.UncompressedSize).Span;
        levels.CopyTo(page);
        _codecs.Decompress(_codec, bytes.Rest, page[levels.Length..]);
        return page;
    }

    /// <summary>Nothing tells a header's length, so one that runs past the bytes at hand is tried with more.</summary>
    private PageHeader ReadHeader()
    {
        for (int wanted = 1; ; )
        {
            var bytes = Peek(wanted);
            var thrift = new ThriftReader(bytes);
            try
            {
                var header = PageHeader.Parse(ref thrift);
                _position += bytes.Length - thrift.BytesLeft;
                return header;
            }
            catch (ParquetFault) when (thrift.HasRunOut && bytes.Length >= wanted && bytes.Length < LongestHeader)
            {
                wanted = 2 * bytes.Length;
            }
        }
    }

    /// <summary>The bytes from the position on: at least so many, unless the footer comes first.</summary>
    private ReadOnlySpan<byte> Peek(int count)
    {
        // The usual header is shorter than this, so that it is seldom tried twice.
        const int LeastAtHand = 256;
        if (_position < 0 || _position >= _file.FooterStart)
            return [];
        long atHand = _storedAt + _stored.Length - _position;
        if (atHand < Math.Max(count, LeastAtHand))
        {
            long length = Math.Min((long)Math.Max(count, 0) + ReadAheadBytes, _file.FooterStart - _position);
            _stored.Clear();
            _storedAt = _position;
            _file.Read(_handle!, _stored.Extend(Math.Min(length, int.MaxValue)).Span, _position);
        }

        return _stored.Items.Span[(int)(_position - _storedAt)..];
    }
}
