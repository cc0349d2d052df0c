using System.IO.Compression;

namespace FastReach.Import.Text;

/// <summary>
/// Unpacks gzip, and notices a file that was cut off, which <see cref="GZipStream"/> takes for a complete one. A small
/// known member is fed in after the file: only if the file ended where a member does will that come out intact.
/// </summary>
internal sealed class GzipInput : ReadOnlyStream
{
    private readonly WithTrailer _packed;
    private bool _ended;

    public GzipInput(Stream packed)
        : this(new WithTrailer(packed)) { }

    private GzipInput(WithTrailer packed)
        : base(new GZipStream(packed, CompressionMode.Decompress)) => _packed = packed;

    private static ReadOnlySpan<byte> TrailerText => "the end of the file"u8;

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        int count = Inner.Read(buffer);
        if (!_packed.InTrailer)
            return count;
        using var rest = new MemoryStream();
        rest.Write(buffer[..count]);
        Inner.CopyTo(rest);
        _ended = TrailerText.SequenceEqual(rest.ToArray());
        return _ended ? 0 : throw new InvalidDataException();
    }

    private sealed class WithTrailer(Stream file) : ReadOnlyStream(file)
    {
        private MemoryStream? _trailer;

        public bool InTrailer => _trailer != null;

        public override int Read(Span<byte> buffer)
        {
            if (_trailer == null)
            {
                int count = Inner.Read(buffer);
                if (count > 0)
                    return count;
                _trailer = PackTrailer();
            }

            return _trailer.Read(buffer);
        }

        private static MemoryStream PackTrailer()
        {
            var trailer = new MemoryStream();
            using (var packer = new GZipStream(trailer, CompressionLevel.Fastest, leaveOpen: true))
                packer.Write(TrailerText);
            trailer.Position = 0;
            return trailer;
        }
    }
}
