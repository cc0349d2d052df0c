using System.Text.RegularExpressions;

namespace FastReach.Tests;

public sealed partial class LayeringTests
{
    private static readonly string[] s_base = ["Kernels", "Storage", "Graphs", "Search"];
    private static readonly string[] s_algorithms = ["PathCollections", "Reachability", "Labels", "ShortestPaths"];

    [Fact]
    public void AFolderUsesOnlyThoseAboveIt()
    {
        string[] folders = Directory.GetDirectories(Folder.InRepository("src/FastReach"));
        Assert.NotEmpty(folders);
        foreach (string folder in folders)
        {
            string name = Path.GetFileName(folder);
            string[] allowed = name == "Queries" ? [.. s_base, .. s_algorithms]
                : name == "Labels" ? [.. s_base, "Reachability"]
                : s_algorithms.Contains(name) ? s_base
                : s_base[..Array.IndexOf(s_base, name)];
            foreach (string file in Directory.GetFiles(folder, "*.cs"))
            {
                foreach (Match use in Uses().Matches(File.ReadAllText(file)))
                    Assert.True(use.Groups[1].Value == name || allowed.Contains(use.Groups[1].Value), $"{file} uses {use.Value}");
            }
        }
    }

    /// <summary>A namespace in a using directive, or before the name of a type.</summary>
    [GeneratedRegex(@"(?:FastReach\.(?<1>\w+)[;.]|(?<![.\w])(?<1>Storage|Graphs|Search|PathCollections|Reachability|ShortestPaths|Queries)\.[A-Z])")]
    private static partial Regex Uses();
}
