using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.Java;

/// <summary>
/// The <c>maven</c> format: what <c>mvn dependency:tree</c> prints or writes to a file, with a tree for each module. An
/// edge is labelled with its scope, and leads to the version that Maven chose.
/// </summary>
internal sealed partial class Maven(ReadContext context, PackageGraph graph)
{
    public const string Name = "maven";

    private const int Indent = 3;

    private readonly DrawnTree _tree = new(context.Input, Indent);
    private bool _hasTree;
    private bool _isRunning;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Maven(context, graph).Read());

    /// <summary>A module: GROUP:ARTIFACT:TYPE, perhaps a classifier, and the version.</summary>
    [GeneratedRegex(@"^[\w.-]+(:[\w.${}+-]+){3,4}$")]
    private static partial Regex Root();

    /// <summary>A branch, and the same with its scope. Under -Dverbose, one that was left out is in brackets.</summary>
    [GeneratedRegex(@"^(?<branch>[ |│]*[+\\├└][-─] )\(?(?<artifact>[^\s()]*)(?<rest>.*)$")]
    private static partial Regex Branch();

    [GeneratedRegex(@"omitted for conflict with ([^\s;)]+)")]
    private static partial Regex Conflict();

    /// <summary>A time or a thread's name may stand before the level.</summary>
    private static string WithoutLevel(string line)
    {
        const string Level = "[INFO] ";
        int at = line.IndexOf(Level, StringComparison.Ordinal);
        return at < 0 ? line : line[(at + Level.Length)..];
    }

    private void Read()
    {
        graph.Ecosystem = Name;
        graph.DeclareLabels("compile", "provided", "runtime", "test", "system");
        long last = 1;
        foreach (var (number, line) in DrawnTree.LinesOf(context.Window))
        {
            ReadLine(number, WithoutLevel(line));
            last = number;
        }

        _tree.End(last);
        if (_isRunning)
            throw context.Input.Error(last, "the log is cut short, before BUILD SUCCESS. Save the whole output again.");
        if (!_hasTree)
            throw context.Input.Error("there is no tree in it. Give the output of `mvn dependency:tree`, without -q.");
    }

    private void ReadLine(long number, string text)
    {
        if (text == "BUILD FAILURE")
            throw context.Input.Error(
                number,
                "the build failed, so modules may be missing. Mend it, and save the output again."
            );
        _isRunning =
            text.StartsWith("Scanning for projects", StringComparison.Ordinal)
            || (_isRunning && text != "BUILD SUCCESS");
        if (Root().IsMatch(text))
        {
            _hasTree = true;
            _tree.Start(Define(text.Split(':'), number), number);
        }
        else if (_tree.HasRoot && Branch().Match(text) is { Success: true } branch)
        {
            ReadBranch(branch, number);
        }
    }

    private void ReadBranch(Match branch, long number)
    {
        if (
            branch.Groups["artifact"].Value.Split(':')
            is not ({ Length: 5 or 6 } and [.. var coordinates, [_, ..] scope])
        )
            throw context.Input.Error(
                number,
                "the line is cut short, or not as Maven prints it. Save the output again."
            );
        if (Conflict().Match(branch.Groups["rest"].Value) is { Success: true } conflict)
            coordinates[^1] = conflict.Groups[1].Value;
        string key = Define(coordinates, number);
        graph.Need(_tree.Add(branch.Groups["branch"].Value, key, number)!, key, scope);
    }

    /// <summary>
    /// A classifier makes another package of an artifact, as a test jar is. The type does not, since a module that is
    /// packed as a bundle is needed as a jar.
    /// </summary>
    private string Define(string[] coordinates, long line)
    {
        string classifier = coordinates.Length == 5 ? coordinates[3] : "";
        return JavaArtifact.Define(graph, coordinates[0], coordinates[1], coordinates[^1], classifier, line);
    }
}
