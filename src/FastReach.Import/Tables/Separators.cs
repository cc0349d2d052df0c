using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>Tells a table's separator from its first rows.</summary>
internal static class Separators
{
    /// <summary>Spaces win outright where they split over this many times as many rows as the best mark.</summary>
    private const int SpacesWinFactor = 10;

    /// <summary>Spaces are a rival where they split over this many times as many rows as the best mark.</summary>
    private const int SpacesRivalFactor = 2;

    /// <summary>In the order of preference.</summary>
    public static ReadOnlySpan<byte> Candidates => "\t;,| "u8;

    public static string NameOf(byte separator) =>
        (char)separator switch
        {
            '\t' => "tab",
            ',' => "comma",
            ';' => "semicolon",
            '|' => "bar",
            ' ' => "space",
            var other => MessageText.Quote(other.ToString()),
        };

    public static byte Parse(string name)
    {
        foreach (byte candidate in Candidates)
        {
            if (name == NameOf(candidate) || name == NameOf(candidate) + "s")
                return candidate;
        }

        if (name == "\\t")
            return (byte)'\t';
        if (name is [> '\0' and < '\x7f' and not ('"' or '\n' or '\r')])
            return (byte)name[0];
        throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"{MessageText.Quote(name)} is not a separator. "
                + "Give one ASCII character, or tab, comma, semicolon, bar or space."
        );
    }

    /// <summary>
    /// Picks among the samples of <see cref="Candidates"/> for a table with no header. <paramref name="rival"/> is
    /// another reading that is about as plausible, if there is one.
    /// </summary>
    public static TableSample Choose(TableSample[] samples, out TableSample? rival)
    {
        TableSample Of(char separator) => samples[Candidates.IndexOf((byte)separator)];

        var tab = Of('\t');
        var semicolon = Of(';');
        var comma = Of(',');
        var spaces = Of(' ');
        TableSample[] punctuation = [semicolon, comma, Of('|')];
        var best = punctuation.Prepend(tab).MaxBy(sample => sample.Split)!;
        rival = null;

        // Names often hold commas and spaces, but hardly ever tabs.
        if (tab.Split > 0 && 2 * tab.Split >= best.Split)
            best = tab;
        else if (best == comma && semicolon.Split > 0 && semicolon.HasOnlyDecimalCommas)
            best = semicolon;
        else if (best.Split > 0)
            rival = Array.Find(punctuation, other => Ties(best, other));

        // A mark that splits every row evenly beats one that splits them raggedly.
        if (best != tab && !best.IsEven)
            best = Array.Find(punctuation, other => other.Split == best.Split && other.IsEven) ?? best;
        if (best.Split == 0)
            return spaces.Split > 0 ? spaces : tab;
        if (best != tab && SpacesWinFactor * best.Split < spaces.Split)
            return spaces;
        if (RivalsSpaces(best, spaces))
            rival = spaces;
        return best;
    }

    /// <summary>
    /// Picks by the rows below the first, if that could be a line of counts and they leave no doubt. Such a line may
    /// have another separator than the rows.
    /// </summary>
    public static TableSample? ChooseBelowCounts(TableSample[] samples)
    {
        if (samples.Any(sample => sample.Rows.Count < 2) || !samples.Any(sample => CountsIn(sample.Rows[0]).Length > 1))
            return null;
        TableSample[] below = [.. samples.Select(sample => new TableSample(sample.Separator, sample.Rows[1..]))];
        var chosen = Choose(below, out var rival);
        bool isClear = rival == null && chosen.Split == chosen.Rows.Count;
        return isClear ? samples[Candidates.IndexOf(chosen.Separator)] : null;
    }

    /// <summary>The up to three whole numbers that make up a row, whatever separates them; or else none.</summary>
    public static string[] CountsIn(SampleRow row)
    {
        const int MostCounts = 3;
        string[] words = row.Cells is [var only]
            ? only.Split(['\t', ';', ',', '|', ' '], StringSplitOptions.RemoveEmptyEntries)
            : row.Cells;
        return words.Length <= MostCounts && words.All(NumberParser.IsWhole) ? words : [];
    }

    /// <summary>Whether another mark reads the rows as well as the best. Decimal commas do not count.</summary>
    private static bool Ties(TableSample best, TableSample other)
    {
        if (other == best || other.Split != best.Split || other.IsEven != best.IsEven)
            return false;
        return other.Separator != ',' || !best.HasOnlyDecimalCommas;
    }

    /// <summary>Whether runs of white space read the rows about as well as a mark does.</summary>
    private static bool RivalsSpaces(TableSample mark, TableSample spaces)
    {
        if (spaces.Split > SpacesRivalFactor * mark.Split)
            return true;
        if (spaces.Rows.Count == 0 || !spaces.IsEven || spaces.Split < spaces.Rows.Count)
            return false;

        int width = spaces.Rows[0].Width;
        bool splitMore = spaces.Split > mark.Split;
        if (mark.Separator != '\t')
            return splitMore || (mark.Separator == ',' && width > 2 && spaces.HasOnlyDecimalCommas);
        if (splitMore && mark.Rows.All(row => row.Width == 1 || row.Cells.Length == width))
            return true;
        return mark.Rows.All(row => row.Cells.Length < width) && spaces.HasOnlyNumbers;
    }
}
