using System.Text;
using FastReach.Names;
using FastReach.Tests.Soak;

namespace FastReach.Tests.Names;

public sealed class GlobPatternTests
{
    private static readonly string[] s_letters = ["a", "a", "b", "[", "é", "😀"];

    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void APatternMatchesWhatTheTableOfPrefixesDoes(int longest)
    {
        var random = new Random(longest);
        int matches = 0;
        for (int round = 0; round < 5000; round++)
        {
            string[] name = [.. Enumerable.Range(0, random.Next(longest)).Select(_ => random.Pick(s_letters))];
            var pattern = name.Select(letter => random.Next(4) == 0 ? "?" : letter).ToList();
            for (int edits = random.Next(5); edits > 0; edits--)
            {
                int at = random.Next(pattern.Count + 1);
                pattern.RemoveRange(at, Math.Min(random.Next(3), pattern.Count - at));
                pattern.Insert(at, random.Next(5) > 0 ? "*" : random.Pick(s_letters));
            }

            bool expected = MatchesByTable(pattern, name);
            matches += expected ? 1 : 0;
            Assert.True(
                expected == Matches(string.Concat(pattern), string.Concat(name)),
                $"{string.Concat(pattern)} on {string.Concat(name)}"
            );
        }

        Assert.InRange(matches, 1000, 4500);
    }

    /// <summary>A matcher that backtracks would never finish these.</summary>
    [Theory]
    [InlineData("*a")]
    [InlineData("*a?")]
    public void ManyStarsTakeOnePass(string piece)
    {
        string name = new('a', 1 << 20);
        string stars = string.Concat(Enumerable.Repeat(piece, 200));
        Assert.False(Matches($"{stars}b*", name));
        Assert.True(Matches($"{stars}b*", $"{name}b"));
    }

    private static bool Matches(string pattern, string name) =>
        new GlobPattern(Encoding.UTF8.GetBytes(pattern)).Matches(Encoding.UTF8.GetBytes(name));

    /// <summary>Row by row: which prefixes of the name does each prefix of the pattern match?</summary>
    private static bool MatchesByTable(List<string> pattern, string[] name)
    {
        bool[] row = [true, .. new bool[name.Length]];
        foreach (string part in pattern)
        {
            bool[] next = [part == "*" && row[0], .. new bool[name.Length]];
            for (int i = 1; i <= name.Length; i++)
                next[i] = part == "*" ? row[i] || next[i - 1] : row[i - 1] && (part == "?" || part == name[i - 1]);
            row = next;
        }

        return row[^1];
    }
}
