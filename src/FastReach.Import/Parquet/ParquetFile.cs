using System.Buffers.Binary;
using FastReach.Import.Parquet.Metadata;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Import.Parquet;

/// <summary>A Parquet file: its footer, its bytes for any thread, and the wording of its errors.</summary>
internal sealed class ParquetFile
{
    public const string CureForRatio = "If it is sound, write it again with the plain encoding, or as CSV.";

    private const int MagicBytes = 4;

    /// <summary>A footer is parsed in memory. This is room for some millions of column chunks.</summary>
    private const int LongestFooter = 256 << 20;

    private readonly Func<SafeFileHandle> _open;
    private readonly long _length;
    private long _unpackedBytes;

    /// <param name="name">What messages call it.</param>
    /// <param name="open">Gives a handle, which its caller disposes.</param>
    public ParquetFile(string name, Func<SafeFileHandle> open)
    {
        Name = name;
        _open = open;
        try
        {
            using var handle = OpenHandle();
            _length = RandomAccess.GetLength(handle);
            FooterStart = FindFooter(handle);
            byte[] footer = new byte[_length - FooterStart - sizeof(int) - MagicBytes];
            Read(handle, footer, FooterStart);
            Footer = Footer.Parse(footer);
            Leaves = SchemaTree.LeavesOf(Footer.Schema);
            CheckRowGroups();
        }
        catch (ParquetFault fault)
        {
            throw Error(fault, place: "in its footer");
        }
    }

    public string Name { get; }

    public Footer Footer { get; }

    public List<Leaf> Leaves { get; }

    /// <summary>The pages end here.</summary>
    public long FooterStart { get; }

    public SafeFileHandle OpenHandle()
    {
        try
        {
            return _open();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(Name, "read", error);
        }
    }

    public void Read(SafeFileHandle handle, Span<byte> bytes, long offset)
    {
        try
        {
            while (!bytes.IsEmpty)
            {
                int count = RandomAccess.Read(handle, bytes, offset);
                bytes = count > 0 ? bytes[count..] : throw ParquetFault.Damage("it has shrunk while it was read");
                offset += count;
            }
        }
        catch (IOException error)
        {
            throw FileErrors.Describe(Name, "read", error);
        }
    }

    /// <summary>
    /// Counts bytes that are about to be made of the file, and refuses far more than any real table has.
    /// </summary>
    public void CountUnpacked(long bytes)
    {
        CompressionFormat.CheckRatio(Name, Interlocked.Add(ref _unpackedBytes, bytes), _length, CureForRatio);
    }

    /// <summary>Forgets what a look at the first rows has unpacked, since they will be read again.</summary>
    public void ForgetUnpacked() => _unpackedBytes = 0;

    public FastReachException Error(long row, string problem) =>
        new(ErrorKind.BadInput, $"{Name}, row {row}: {problem}");

    public FastReachException Error(ParquetFault fault, string heading, long row) =>
        Error(fault, $"in the column {MessageText.Quote(heading)} from row {row}");

    private FastReachException Error(ParquetFault fault, string place)
    {
        string problem = fault.IsDamage
            ? $"the Parquet file is cut off or damaged: {fault.Message}. Copy or write it again."
            : $"{fault.Message} is not supported. Write the Parquet file again without it, or export it as CSV.";
        return new(ErrorKind.BadInput, $"{Name}, {place}: {problem}");
    }

    /// <summary>A file ends in its footer, the footer's length, and the magic with which it also starts.</summary>
    private long FindFooter(SafeFileHandle handle)
    {
        Span<byte> tail = stackalloc byte[sizeof(int) + MagicBytes];
        if (_length < MagicBytes + tail.Length)
            throw ParquetFault.Damage("it is too short to have one");
        Read(handle, tail, _length - tail.Length);
        if (tail.EndsWith("PARE"u8))
            throw ParquetFault.Unsupported("encryption");
        if (!tail.EndsWith("PAR1"u8))
            throw ParquetFault.Damage("it does not end in PAR1");
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        long start = _length - tail.Length - length;
        if (start < MagicBytes)
            throw ParquetFault.Damage("it is shorter than its footer");
        if (length > LongestFooter)
            throw ParquetFault.Unsupported($"a footer of over {MessageText.Size(LongestFooter)}");
        return start;
    }

    private void CheckRowGroups()
    {
        // Far above any table, and low enough that no sum of counts overflows.
        const long MostRows = 1L << 36;
        var groups = Footer.RowGroups;
        if (groups.Exists(group => group.Chunks.Length != Leaves.Count || group.RowCount is < 0 or > MostRows))
            throw ParquetFault.Damage("a row group does not suit the schema");

        // Early versions of parquet-rs left the total at 0.
        if (Footer.RowCount != 0 && Footer.RowCount != groups.Sum(group => group.RowCount))
            throw ParquetFault.Damage("its row groups do not add up to its rows");
    }
}
