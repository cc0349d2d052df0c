using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.Python;

/// <summary>
/// Tells which of a package's locked versions a constraint of Poetry or PEP 440 means. It compares the numbers of
/// releases and ignores what follows them, such as rc1. What it cannot read allows every version.
/// </summary>
internal static partial class VersionConstraint
{
    public static bool Allows(string constraint, string version)
    {
        if (Clause().Match(version) is not { Success: true } locked)
            return true;
        long[] release = NumbersOf(locked);
        var choices = constraint.Split('|', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("");
        return choices.Any(choice => Clause().Matches(choice).All(clause => Holds(clause, release)));
    }

    private static bool Holds(Match clause, long[] release)
    {
        long[] bound = NumbersOf(clause);
        int order = Compare(release, bound);
        bool Shares(int numbers) => Compare([.. release.Take(numbers)], bound[..Math.Min(numbers, bound.Length)]) == 0;
        bool isEqual = clause.Groups["wildcard"].Success ? Shares(bound.Length) : order == 0;
        int firstNonZero = Array.FindIndex(bound, number => number != 0);
        return clause.Groups["operator"].Value switch
        {
            ">=" => order >= 0,
            "<=" => order <= 0,
            ">" => order > 0,
            "<" => order < 0,
            "!=" => !isEqual,
            "^" => order >= 0 && Shares(firstNonZero < 0 ? bound.Length : firstNonZero + 1),
            "~" => order >= 0 && Shares(Math.Min(bound.Length, 2)),
            "~=" => order >= 0 && Shares(bound.Length - 1),
            _ => isEqual,
        };
    }

    private static long[] NumbersOf(Match clause) =>
        [.. clause.Groups["number"].Captures.Select(number => long.Parse(number.Value))];

    /// <summary>A missing number is 0.</summary>
    private static int Compare(long[] first, long[] second) =>
        Enumerable
            .Range(0, Math.Max(first.Length, second.Length))
            .Select(place => first.ElementAtOrDefault(place).CompareTo(second.ElementAtOrDefault(place)))
            .FirstOrDefault(order => order != 0);

    [GeneratedRegex(
        @"(?<operator>[<>!~=]=|[<>^~])?=?\s{0,9}v?"
            + @"(?<number>[0-9]{1,18})(\.(?<number>[0-9]{1,18}))*(?<wildcard>\.\*)?[\w.+!-]*"
    )]
    private static partial Regex Clause();
}
