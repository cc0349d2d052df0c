namespace FastReach.Import.Text;

/// <summary>A stream whose first bytes can be looked at before it is read.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    public const int MostPeeked = 4096;

    /// <summary>Enough to show a byte-order mark or the start of most archives.</summary>
    private const int LeastPeeked = 4;

    private readonly byte[] _head;
    private int _served;

    /// <param name="inner">The stream.</param>
    /// <param name="patient">
    /// False where the writer may be waiting for an answer, so that no more than a first line can be expected.
    /// </param>
    public PeekedStream(Stream inner, bool patient)
        : base(inner)
    {
        byte[] head = new byte[MostPeeked];
        int length = 0;
        while (length < head.Length && (patient || !IsEnough(head.AsSpan(0, length))))
        {
            int read = inner.Read(head.AsSpan(length));
            if (read == 0)
                break;
            length += read;
        }

        _head = head[..length];
    }

    public ReadOnlySpan<byte> Head => _head;

    public long BytesRead { get; private set; }

    /// <summary>Whether its own latest read threw, which tells such an error from one of whoever reads it.</summary>
    public bool HasFailed { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _head.Length - _served);
        _head.AsSpan(_served, count).CopyTo(buffer);
        _served += count;
        HasFailed = true;
        if (count == 0)
            count = Inner.Read(buffer);
        HasFailed = false;
        BytesRead += count;
        return count;
    }

    private static bool IsEnough(ReadOnlySpan<byte> head) => head.Length >= LeastPeeked || head.ContainsAny("\r\n"u8);
}
