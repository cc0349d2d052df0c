using FastReach.Import.Tables;

namespace FastReach.Import.Detection;

/// <summary>The words of which people make headings. They name kinds of things, as nodes seldom do.</summary>
internal static class HeadingWords
{
    /// <summary>These words say which end a column is, whatever the edges mean.</summary>
    private const string PlainEnds = "source src from origin start target tgt trg dst dest destination to end";

    private const string Sources =
        "source src from origin orig start begin caller sender upstream predecessor pred citing follower importer "
        + "prev previous before input supplier producer departure subject parent";

    private const string Targets =
        "target tgt trg dst dest destination to end finish callee recipient receiver downstream successor succ cited "
        + "followee followed imported next after output consumer arrival object sink child";

    private const string Times = "time timestamp date datetime ts day year month when";

    private const string Others =
        "id ids no nr num number name key code node nodes vertex vertices edge link parent child children head tail "
        + "left right first second other package pkg dependency dependencies dependent dependant dep deps depends "
        + "requires required requirement prerequisite module library component artifact project service class function "
        + "file table column col field model dataset job task course user person people member account customer "
        + "employee manager boss friend author paper article page url domain host ip item product movie "
        + "group team company org organization organisation category term concept word entity gene protein drug "
        + "disease compound reaction city country airport station stop place location state step path "
        + "route trip session case activity event "
        + "weight cost distance length value score count amount rating capacity duration type kind label relation "
        + "relationship predicate interaction version scope sign von nach quelle ziel origen destino origine cible "
        + "buyer seller winner loser mentor mentee superclass subclass predator prey bait teacher student lender "
        + "borrower ego alter client server owner payer payee reports imports calls uses needs cites follows regulator "
        + "tf addr address actor director artist advisor supervisor ancestor descendant";

    /// <summary>Words that make a heading only together with others.</summary>
    private const string Fillers = "a b x y on of by in out";

    private static readonly HashSet<string> s_sources = [.. Sources.Split(' ')];
    private static readonly HashSet<string> s_targets = [.. Targets.Split(' ')];
    private static readonly HashSet<string> s_times = [.. Times.Split(' ')];
    private static readonly HashSet<string> s_all = [.. $"{Sources} {Targets} {Times} {Others}".Split(' ')];
    private static readonly HashSet<string> s_fillers = [.. Fillers.Split(' ')];

    /// <summary>Whether a cell is made of heading words alone.</summary>
    public static bool IsHeading(string cell)
    {
        var words = Headings.Words(cell);
        return words.Exists(IsKnown) && words.All(word => IsKnown(word) || s_fillers.Contains(word));
    }

    /// <summary>Whether cells are the names that pandas, R, Spark or a textbook gives to columns.</summary>
    public static bool AreDefaults(string[] cells)
    {
        bool Count(string prefix, int from) => cells.Index().All(cell => cell.Item == $"{prefix}{from + cell.Index}");
        return Count("", 0) || Count("V", 1) || Count("X", 1) || Count("_c", 0) || Count("Column", 1);
    }

    public static bool SpeaksOfSource(string heading) => SpeaksOfEnd(heading, s_sources);

    public static bool SpeaksOfTarget(string heading) => SpeaksOfEnd(heading, s_targets);

    public static bool IsPlainEnd(string heading) => WordsOf(heading).Any(PlainEnds.Split(' ').Contains);

    public static bool SpeaksOfTime(string heading)
    {
        var words = Headings.Words(heading);
        return words.Exists(s_times.Contains) || words is [_, .., "at"];
    }

    private static bool SpeaksOfEnd(string heading, HashSet<string> ends) =>
        WordsOf(heading).Any(ends.Contains) && !SpeaksOfTime(heading);

    /// <summary>The words of a heading, with those that are written together taken apart.</summary>
    private static IEnumerable<string> WordsOf(string heading) =>
        Headings.Words(heading).SelectMany(word => Split(word) ?? [word]);

    private static bool IsKnown(string word) => Split(word) != null;

    /// <summary>A known word by itself, or the two of a word such as "userid"; null for any other.</summary>
    private static string[]? Split(string word)
    {
        const int LongestWord = 16;
        if (s_all.Contains(word))
            return [word];
        for (int cut = 1; cut < Math.Min(word.Length, LongestWord); cut++)
        {
            if (s_all.Contains(word[..cut]) && s_all.Contains(word[cut..]))
                return [word[..cut], word[cut..]];
        }

        return null;
    }
}
