using System.Globalization;
using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>Spells out the braces of a glob: lists such as {apps,libs}, and ranges such as {1..3} and {a..c}.</summary>
internal static partial class GlobBraces
{
    /// <summary>The globs, one at a time, since braces multiply.</summary>
    public static IEnumerable<string> Expand(string glob)
    {
        var open = new Stack<string>([glob]);
        while (open.TryPop(out string? next))
        {
            var braces = Innermost().Match(next);
            if (!braces.Success)
            {
                yield return next;
                continue;
            }

            foreach (string choice in ChoicesOf(braces))
                open.Push(next[..braces.Index] + choice + next[(braces.Index + braces.Length)..]);
        }
    }

    private static IEnumerable<string> ChoicesOf(Match braces)
    {
        if (braces.Groups["list"].Success)
            return braces.Groups["list"].Value.Split(',');
        string[] ends = [braces.Groups["from"].Value, braces.Groups["to"].Value];
        bool isLetters = char.IsAsciiLetter(ends[0][0]);
        int[] places = [.. ends.Select(end => isLetters ? end[0] : Number(end))];
        int step = braces.Groups["step"].Success ? Math.Max(1, Number(braces.Groups["step"].Value)) : 1;
        int width = ends.Any(end => end is ['0', _, ..]) ? ends.Max(end => end.Length) : 0;
        return Enumerable
            .Range(places.Min(), places.Max() - places.Min() + 1)
            .Where(place => (place - places[0]) % step == 0)
            .Select(place => isLetters ? $"{(char)place}" : $"{place}".PadLeft(width, '0'));
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"\{((?<list>[^{},]*,[^{}]*)|"
            + @"((?<from>[0-9]{1,4})\.\.(?<to>[0-9]{1,4})|(?<from>[a-zA-Z])\.\.(?<to>[a-zA-Z]))"
            + @"(\.\.(?<step>[0-9]{1,4}))?)\}"
    )]
    private static partial Regex Innermost();
}
