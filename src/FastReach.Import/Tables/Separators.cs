using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>A row of a sample, and the lines that it spans.</summary>
internal sealed record SampleRow(string[] Cells, int Width, long Line, long NextLine, long End);

/// <summary>The first rows of a table as one separator splits them.</summary>
internal sealed record Sample(byte Separator, List<SampleRow> Rows)
{
    private const int MostRows = 200,
        MostCells = 50_000;

    /// <summary>The rows that this separator splits at all.</summary>
    public int Split { get; } = Rows.Count(row => row.Width > 1);

    public bool IsEven => Rows.All(row => row.Width == Rows[0].Width);

    public static Sample Take(TextWindow window, byte separator)
    {
        using var scanner = new RowScanner(window.Input, separator);
        scanner.Reset(window.Text, window.Line, window.IsFinal);
        var rows = new List<SampleRow>();
        try
        {
            for (
                int cells = 0;
                rows.Count < (window.Input.IsStreaming ? 1 : MostRows) && cells < MostCells && scanner.Next();
                cells += scanner.Count
            )
            {
                string[] texts =
                [
                    .. Enumerable
                        .Range(0, Math.Min(scanner.Count, MostCells))
                        .Select(i => System.Text.Encoding.UTF8.GetString(scanner[i])),
                ];
                rows.Add(new(texts, scanner.Width, scanner.Line, scanner.NextLine, scanner.Consumed));
            }
        }
        catch (FastReachException)
        {
            // The wrong separator can make quotes look broken. If this one is chosen all the same, reading reports the row.
        }

        return new(separator, rows);
    }
}

/// <summary>Tells a table's separator from its first rows.</summary>
internal static class Separators
{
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
            var other => Wording.Quote(other.ToString()),
        };

    public static byte Parse(string name)
    {
        foreach (byte candidate in Candidates)
        {
            if (name == NameOf(candidate) || name == NameOf(candidate) + "s")
                return candidate;
        }

        return name == "\\t" ? (byte)'\t'
            : name is [> '\0' and < '\x7f' and not ('"' or '\n' or '\r') and var c] ? (byte)c
            : throw new FastReachException(
                ErrorKind.InvalidRequest,
                $"{Wording.Quote(name)} is not a separator. Give one ASCII character, or tab, comma, semicolon, bar or space."
            );
    }

    /// <summary>
    /// Picks among the samples of <see cref="Candidates"/> for a table with no header. <paramref name="rival"/> is another
    /// reading that is about as plausible, if there is one.
    /// </summary>
    public static Sample Choose(Sample[] samples, out Sample? rival)
    {
        var (tab, semicolon, comma, spaces) = (samples[0], samples[1], samples[2], samples[4]);
        var best = samples[..4].MaxBy(sample => sample.Split)!;
        rival = null;

        // Names often hold commas and spaces, but hardly ever tabs.
        if (tab.Split > 0 && 2 * tab.Split >= best.Split)
            best = tab;
        else if (best == comma && semicolon.Split > 0 && HasOnlyDecimalCommas(semicolon))
            best = semicolon;
        else if (best.Split > 0)
            rival = samples[1..4]
                .FirstOrDefault(other =>
                    other != best
                    && other.Split == best.Split
                    && other.IsEven == best.IsEven
                    && !(other == comma && HasOnlyDecimalCommas(best))
                );

        // A mark that splits every row evenly beats one that splits them raggedly.
        if (
            best != tab
            && !best.IsEven
            && samples[1..4].FirstOrDefault(other => other.Split == best.Split && other.IsEven) is { } even
        )
            best = even;
        if (best.Split == 0)
            return spaces.Split > 0 ? spaces : tab;
        if (best != tab && 10 * best.Split < spaces.Split)
            return spaces;
        rival = RivalsSpaces(best, spaces) ? spaces : rival;
        return best;
    }

    /// <summary>Whether runs of white space read the rows about as well as a mark does.</summary>
    private static bool RivalsSpaces(Sample mark, Sample spaces)
    {
        if (spaces.Split > 2 * mark.Split)
            return true;
        if (!spaces.IsEven || spaces.Split < spaces.Rows.Count || spaces.Rows is not [{ Width: var width }, ..])
            return false;
        return mark.Separator != '\t'
            ? spaces.Split > mark.Split || (mark.Separator == ',' && width > 2 && HasOnlyDecimalCommas(spaces))
            : (spaces.Split > mark.Split && mark.Rows.All(row => row.Width == 1 || row.Cells.Length == width))
                || (
                    mark.Rows.All(row => row.Cells.Length < width)
                    && spaces.Rows.SelectMany(row => row.Cells).All(Numbers.IsNumber)
                );
    }

    private static bool HasOnlyDecimalCommas(Sample sample) =>
        sample.Rows.SelectMany(row => row.Cells).All(cell => !cell.Contains(',') || Numbers.IsNumber(cell));
}
