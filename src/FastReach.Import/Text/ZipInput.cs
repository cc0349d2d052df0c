using System.IO.Compression;
using System.IO.Hashing;

namespace FastReach.Import.Text;

/// <summary>A zip archive, whose members are checked against their checksums and the limit on unpacked size.</summary>
internal sealed class ZipInput : IDisposable
{
    private readonly InputFile _input;
    private readonly Stream _file;

    public ZipInput(InputFile input)
    {
        _input = input;
        _file = input.OpenSeekable();
        try
        {
            Archive = new(_file, ZipArchiveMode.Read);

            // The list of members is read at its first use.
            _ = Archive.Entries;
        }
        catch (Exception)
        {
            _file.Dispose();
            throw Damaged(input);
        }
    }

    public ZipArchive Archive { get; }

    /// <param name="entry">A member.</param>
    /// <param name="then">What to do once an archive that is not read has been unpacked.</param>
    public InputFile Open(ZipArchiveEntry entry, string then)
    {
        if (entry.IsEncrypted)
            throw _input.Error($"the zip archive is encrypted. Unpack it, and {then}.");
        try
        {
            // Opening comes first, because a method that is not read may well pack tighter than the ratio allows.
            var member = new Checked(entry, _input);
            long archiveBytes = _input.Length > 0 ? _input.Length : long.MaxValue;
            CompressionFormat.CheckRatio(
                _input.Name,
                unpacked: entry.Length,
                Math.Min(entry.CompressedLength, archiveBytes)
            );
            return new($"{_input.Name}/{entry.FullName}", member, entry.Length, _input.Job);
        }
        catch (InvalidDataException)
        {
            string method = ZipMethod.Unreadable(_file, entry) ?? throw Damaged(_input);
            throw _input.Error(
                $"the archive's {entry.Name} is packed with {method}, which is not read in a zip archive. "
                    + $"Unpack it, with 7-Zip for one, and {then}."
            );
        }
    }

    public void Dispose() => Archive.Dispose();

    private static FastReachException Damaged(InputFile input) =>
        input.Error("the zip archive is cut off or damaged. Copy or download it again.");

    /// <summary><see cref="ZipArchive"/> does not compare a member with its checksum, so this does.</summary>
    private sealed class Checked(ZipArchiveEntry entry, InputFile input) : ReadOnlyStream(entry.Open())
    {
        private readonly Crc32 _crc = new();
        private long _length;

        private bool IsComplete => _length == entry.Length && _crc.GetCurrentHashAsUInt32() == entry.Crc32;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int count = Inner.Read(buffer);
                _crc.Append(buffer[..count]);
                _length += count;
                bool isSound = _length < entry.Length ? count > 0 : IsComplete;
                return isSound ? count : throw Damaged(input);
            }
            catch (InvalidDataException)
            {
                throw Damaged(input);
            }
        }
    }
}
