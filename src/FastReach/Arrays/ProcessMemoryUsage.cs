using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Arrays;

/// <summary>What Linux says of this process's memory. Without /proc, the process counts as empty.</summary>
internal sealed class ProcessMemoryUsage : IDisposable
{
    private const string Source = "/proc/self/statm";

    private readonly SafeFileHandle? _file = File.Exists(Source) ? File.OpenHandle(Source) : null;

    public long AddressBytes => Field(0);

    /// <summary>The pages of files that are in its resident set.</summary>
    public long MappedFileBytes => Field(2);

    public long DataBytes => Field(5);

    public void Dispose() => _file?.Dispose();

    private long Field(int place)
    {
        if (_file == null)
            return 0;
        Span<byte> buffer = stackalloc byte[160];
        ReadOnlySpan<byte> line = buffer[..RandomAccess.Read(_file, buffer, fileOffset: 0)];
        var fields = line.Split((byte)' ');
        for (int i = 0; i <= place; i++)
            fields.MoveNext();
        return long.Parse(line[fields.Current], CultureInfo.InvariantCulture) * Environment.SystemPageSize;
    }
}
