namespace FastReach.Import.Text;

/// <summary>A stream that is read once from start to end, over another that it owns.</summary>
internal abstract class ReadOnlyStream(Stream inner) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    protected Stream Inner => inner;

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>A stream whose first bytes can be looked at before it is read.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private const int MostPeeked = 4096;

    private readonly byte[] _head;
    private int _served;

    /// <param name="inner">The stream.</param>
    /// <param name="patient">False where the writer may be waiting for an answer, so that no more than a first line can be expected.</param>
    public PeekedStream(Stream inner, bool patient)
        : base(inner)
    {
        byte[] head = new byte[MostPeeked];
        int length = 0;
        while (
            length < head.Length
            && (patient || (length < 4 && !head.AsSpan(0, length).ContainsAny("\r\n"u8)))
            && inner.Read(head.AsSpan(length)) is > 0 and var read
        )
            length += read;
        _head = head[..length];
    }

    public ReadOnlySpan<byte> Head => _head;

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _head.Length - _served);
        _head.AsSpan(_served, count).CopyTo(buffer);
        _served += count;
        if (count == 0)
            count = Inner.Read(buffer);
        BytesRead += count;
        return count;
    }
}
