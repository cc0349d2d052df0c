using SharpCompress.Compressors.Xz;

namespace FastReach.Import.Text;

/// <summary>
/// Unpacks xz. <see cref="XZStream"/> stops at the end of one stream, so this goes on to any that are joined to it.
/// </summary>
internal sealed class XzInput(Stream packed) : ReadOnlyStream(packed)
{
    private readonly Lookahead _packed = new(new BufferedStream(packed));
    private XZStream? _current;

    public override int Read(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && (_current != null || _packed.SkipPadding()))
        {
            _current ??= new(_packed);
            int count = _current.Read(buffer);
            if (count > 0)
                return count;
            _current = null;
        }

        return 0;
    }

    private sealed class Lookahead(Stream inner) : ReadOnlyStream(inner)
    {
        private const int Nothing = -1;

        private int _held = Nothing;
        private long _position;

        /// <summary>The library works out padding from this.</summary>
        public override long Position => _position;

        /// <summary>Passes the zeros that may follow a stream, and returns whether anything comes after them.</summary>
        public bool SkipPadding()
        {
            do _held = Inner.ReadByte();
            while (_held == 0);
            return _held != Nothing;
        }

        public override int ReadByte()
        {
            int next = _held == Nothing ? Inner.ReadByte() : _held;
            _held = Nothing;
            _position++;

            // Within a stream the file cannot end, and the library does not always notice.
            return next == Nothing ? throw new EndOfStreamException() : next;
        }

        public override int Read(Span<byte> buffer)
        {
            if (buffer.IsEmpty)
                return 0;
            buffer[0] = (byte)ReadByte();
            Inner.ReadExactly(buffer[1..]);
            _position += buffer.Length - 1;
            return buffer.Length;
        }
    }
}
