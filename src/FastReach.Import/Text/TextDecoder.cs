using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Turns a file into valid UTF-8. Without a byte-order mark, the first bytes past ASCII, wherever they are, settle
/// whether it is UTF-8 or Windows-1252.
/// </summary>
internal sealed class TextDecoder
{
    /// <summary>The room that <see cref="Read"/> needs.</summary>
    public const int LeastRoom = 3 * RawBytes;

    private const int RawBytes = 1 << 16;

    /// <summary>
    /// What Windows-1252 has at bytes 80 to 9F; elsewhere it agrees with Unicode. NUL stands for an unused byte.
    /// </summary>
    private const string Windows1252Extras = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

    private readonly InputFile _input;
    private readonly byte[] _raw = new byte[RawBytes];
    private Scheme _scheme;
    private int _held;
    private int _markLength;
    private long _line = 1;

    public TextDecoder(InputFile input, string? encoding)
    {
        _input = input;
        var head = input.Bytes.Head;
        if (BinaryFiles.Describe(head) is { } problem)
            throw input.Error(problem);
        var (marked, markLength) = head switch
        {
            [0xef, 0xbb, 0xbf, ..] => (Scheme.Utf8, 3),
            [0xff, 0xfe, ..] => (Scheme.Utf16, 2),
            [0xfe, 0xff, ..] => (Scheme.Utf16BigEndian, 2),
            _ => (UnmarkedScheme(head), 0),
        };
        var named = encoding == null ? marked : Parse(encoding, input);
        _scheme = named == Scheme.Utf16 && marked == Scheme.Utf16BigEndian ? marked : named;
        _markLength = _scheme == marked ? markLength : 0;
    }

    private enum Scheme
    {
        AsciiSoFar,
        Utf8,
        Utf16,
        Utf16BigEndian,
        Windows1252,
    }

    public string EncodingName =>
        _scheme switch
        {
            Scheme.Windows1252 => "Windows-1252",
            Scheme.Utf16 or Scheme.Utf16BigEndian => "UTF-16",
            _ => "UTF-8",
        };

    /// <summary>Writes some whole characters and returns their length; 0 at the end.</summary>
    public int Read(Span<byte> output)
    {
        while (true)
        {
            int read = _input.Read(_raw.AsSpan(_held));
            bool final = read == 0;
            Span<byte> raw = _raw.AsSpan(0, _held + read)[_markLength..];
            _markLength = 0;
            var (used, written) = _scheme switch
            {
                Scheme.Utf16 or Scheme.Utf16BigEndian => FromUtf16(raw, output, final),
                Scheme.Windows1252 => FromWindows1252(raw, output),
                _ => FromUtf8(raw, output, final),
            };
            raw[used..].CopyTo(_raw);
            _held = raw.Length - used;
            int nul = output[..written].IndexOf((byte)0);
            if (nul >= 0)
                throw Error(output[..nul], BinaryFiles.Unknown);
            _line += output[..written].Count((byte)'\n');
            if (written > 0 || final)
                return written;
        }
    }

    private static Scheme Parse(string encoding, InputFile input) =>
        encoding.ToUpperInvariant().Replace("-", "", StringComparison.Ordinal) switch
        {
            "UTF8" or "ASCII" => Scheme.Utf8,
            "UTF16" or "UTF16LE" => Scheme.Utf16,
            "UTF16BE" => Scheme.Utf16BigEndian,
            "WINDOWS1252" or "CP1252" or "1252" or "LATIN1" or "ISO88591" => Scheme.Windows1252,
            _ => throw input.Error(
                $"{Wording.Quote(encoding)} is not an encoding that is read. "
                    + "Save the file as UTF-8, or give --encoding utf-8, utf-16, utf-16be or windows-1252."
            ),
        };

    /// <summary>
    /// Separators and line ends are ASCII, so in UTF-16 many bytes on one side of each pair are zero, and few on the
    /// other.
    /// </summary>
    private static Scheme UnmarkedScheme(ReadOnlySpan<byte> head)
    {
        const int MostBytesPerZero = 16;
        const int LeastImbalance = 8;

        int evenZeros = 0;
        int oddZeros = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            evenZeros += head[i] == 0 ? 1 : 0;
            oddZeros += head[i + 1] == 0 ? 1 : 0;
        }

        int more = Math.Max(evenZeros, oddZeros);
        bool areMany = more > Math.Max(1, head.Length / MostBytesPerZero);
        bool areOneSided = more > LeastImbalance * Math.Min(evenZeros, oddZeros);
        if (!areMany || !areOneSided)
            return Scheme.AsciiSoFar;
        return oddZeros > evenZeros ? Scheme.Utf16 : Scheme.Utf16BigEndian;
    }

    private (int Used, int Written) FromUtf8(ReadOnlySpan<byte> raw, Span<byte> output, bool final)
    {
        if (!final && Rune.DecodeLastFromUtf8(raw, out _, out int partial) == OperationStatus.NeedMoreData)
            raw = raw[..^partial];
        if (!Ascii.IsValid(raw))
        {
            if (!Utf8.IsValid(raw))
                return FromInvalidUtf8(raw, output);
            _scheme = Scheme.Utf8;
        }

        raw.CopyTo(output);
        return (raw.Length, raw.Length);
    }

    private (int Used, int Written) FromInvalidUtf8(ReadOnlySpan<byte> raw, Span<byte> output)
    {
        int valid = 0;
        while (Rune.DecodeFromUtf8(raw[valid..], out _, out int length) == OperationStatus.Done)
            valid += length;
        if (_scheme == Scheme.Utf8 || !Ascii.IsValid(raw[..valid]))
        {
            throw Error(
                raw[..valid],
                $"byte {raw[valid]:X2} is not UTF-8, as the text before it is. "
                    + "Save the file in one encoding, or name it with --encoding."
            );
        }

        _scheme = Scheme.Windows1252;
        return FromWindows1252(raw, output);
    }

    private (int Used, int Written) FromWindows1252(ReadOnlySpan<byte> raw, Span<byte> output)
    {
        int written = 0;
        foreach (byte b in raw)
        {
            char c = b is >= 0x80 and < 0xa0 ? Windows1252Extras[b - 0x80] : (char)b;
            if (c == 0 && b != 0)
            {
                throw Error(
                    output[..written],
                    $"byte {b:X2} is neither UTF-8 nor Windows-1252: "
                        + "this is a binary file, or text in another encoding. Save it as UTF-8."
                );
            }

            written += new Rune(c).EncodeToUtf8(output[written..]);
        }

        return (raw.Length, written);
    }

    private (int Used, int Written) FromUtf16(Span<byte> raw, Span<byte> output, bool final)
    {
        var units = MemoryMarshal.Cast<byte, ushort>(raw);
        bool swapped = _scheme == Scheme.Utf16BigEndian;
        if (swapped)
            BinaryPrimitives.ReverseEndianness(units, units);
        var status = Utf8.FromUtf16(
            MemoryMarshal.Cast<ushort, char>(units),
            output,
            out int used,
            out int written,
            replaceInvalidSequences: false,
            final
        );
        if (status == OperationStatus.InvalidData || (final && 2 * used < raw.Length))
        {
            throw Error(
                output[..written],
                "the UTF-16 text is cut off or damaged, or this is a binary file. "
                    + "Save it again, or name its --encoding."
            );
        }

        if (swapped)
            BinaryPrimitives.ReverseEndianness(units[used..], units[used..]);
        return (2 * used, written);
    }

    private FastReachException Error(ReadOnlySpan<byte> before, string problem) =>
        _input.Error(_line + Lines.Count(before), problem);
}
