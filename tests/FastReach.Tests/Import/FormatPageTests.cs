using System.Text;
using System.Text.RegularExpressions;
using FastReach.Import;

namespace FastReach.Tests.Import;

/// <summary>
/// The examples under docs/formats. A fence names its file, and the sentence after it says what reaches what.
/// </summary>
public sealed partial class FormatPageTests
{
    [Fact]
    public void EveryFormatHasAnExampleThatIsReadAsItsPageSays()
    {
        var formats = new HashSet<string>();
        foreach (string page in Directory.GetFiles(Folder.InRepository("docs/formats")).Select(File.ReadAllText))
        {
            using var folder = new Folder();
            var examples = Examples().Matches(page);
            Assert.Equal(page.Split("\nHere `").Length - 1, examples.Count);
            foreach (Match example in examples)
                formats.UnionWith(Check(example, folder));
        }

        Assert.Equal(Importer.Formats.Select(format => format.Name).Order(), formats.Order());
    }

    [Fact]
    public void TheReadmeOpensWithATrueAnswer()
    {
        var run = Folder.Run("why", Folder.InRepository("examples/package-lock.json"), "colours").Succeeds();
        Assert.Contains(run.Output, File.ReadAllText(Folder.InRepository("README.md")));
    }

    /// <summary>Returns the formats that the file was read as.</summary>
    private static IEnumerable<string> Check(Match example, Folder folder)
    {
        var names = example.Groups["name"].Captures.Select(name => name.Value).ToList();
        foreach (var (name, text) in names.Zip(example.Groups["text"].Captures))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
            folder.Write(name, Encode(name, text.Value));
        }

        string input = folder[names.Count > 1 ? Path.GetDirectoryName(names[0])! : names[0]];
        string[] options = example.Groups["options"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var build = Folder.Run(["build", input, "-o", folder["g.frx"], "--strict", .. options]).Succeeds();
        Folder.Run("reach", folder["g.frx"], example.Groups["from"].Value, example.Groups["to"].Value).Succeeds();
        return ReadAs().Match(build.Messages).Groups["format"].Captures.Select(format => format.Value);
    }

    private static byte[] Encode(string name, string text) =>
        Path.GetExtension(name) switch
        {
            ".parquet" => Packed.Parquet(text),
            ".xlsx" => Packed.Workbook(text),
            _ => Encoding.UTF8.GetBytes(text),
        };

    [GeneratedRegex(
        @"(```\w+ (?<name>\S+)\n(?<text>[^`]*)```\n\n)+"
            + @"Here `(?<from>[^`]+)` reaches `(?<to>[^`]+)`(, under `(?<options>[^`]+)`)?"
    )]
    private static partial Regex Examples();

    [GeneratedRegex(@"read as (?<format>[\w-]+)( in (?<format>\w+))?")]
    private static partial Regex ReadAs();
}
