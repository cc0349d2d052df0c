using System.Text.RegularExpressions;

namespace FastReach.Tests;

public sealed partial class LayeringTests
{
    private static readonly string[] s_base =
    [
        "Reporting",
        "Arrays",
        "Threads",
        "Kernels",
        "Storage",
        "Views",
        "Builders",
        "Names",
        "Additions",
        "Graphs",
        "Indexes",
        "Search",
    ];
    private static readonly string[] s_algorithms =
    [
        "PathCollections",
        "Reachability",
        "Labels",
        "ShortestPaths",
        "Structure",
    ];

    [Fact]
    public void AFolderUsesOnlyThoseAboveIt()
    {
        string[] folders = Directory.GetDirectories(Folder.InRepository("src/FastReach"));
        Assert.NotEmpty(folders);
        foreach (string folder in folders)
        {
            string name = Path.GetFileName(folder);
            string[] allowed = [name, .. FoldersAbove(name)];
            foreach (string file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            {
                foreach (Match use in Uses().Matches(File.ReadAllText(file)))
                    Assert.True(allowed.Contains(use.Groups["folder"].Value), $"{file} uses {use.Value}");
            }
        }
    }

    private static string[] FoldersAbove(string name) =>
        name switch
        {
            "Lifecycle" => [.. s_base, .. s_algorithms, "Queries"],
            "Queries" => [.. s_base, .. s_algorithms],
            "Labels" or "Structure" => [.. s_base, "Reachability"],
            _ when s_algorithms.Contains(name) => s_base,
            _ => s_base[..Array.IndexOf(s_base, name)],
        };

    /// <summary>A namespace in a using directive, or before the name of a type.</summary>
    [GeneratedRegex(
        @"FastReach\.(?<folder>\w+)[;.]"
            + @"|(?<![.\w])(?<folder>Storage|Views|Builders|Graphs|Search|Lifecycle"
            + @"|PathCollections|Reachability|ShortestPaths|Queries)\.[A-Z]"
    )]
    private static partial Regex Uses();
}
