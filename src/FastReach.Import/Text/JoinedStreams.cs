namespace FastReach.Import.Text;

/// <summary>
/// Unpacks the streams of an xz or bzip2 file in turn. Whatever follows a stream must be zeros or another whole stream,
/// so that a file that is cut just after one does not pass for complete.
/// </summary>
/// <param name="packed">The file.</param>
/// <param name="open">Unpacks one stream, and reads nothing past its end.</param>
internal sealed class JoinedStreams(Stream packed, Func<Stream, Stream> open) : ReadOnlyStream(packed)
{
    private readonly Lookahead _packed = new(new BufferedStream(packed));
    private Stream? _current;

    public override int Read(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && (_current != null || _packed.SkipPadding()))
        {
            _current ??= open(_packed);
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

        /// <summary>The xz library works out padding from this.</summary>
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
