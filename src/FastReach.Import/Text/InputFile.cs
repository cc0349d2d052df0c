using FastReach.Import.Rows;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Text;

/// <summary>
/// The bytes of a file, of standard input or of an archive's member, unpacked if they are compressed.
/// </summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private const int CopyBufferBytes = 1 << 16;

    private readonly PeekedStream _raw;

    /// <param name="name">What messages call it.</param>
    /// <param name="stream">The bytes. They are peeked at, unless they come as a <see cref="PeekedStream"/>.</param>
    /// <param name="length">Their number; 0 for a pipe.</param>
    /// <param name="job">Takes the progress of reading.</param>
    /// <param name="streaming">Whether rows must be handed on as they arrive.</param>
    public InputFile(string name, Stream stream, long length, Job job, bool streaming = false)
    {
        Name = name;
        Length = length;
        Job = job;
        IsStreaming = streaming;
        try
        {
            _raw = stream as PeekedStream ?? new(stream, patient: !streaming);
            Bytes = _raw;
            Packing = CompressionFormat.Of(_raw.Head);
            if (Packing != null)
                Bytes = new PeekedStream(Packing.Unpack(_raw, name), patient: !streaming);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The bytes as stored; 0 for a pipe.</summary>
    public long Length { get; }

    public Job Job { get; }

    public PeekedStream Bytes { get; }

    /// <summary>Whether rows must be handed on as they arrive.</summary>
    public bool IsStreaming { get; }

    public CompressionFormat? Packing { get; }

    /// <summary>The extension of its name in lower case, apart from that of its compression.</summary>
    public string Extension
    {
        get
        {
            string name = Name.ToLowerInvariant();
            bool hasTwo = Array.Exists(CompressionFormat.All, packing => packing.Extension == Path.GetExtension(name));
            return Path.GetExtension(hasTwo ? Path.GetFileNameWithoutExtension(name) : name);
        }
    }

    /// <summary>The bytes that have been read, as they are stored.</summary>
    public long BytesRead => _raw.BytesRead;

    /// <summary>How much has been read; NaN for a pipe.</summary>
    public double Fraction => FractionRead?.Invoke() ?? (Length > 0 ? (double)_raw.BytesRead / Length : double.NaN);

    /// <summary>For text that is made from a file of another kind, how much of that file has been read.</summary>
    public Func<double>? FractionRead { get; init; }

    /// <summary>For text that is made from a Parquet or JSON file, what that knows of its columns.</summary>
    public ITypedColumns? Columns { get; init; }

    /// <summary>What messages call a line of the text.</summary>
    public Func<long, string> PlaceOf { get; init; } = line => $"line {line}";

    /// <param name="path">A file, or "-".</param>
    /// <param name="job">Takes the progress of reading.</param>
    /// <param name="streaming">Whether to stream the rows if this is a pipe or a terminal.</param>
    public static InputFile Open(string path, Job job, bool streaming = false)
    {
        try
        {
            if (path == StandardInput && !streaming)
                Pipes.Widen(descriptor: 0);
            if (path == StandardInput)
                return new("standard input", Console.OpenStandardInput(), length: 0, job, streaming);
            if (path.Length == 0)
                throw new FileNotFoundException();
            var file = new FileStream(SystemPath.OpenToRead(path), FileAccess.Read, bufferSize: 0);
            return new(path, file, file.CanSeek ? file.Length : 0, job, streaming && !file.CanSeek);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "read", error);
        }
    }

    /// <summary>A file that is deleted when it is closed.</summary>
    public static FileStream NewTemporaryFile() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            CopyBufferBytes,
            FileOptions.DeleteOnClose
        );

    public int Read(Span<byte> buffer)
    {
        try
        {
            ReportProgress();
            return Bytes.Read(buffer);
        }
        catch (IOException error)
        {
            throw FileErrors.Describe(Name, "read", error);
        }
    }

    /// <summary>The unpacked bytes as a file that can seek: the file itself, or else a temporary copy.</summary>
    public FileStream OpenSeekable()
    {
        if (Length > 0 && Packing == null)
            return new(SystemPath.OpenToRead(Name), FileAccess.Read);
        var copy = NewTemporaryFile();
        try
        {
            Bytes.CopyTo(copy);
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public void ReportProgress() => Job.Advance(Math.Min(1, Fraction));

    public FastReachException Error(string problem) => new(ErrorKind.BadInput, $"{Name}: {problem}");

    public FastReachException Error(long line, string problem) =>
        new(ErrorKind.BadInput, $"{Name}, {PlaceOf(line)}: {problem}");

    public void Dispose() => Bytes.Dispose();
}
