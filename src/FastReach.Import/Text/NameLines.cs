using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// A file with a name on each line, in any encoding that an input may have. Blank lines are passed over.
/// </summary>
internal sealed class NameLines : IDisposable
{
    private readonly InputFile _input;
    private readonly TextWindow _window;

    public NameLines(string path)
    {
        _input = InputFile.Open(path, new Job());
        try
        {
            _window = new(_input, encoding: null);
        }
        catch
        {
            _input.Dispose();
            throw;
        }
    }

    public string Name => _input.Name;

    /// <summary>The number of the line that was read last.</summary>
    public long Line => _window.Line - 1;

    /// <summary>
    /// What a line means if it is a table's only cell: without spaces around it, and without its quotes.
    /// </summary>
    public static byte[] AsCell(ReadOnlySpan<byte> line)
    {
        var cell = line.Trim(" \t"u8);
        if (cell is not [(byte)'"', .. var quoted, (byte)'"'])
            return cell.ToArray();
        return System.Text.Encoding.UTF8.GetBytes(System.Text.Encoding.UTF8.GetString(quoted).Replace("\"\"", "\""));
    }

    /// <summary>The next line, which lasts until the one after.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (_window.TryReadLine(out line))
        {
            if (line.ContainsAnyExcept(" \t"u8))
                return true;
        }

        return false;
    }

    public void Dispose()
    {
        _window.Dispose();
        _input.Dispose();
    }
}
