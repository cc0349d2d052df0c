using System.Text.RegularExpressions;
using System.Text.Unicode;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Judges whether text that was guessed to be Windows-1252 looks like it, from its words that go past ASCII. One word
/// of UTF-8 or of another alphabet raises a doubt. Words that are merely odd do so only if they are common, since a
/// long list of Western names holds a few.
/// </summary>
internal sealed partial class Windows1252Check(InputFile input)
{
    private const int LongestWord = 64;

    /// <summary>In Czech, Hungarian or Turkish, most garbled words pass for Western ones.</summary>
    private const int MostWordsPerOddWord = 20;

    /// <summary>Enough to tell the share of odd words; the rest of a file is spared that test.</summary>
    private const int SampledWords = 20_000;

    /// <summary>What Western text puts right beside a word, with the no-break space.</summary>
    private const string Punctuation = "\u00a0‘’“”«»‹›…–—•·®™©°";

    private const string Openers = Punctuation + "„‚¿¡";
    private const string Confirm = "or give --encoding windows-1252 if that is right.";

    private readonly Tally _utf8 = new();
    private readonly Tally _foreign = new();
    private readonly Tally _odd = new();
    private int _sampled;

    public FastReachException? Doubt
    {
        get
        {
            // Some short words of Chinese or Korean are valid UTF-8 by chance.
            if (_utf8.Count > _foreign.Count)
                return Raise(_utf8, "that line looks like UTF-8. Save the file in one encoding");
            if (_foreign.Count > 0)
                return RaiseCodePage(_foreign, "windows-1251, koi8-r, windows-1253, gbk, big5, shift_jis or euc-kr");
            if (_odd.Count > 0 && _odd.Count * MostWordsPerOddWord >= _sampled)
                return RaiseCodePage(_odd, "windows-1250, iso-8859-2, windows-1254, cp850, macintosh or shift_jis");
            return null;
        }
    }

    /// <summary>The length of the last word, which the next read may go on with.</summary>
    public static int UnfinishedLength(ReadOnlySpan<byte> raw)
    {
        int length = 0;
        while (length < Math.Min(raw.Length, LongestWord) && IsInWord(raw[^(length + 1)]))
            length++;
        return length;
    }

    /// <summary>Takes in some undecoded text, which starts on <paramref name="line"/>.</summary>
    public void Add(ReadOnlySpan<byte> raw, long line)
    {
        while (true)
        {
            int start = raw.IndexOfAnyInRange((byte)0x80, byte.MaxValue);
            if (start < 0)
                return;
            int end = start;
            while (start > 0 && IsInWord(raw[start - 1]))
                start--;
            while (end < raw.Length && IsInWord(raw[end]))
                end++;
            line += LineEndings.Count(raw[..start]);
            Judge(raw[start..end], line);
            raw = raw[end..];
        }
    }

    private static bool IsInWord(byte b) => b >= 0x80 || char.IsAsciiLetter((char)b);

    private static bool LooksLikeUtf8(ReadOnlySpan<byte> raw, ReadOnlySpan<char> word) =>
        Utf8.IsValid(raw) && (word.ContainsAny("ÂÃâ") || !LetterThenPunctuation().IsMatch(word));

    /// <summary>Short words of other alphabets, and those that turn into signs as well as letters.</summary>
    [GeneratedRegex("^[^a-zA-Z]{3,}$")]
    private static partial Regex WithoutAscii();

    /// <summary>Cyrillic, Greek, Hebrew, Arabic and most of CJK turn into nothing but accented letters.</summary>
    [GeneratedRegex("^([^À-ÿ]*[À-ÿ]){4}")]
    private static partial Regex OtherAlphabet();

    /// <summary>One sign repeated, fractions, and the runs of letters that people type to try an encoding.</summary>
    [GeneratedRegex(@"^((.)\2*|[¼½¾×]+|[äöüßæøåéèêëÄÖÜÆØÅÉÈÊË]+)$")]
    private static partial Regex HarmlessRun();

    /// <summary>Such words as "Fuß“" are valid UTF-8 by chance.</summary>
    [GeneratedRegex(@"^[a-zA-Z]*\p{L}[" + Punctuation + "]+[a-zA-Z]*$")]
    private static partial Regex LetterThenPunctuation();

    [GeneratedRegex(
        """
                # A sign inside a word (Wroc³aw, K”ln), or one that ends no word (Caf‚) or starts none (£eba).
              \p{L} [‚„“”†‡ˆ‰‹›˜¡¢£¤¥¦§¨©ª«¬¯±³µ¶¸¹º»¼½¾¿÷ƒ]+ \p{Ll}
            | \p{L} [‚„‡ˆ‰˜¡¢£¤¥¦¨¯¸¹¼¾¿ƒ]
            | ^ [£¥¦¯¬³¶¹¼¾] \p{L}{3}

            # The accents of DOS and the Mac: CafŽ, ZŸrich, Malmš.
            | \p{Ll} [ŠŒŽŸ] | \p{L} [ŠŒŽŸ] \p{Ll} | [BDFGHKMWbdfghmw] š

            # Czech č, ř and ě: Èeské, Jiøí, Mìlník.
            | [èÈ] [aeiouyáíýk] | ø [áí] | ì \p{L}

            # Croatian and Polish ć: Petroviæ.
            | iæ $

            # Hungarian ő: Gödöllõ, Hódmezõvásárhely.
            | õ $ | [áéó] .* õ [^e] | õ [^e] .* [áé]

            # Turkish ı, ş, ğ and İ: Çankýrý, Muþ, Ýzmir.
            | [ýþðÝÞ] .* [üç] | [üçÜÇ] .* [ýþð] | þ $ | þ [kmt] | ^ Ý (z | sta)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex OddSpelling();

    private void Judge(ReadOnlySpan<byte> raw, long line)
    {
        Span<char> word = stackalloc char[Math.Min(raw.Length, LongestWord)];
        for (int i = 0; i < word.Length; i++)
            word[i] = Windows1252.Decode(raw[i]);

        var bare = ((ReadOnlySpan<char>)word).TrimStart(Openers).TrimEnd(Punctuation);
        bool isRun = WithoutAscii().IsMatch(bare) && !HarmlessRun().IsMatch(bare);
        if (LooksLikeUtf8(raw, word))
            _utf8.Add(word, line);
        else if (isRun && OtherAlphabet().IsMatch(bare))
            _foreign.Add(word, line);

        if (_sampled == SampledWords)
            return;
        _sampled++;
        if (isRun || OddSpelling().IsMatch(bare))
            _odd.Add(word, line);
    }

    private FastReachException RaiseCodePage(Tally words, string examples) =>
        Raise(words, $"that looks garbled. Name the file's code page with --encoding, such as {examples}");

    private FastReachException Raise(Tally words, string advice) =>
        input.Error(
            words.FirstLine,
            $"the file is not UTF-8, and as Windows-1252 it holds {MessageText.Quote(words.First)}; {advice}, {Confirm}"
        );

    /// <summary>The words of one kind: how many, and the first.</summary>
    private sealed class Tally
    {
        public long Count { get; private set; }

        public string First { get; private set; } = "";

        public long FirstLine { get; private set; }

        public void Add(ReadOnlySpan<char> word, long line)
        {
            Count++;
            if (Count > 1)
                return;
            First = word.ToString();
            FirstLine = line;
        }
    }
}
