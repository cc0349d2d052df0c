using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Storage;

/// <summary>Reads pieces of a store's file without mapping it, and words what is wrong with them.</summary>
internal sealed unsafe class StoreFileReader(IStoreFile file, string path)
{
    public string Path => path;

    public long Length => file.Length;

    /// <summary>Whatever of the header lies past the end of the file is zero.</summary>
    public (T Header, bool IsWhole) ReadHeader<T>(long offset)
        where T : unmanaged
    {
        T header = default;
        bool isWhole = Fill(new((byte*)&header, sizeof(T)), offset);
        return (header, isWhole);
    }

    public bool FillAndCheck(Block<byte> bytes, long offset, ulong checksum) =>
        Fill(bytes, offset) && StoreFormat.Checksum(bytes) == checksum;

    /// <summary>Returns false if the file ends first.</summary>
    public bool Fill(Block<byte> bytes, long offset)
    {
        long at = 0;
        while (at < bytes.Length)
        {
            var piece = bytes.Slice(at, Math.Min(StoreFormat.LongestSpan, bytes.Length - at));
            int read = file.Read(piece.Span, offset + at);
            if (read == 0)
                return false;
            at += read;
        }

        return true;
    }

    public FastReachException Damaged(string what) => StoreFormat.Damaged(path, what);

    public FastReachException CutShort(long length) =>
        Damaged($"it is cut short, to {MessageText.Number(file.Length)} of {MessageText.Number(length)} bytes");
}
