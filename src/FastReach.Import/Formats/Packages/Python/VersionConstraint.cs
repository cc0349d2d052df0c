using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.Python;

/// <summary>
/// Tells which of a package's locked versions a constraint of Poetry or PEP 440 means. What it cannot read allows
/// every version.
/// </summary>
internal static partial class VersionConstraint
{
    public static bool Allows(string constraint, string version)
    {
        if (Clause().Match(version) is not { Success: true } locked)
            return true;
        var choices = constraint.Split('|', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("");
        return choices.Any(choice => Clause().Matches(choice).All(clause => Holds(clause, locked)));
    }

    private static bool Holds(Match clause, Match locked)
    {
        long[] bound = NumbersOf(clause);
        long[] release = NumbersOf(locked);
        int ofReleases = Compare(release, bound);
        int order = ofReleases != 0 ? ofReleases : StageOf(locked).CompareTo(StageOf(clause));

        // By PEP 440, <2.0 leaves out 2.0rc1, and >2.0 leaves out 2.0.post1.
        int strictOrder = clause.Groups["stage"].Success ? order : ofReleases;
        bool Shares(int numbers) => Compare([.. release.Take(numbers)], bound[..Math.Min(numbers, bound.Length)]) == 0;
        bool hasLocal = !clause.Groups["local"].Success || clause.Groups["local"].Value == locked.Groups["local"].Value;
        bool isEqual = clause.Groups["wildcard"].Success ? Shares(bound.Length) : order == 0 && hasLocal;
        int firstNonZero = Array.FindIndex(bound, number => number != 0);
        return clause.Groups["operator"].Value switch
        {
            ">=" => order >= 0,
            "<=" => order <= 0,
            ">" => strictOrder > 0,
            "<" => strictOrder < 0,
            "!=" => !isEqual,
            "^" => order >= 0 && Shares(firstNonZero < 0 ? bound.Length : firstNonZero + 1),
            "~" => order >= 0 && Shares(Math.Min(bound.Length, 2)),
            "~=" => order >= 0 && Shares(bound.Length - 1),
            _ => isEqual,
        };
    }

    private static long[] NumbersOf(Match clause) =>
        [.. clause.Groups["number"].Captures.Select(number => long.Parse(number.Value))];

    /// <summary>Orders the versions of one release, such as 2.0rc1, 2.0 and 2.0.post1.</summary>
    private static (int Stage, long Step) StageOf(Match clause)
    {
        int stage = clause.Groups["stage"].Value switch
        {
            "dev" => 0,
            "a" or "alpha" => 1,
            "b" or "beta" => 2,
            "c" or "rc" => 3,
            "" => 4,
            _ => 5,
        };
        return (stage, clause.Groups["step"].Success ? long.Parse(clause.Groups["step"].Value) : 0);
    }

    /// <summary>A missing number is 0.</summary>
    private static int Compare(long[] first, long[] second) =>
        Enumerable
            .Range(0, Math.Max(first.Length, second.Length))
            .Select(place => first.ElementAtOrDefault(place).CompareTo(second.ElementAtOrDefault(place)))
            .FirstOrDefault(order => order != 0);

    [GeneratedRegex(
        @"(?<operator>[<>!~=]=|[<>^~])?=?\s{0,9}v?"
            + @"(?<number>[0-9]{1,18})(\.(?<number>[0-9]{1,18}))*(?<wildcard>\.\*)?"
            + @"([._-]?(?<stage>dev|alpha|a|beta|b|rc|c|post)[._-]?(?<step>[0-9]{1,18})?)?"
            + @"[\w.!-]*(?<local>\+[\w.-]*)?"
    )]
    private static partial Regex Clause();
}
