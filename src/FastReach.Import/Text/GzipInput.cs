using System.IO.Compression;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Unpacks gzip, and notices a file that was cut off, which <see cref="GZipStream"/> takes for a complete one. A small
/// known member is fed in after the file: only if the file ended where a member does will that come out intact.
/// </summary>
internal sealed class GzipInput : ReadOnlyStream
{
    private const long AlwaysAllowedBytes = 64 << 20;
    private const int GreatestRatio = 300;

    private readonly WithTrailer _packed;
    private readonly string _name;
    private long _unpacked;
    private bool _ended;

    public GzipInput(PeekedStream packed, string name)
        : this(new WithTrailer(packed), name) { }

    private GzipInput(WithTrailer packed, string name)
        : base(new GZipStream(packed, CompressionMode.Decompress))
    {
        _packed = packed;
        _name = name;
    }

    private static ReadOnlySpan<byte> TrailerText => "the end of the file"u8;

    /// <summary>Refuses an archive that unpacks to far more than any real text does.</summary>
    public static void CheckRatio(string name, long unpacked, long packed)
    {
        if (unpacked > AlwaysAllowedBytes && unpacked / GreatestRatio > packed)
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{name}: it unpacks to over {Wording.Size(AlwaysAllowedBytes)} "
                    + $"and over {GreatestRatio} times its size, which is the limit. If it is sound, unpack it first."
            );
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        try
        {
            int count = Inner.Read(buffer);
            if (!_packed.InTrailer)
            {
                _unpacked += count;
                CheckRatio(_name, _unpacked, _packed.FileBytes);
                return count;
            }

            using var rest = new MemoryStream();
            rest.Write(buffer[..count]);
            Inner.CopyTo(rest);
            _ended = TrailerText.SequenceEqual(rest.ToArray());
            return _ended ? 0 : throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{_name}: the gzip archive is cut off or damaged. Copy or download it again."
            );
        }
    }

    private sealed class WithTrailer(PeekedStream file) : ReadOnlyStream(file)
    {
        private MemoryStream? _trailer;

        public bool InTrailer => _trailer != null;

        public long FileBytes => file.BytesRead;

        public override int Read(Span<byte> buffer)
        {
            if (_trailer == null)
            {
                int count = file.Read(buffer);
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
