using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Turns a file into valid UTF-8. Its encoding is told by its byte-order mark, or else the caller, or else its XML
/// declaration. Failing those, the first bytes past ASCII, wherever they are, settle whether it is UTF-8 or
/// Windows-1252.
/// </summary>
internal sealed class TextDecoder
{
    /// <summary>The room that <see cref="Read"/> needs.</summary>
    public const int LeastRoom = 3 * (RawBytes + LongestCharacter);

    private const int RawBytes = 1 << 16;

    /// <summary>A code page's decoder may hold this many bytes from the read before.</summary>
    private const int LongestCharacter = 4;

    private readonly InputFile _input;
    private readonly byte[] _raw = new byte[RawBytes];

    /// <summary>The code page that the caller or the XML declaration names.</summary>
    private readonly int? _named;

    private Scheme _scheme;
    private CodePageDecoder? _codePage;
    private Windows1252Check? _guessCheck;
    private int _held;
    private int _markLength;
    private long _line = 1;
    private bool _endedWithReturn;

    public TextDecoder(InputFile input, string? encoding)
    {
        _input = input;
        var head = input.Bytes.Head;
        if (BinaryFiles.Describe(head) is { } problem)
            throw input.Error(problem);
        _named = encoding == null ? DeclaredPage(head) : NamedPage(encoding);
        var (marked, markLength) = ReadMark(head);
        _markLength = markLength;

        // Some programs put UTF-8's mark before text in a code page. If one is named, the text settles which it is.
        if (marked == EncodingNames.Utf8 && IsLegacy(_named))
            return;
        if ((marked ?? UnmarkedPage(head)) is { } page)
            Use(page);
    }

    private enum Scheme
    {
        AsciiSoFar,
        Utf8,
        Utf16,
        Utf16BigEndian,
        Windows1252,
        CodePage,
    }

    public string EncodingName =>
        _scheme switch
        {
            Scheme.Windows1252 => "Windows-1252",
            Scheme.Utf16 or Scheme.Utf16BigEndian => "UTF-16",
            Scheme.CodePage => _codePage!.Name,
            _ => "UTF-8",
        };

    /// <summary>Why the text so far does not look like the Windows-1252 that was guessed, or null.</summary>
    public FastReachException? Doubt => _guessCheck?.Doubt;

    /// <summary>Writes some whole characters and returns their length; 0 at the end.</summary>
    public int Read(Span<byte> output)
    {
        while (true)
        {
            int read = _input.Read(_raw.AsSpan(_held));
            bool final = read == 0;
            Span<byte> raw = _raw.AsSpan(0, _held + read)[_markLength..];
            _markLength = 0;
            var (used, written) = Decode(raw, output, final);
            raw[used..].CopyTo(_raw);
            _held = raw.Length - used;
            int nul = output[..written].IndexOf((byte)0);
            if (nul >= 0)
                throw Error(output[..nul], BinaryFiles.Unknown);
            _line = LineAfter(output[..written]);
            if (written > 0)
                _endedWithReturn = output[written - 1] == '\r';
            if (written > 0 || final)
                return written;
        }
    }

    private static (int? Page, int Length) ReadMark(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xef, 0xbb, 0xbf, ..] => (EncodingNames.Utf8, 3),
            [0xff, 0xfe, 0, 0, ..] => (EncodingNames.Utf32, 4),
            [0, 0, 0xfe, 0xff, ..] => (EncodingNames.Utf32BigEndian, 4),
            [0xff, 0xfe, ..] => (EncodingNames.Utf16, 2),
            [0xfe, 0xff, ..] => (EncodingNames.Utf16BigEndian, 2),
            _ => (null, 0),
        };

    private static bool IsLegacy(int? page)
    {
        bool isUtf16 = page is EncodingNames.Utf16 or EncodingNames.Utf16BigEndian;
        bool isUtf32 = page is EncodingNames.Utf32 or EncodingNames.Utf32BigEndian;
        return page is not (null or EncodingNames.Utf8) && !isUtf16 && !isUtf32;
    }

    /// <summary>
    /// Separators and line ends are ASCII, so in UTF-16 many bytes on one side of each pair are zero, and few on the
    /// other.
    /// </summary>
    private static int? GuessUtf16(ReadOnlySpan<byte> head)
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
            return null;
        return oddZeros > evenZeros ? EncodingNames.Utf16 : EncodingNames.Utf16BigEndian;
    }

    private int NamedPage(string encoding) =>
        EncodingNames.Find(encoding)
        ?? throw _input.Error(
            $"{MessageText.Quote(encoding)} is not an encoding that is read. Save the file as UTF-8, "
                + $"or give --encoding utf-8, utf-16, or a code page such as windows-1252, {EncodingNames.Examples}."
        );

    private int? DeclaredPage(ReadOnlySpan<byte> head)
    {
        if (EncodingNames.DeclaredIn(head) is not { } declared)
            return null;
        return EncodingNames.Find(declared)
            ?? throw _input.Error(
                1,
                $"the XML declares {MessageText.Quote(declared)}, which is not an encoding that is read. "
                    + "Save the file as UTF-8 and give --encoding utf-8."
            );
    }

    /// <summary>The names UTF-16 and UTF-32 leave the byte order open.</summary>
    private int? UnmarkedPage(ReadOnlySpan<byte> head) =>
        _named switch
        {
            null => GuessUtf16(head),
            EncodingNames.Utf16 => GuessUtf16(head) ?? EncodingNames.Utf16,
            EncodingNames.Utf32 when head is [0, 0, ..] => EncodingNames.Utf32BigEndian,
            _ => _named,
        };

    private void Use(int page)
    {
        _scheme = page switch
        {
            EncodingNames.Utf8 => Scheme.Utf8,
            EncodingNames.Utf16 => Scheme.Utf16,
            EncodingNames.Utf16BigEndian => Scheme.Utf16BigEndian,
            EncodingNames.Windows1252 => Scheme.Windows1252,
            _ => Scheme.CodePage,
        };
        if (_scheme == Scheme.CodePage)
            _codePage = new(page, RawBytes);
    }

    private (int Used, int Written) Decode(Span<byte> raw, Span<byte> output, bool final) =>
        _scheme switch
        {
            Scheme.Utf16 or Scheme.Utf16BigEndian => FromUtf16(raw, output, final),
            Scheme.Windows1252 => FromWindows1252(raw, output, final),
            Scheme.CodePage => FromCodePage(raw, output, final),
            _ => FromUtf8(raw, output, final),
        };

    private (int Used, int Written) FromUtf8(Span<byte> raw, Span<byte> output, bool final)
    {
        if (!final && Rune.DecodeLastFromUtf8(raw, out _, out int partial) == OperationStatus.NeedMoreData)
            raw = raw[..^partial];
        if (!Ascii.IsValid(raw))
        {
            if (!Utf8.IsValid(raw))
                return FromInvalidUtf8(raw, output, final);
            _scheme = Scheme.Utf8;
        }

        raw.CopyTo(output);
        return (raw.Length, raw.Length);
    }

    private (int Used, int Written) FromInvalidUtf8(Span<byte> raw, Span<byte> output, bool final)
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

        Use(_named ?? EncodingNames.Windows1252);
        if (_named == null)
            _guessCheck = new(_input);
        return Decode(raw, output, final);
    }

    private (int Used, int Written) FromCodePage(ReadOnlySpan<byte> raw, Span<byte> output, bool final)
    {
        if (_codePage!.TryDecode(raw, output, final, out int written))
            return (raw.Length, written);
        throw Error(
            output[..written],
            $"the text is not valid {_codePage.Name}: it is cut off, damaged or in another encoding. "
                + "Save it again, or name the right one with --encoding."
        );
    }

    private (int Used, int Written) FromWindows1252(ReadOnlySpan<byte> raw, Span<byte> output, bool final)
    {
        if (_guessCheck != null)
        {
            if (!final)
                raw = raw[..^Windows1252Check.UnfinishedLength(raw)];
            _guessCheck.Add(raw, StartLine(raw));
        }

        int written = 0;
        foreach (byte b in raw)
        {
            char c = Windows1252.Decode(b);
            if (c == 0 && b != 0)
            {
                throw Error(
                    output[..written],
                    $"byte {b:X2} is neither UTF-8 nor Windows-1252: "
                        + "this is a binary file, or text in another encoding. "
                        + $"Name that with --encoding, such as {EncodingNames.Examples}."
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

    /// <summary>The line to count on from. An LF that completes the last read's CR must not count twice.</summary>
    private long StartLine(ReadOnlySpan<byte> text) => _endedWithReturn && text is [(byte)'\n', ..] ? _line - 1 : _line;

    private long LineAfter(ReadOnlySpan<byte> text) => StartLine(text) + LineEndings.Count(text);

    private FastReachException Error(ReadOnlySpan<byte> before, string problem) =>
        _input.Error(LineAfter(before), problem);
}
