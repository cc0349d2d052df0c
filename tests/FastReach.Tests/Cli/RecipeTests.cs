using System.Text.RegularExpressions;

namespace FastReach.Tests.Cli;

public sealed partial class RecipeTests
{
    [Fact]
    public void EveryRecipePrintsWhatThePageShows()
    {
        using var folder = new Folder();
        string page = File.ReadAllText(Folder.InRepository("docs/recipes.md"));
        folder.Write("more.csv", "source,target,label\ntls,web,runtime\n");
        string PathOf(string word) =>
            word switch
            {
                _ when word.StartsWith("examples/", StringComparison.Ordinal) => Folder.InRepository(word),
                "deps.frx" or "more.csv" => folder[word],
                _ => word.Trim('\''),
            };

        var steps = Steps().Matches(page);
        Assert.Equal(page.Split("\n$ ").Length - 1, steps.Count);
        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            string[] words = step.Groups["words"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var run = Folder.Run([.. words.Select(PathOf)]);
            Assert.Equal(step.Groups["status"].Success ? 1 : 0, run.Status);
            bool onlyReports = words[0] is "build" or "add";
            Assert.Equal(step.Groups["output"].Value, run.Output + (onlyReports ? "" : run.Messages));
        }
    }

    [GeneratedRegex(
        @"^\$ fastreach (?<words>[^#\n]*)(?<status># exit status 1)?\n(?<output>([^$`].*\n)*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Steps();
}
