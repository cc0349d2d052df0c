using System.Buffers;
using System.Text;

namespace FastReach.Import.Text;

/// <summary>
/// Turns UTF-32, or one of the runtime's code pages, into UTF-8. It keeps a character that one read cuts off for the
/// next.
/// </summary>
internal sealed class CodePageDecoder
{
    /// <summary>Stands for invalid bytes, so that their place is known. Unicode keeps it out of text.</summary>
    private const char Invalid = '\uffff';

    private const int Gb18030 = 54936;

    private readonly Decoder _decoder;
    private readonly SearchValues<char> _signsOfInvalidBytes;
    private readonly char[] _characters;

    public CodePageDecoder(int codePage, int mostBytes)
    {
        bool isUtf32 = codePage is EncodingNames.Utf32 or EncodingNames.Utf32BigEndian;
        var shared = isUtf32
            ? Encoding.GetEncoding(codePage)
            : CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        var encoding = (Encoding)shared.Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback(Invalid.ToString());
        Name = isUtf32 ? "UTF-32" : encoding.WebName;
        _decoder = encoding.GetDecoder();
        _characters = new char[encoding.GetMaxCharCount(mostBytes)];

        bool coversUnicode = isUtf32 || codePage == Gb18030;
        char[] signs = coversUnicode ? [Invalid] : [Invalid, .. StandInsForUnusedBytes()];
        _signsOfInvalidBytes = SearchValues.Create(signs);
    }

    public string Name { get; }

    /// <summary>Decodes up to the first invalid byte, and returns false if there is one.</summary>
    public bool TryDecode(ReadOnlySpan<byte> raw, Span<byte> output, bool final, out int written)
    {
        int count = _decoder.GetChars(raw, _characters, flush: final);
        var text = _characters.AsSpan(0, count);
        int invalid = text.IndexOfAny(_signsOfInvalidBytes);
        written = Encoding.UTF8.GetBytes(invalid < 0 ? text : text[..invalid], output);
        return invalid < 0;
    }

    /// <summary>The runtime's tables map a byte with no meaning to a C1 control or to a private character.</summary>
    private static IEnumerable<char> StandInsForUnusedBytes() =>
        Between('\u0080', '\u009f').Concat(Between('\uf8c1', '\uf8fe'));

    private static IEnumerable<char> Between(char first, char last) =>
        Enumerable.Range(first, last - first + 1).Select(code => (char)code);
}
