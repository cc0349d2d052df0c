using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using FastReach.Import.Text;
using Parquet.Meta;

namespace FastReach.Import.Rows;

/// <summary>
/// A file as Parquet.Net gets it. On damaged metadata that library would recurse until the stack is gone, or take the
/// end of the file for a number that never ends, and this stops both. It also reads at once where the library would
/// wait for a pool of threads.
/// </summary>
internal sealed class ParquetStream(Stream file) : ReadOnlyStream(new BufferedStream(file))
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    public override bool CanSeek => true;

    public override long Length => Inner.Length;

    public override long Position
    {
        get => Inner.Position;
        set => Inner.Position = value;
    }

    /// <summary>
    /// Throws if the footer is damaged. The library parses a copy of it, past these guards, so its parser is first run
    /// here. No other parser would go astray in the same places.
    /// </summary>
    public void CheckFooter()
    {
        Span<byte> tail = stackalloc byte[sizeof(int) + "PAR1".Length];
        Seek(-tail.Length, SeekOrigin.End);
        ReadExactly(tail);
        if (!tail.EndsWith("PAR1"u8))
            throw new InvalidDataException("it does not end in PAR1");
        Seek(-tail.Length - BinaryPrimitives.ReadUInt32LittleEndian(tail), SeekOrigin.End);
        var footer = new byte[Length - Position - tail.Length];
        ReadExactly(footer);
        using var guarded = new ParquetStream(new MemoryStream(footer));
        try
        {
            ReadMetadata(null, NewThriftReader(guarded));
        }
        catch (Exception error) when (error is MissingMemberException or TypeLoadException)
        {
            // An application may bring another version of the library, whose insides differ.
        }

        Position = 0;
    }

    public override long Seek(long offset, SeekOrigin origin) => Inner.Seek(offset, origin);

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int next = Inner.ReadByte();
        return next >= 0 ? next : throw new EndOfStreamException();
    }

    public override int Read(Span<byte> buffer) => Inner.Read(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream input);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadMetadata(
        FileMetaData? type,
        [UnsafeAccessorType(ThriftReader)] object reader
    );
}
