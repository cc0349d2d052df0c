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

    private static readonly string[] s_scopes = ["compile", "provided", "runtime", "test", "system"];

    private readonly DrawnTree _tree = new(context.Input, Indent);

    /// <summary>For each artifact of the current tree, the key of the version that Maven chose.</summary>
    private readonly Dictionary<string, string> _chosen = [];

    /// <summary>The current tree's branches in brackets. The version that won may come later.</summary>
    private readonly List<(string Parent, string[] Coordinates, string Scope, long Line)> _omitted = [];
    private bool _hasTree;
    private bool _isVerbose;
    private bool _isRunning;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Maven(context, graph).Read());

    /// <summary>A module: GROUP:ARTIFACT:TYPE, perhaps a classifier, and the version.</summary>
    [GeneratedRegex(@"^[\w.-]+(:[\w.${}+-]+){3,4}$")]
    private static partial Regex Root();

    /// <summary>A branch, and the same with its scope. Under -Dverbose, one that was left out is in brackets.</summary>
    [GeneratedRegex(@"^(?<branch>[ |│]*[+\\├└][-─] )(?<omitted>\()?(?<artifact>[^\s()]*)(?<rest>.*)$")]
    private static partial Regex Branch();

    /// <summary>A package with its scope, at whatever depth and however its branch is drawn.</summary>
    [GeneratedRegex(@"^(?>\W*)[\w.-]+(:[^\s:]+){3,4}:(compile|provided|runtime|test|system)\b")]
    private static partial Regex Scoped();

    [GeneratedRegex(@"omitted for conflict with ([^\s;)]+)")]
    private static partial Regex Conflict();

    /// <summary>A time or a thread's name may stand before the level.</summary>
    private static string WithoutLevel(string line)
    {
        const string Level = "[INFO] ";
        int at = line.IndexOf(Level, StringComparison.Ordinal);
        return at < 0 ? line : line[(at + Level.Length)..];
    }

    private static string WithoutVersion(string[] coordinates) => string.Join(':', coordinates[..^1]);

    /// <summary>Maven prints any scope that a POM gives, so only the start of a usual one tells of a cut.</summary>
    private static bool IsCut(string scope) =>
        scope is [] or [>= '0' and <= '9', ..]
        || Array.Exists(s_scopes, whole => whole != scope && whole.StartsWith(scope, StringComparison.Ordinal));

    private void Read()
    {
        graph.Ecosystem = Name;
        graph.DeclareLabels(s_scopes);
        long last = 1;
        foreach (var (number, line) in DrawnTree.LinesOf(context.Window))
        {
            ReadLine(number, WithoutLevel(line));
            last = number;
        }

        EndTree(last);
        if (_isRunning)
            throw context.Input.Error(last, "the log is cut short, before BUILD SUCCESS. Save the whole output again.");
        if (!_hasTree)
            throw context.Input.Error(
                "there is no tree in it. Give the output of `mvn dependency:tree`, without -q or -DoutputType, "
                    + "or the file that its -DoutputFile names."
            );
        if (!_isVerbose)
            context.Note("no branch is marked as omitted: without -Dverbose, Maven prints one edge to each package");
    }

    private void ReadLine(long number, string text)
    {
        if (text == "BUILD FAILURE")
            throw context.Input.Error(
                number,
                "the build failed, so modules may be missing. Mend it, and save the output again."
            );
        if (text.StartsWith("Scanning for projects", StringComparison.Ordinal))
            _isRunning = true;
        else if (text.StartsWith("BUILD SUCCESS", StringComparison.Ordinal))
            _isRunning = false;
        else if (text.StartsWith("---", StringComparison.Ordinal))
            EndTree(number);
        else if (Branch().Match(text) is { Success: true } branch && (_tree.HasRoot || Scoped().IsMatch(text)))
            ReadBranch(branch, number);
        else if (Scoped().IsMatch(text))
            RefuseWithinTree(number);
        else if (Root().IsMatch(text))
            StartTree(text.Split(':'), number);
    }

    /// <summary>Outside a tree, such a line is of another goal, such as dependency:list.</summary>
    private void RefuseWithinTree(long number)
    {
        if (_tree.HasRoot)
            throw context.Input.Error(number, "the package has no branch. Save the output again, without -Dtokens.");
    }

    private void StartTree(string[] module, long number)
    {
        EndTree(number);
        _hasTree = true;
        _tree.Start(Choose(module, number), number);
    }

    private void EndTree(long number)
    {
        _tree.End(number);
        foreach (var (parent, coordinates, scope, line) in _omitted)
            graph.Need(
                parent,
                _chosen.GetValueOrDefault(WithoutVersion(coordinates)) ?? Define(coordinates, line),
                scope
            );
        _omitted.Clear();
        _chosen.Clear();
    }

    private void ReadBranch(Match branch, long number)
    {
        string[] parts = branch.Groups["artifact"].Value.Split(':');
        string remarks = branch.Groups["rest"].Value;
        bool isOmitted = branch.Groups["omitted"].Success;
        if (parts.Length is not (5 or 6) || IsCut(parts[^1]) || (isOmitted && !remarks.Contains(')')))
            throw context.Input.Error(
                number,
                "the line is cut short, or not as Maven prints it. Save the output again."
            );
        string[] coordinates = parts[..^1];
        string scope = parts[^1];
        string? key = isOmitted ? null : Choose(coordinates, number);
        if (_tree.Add(branch.Groups["branch"].Value, key, number) is not { } parent)
            return;
        if (key != null)
        {
            graph.Need(parent, key, scope);
            return;
        }

        // This version counts only if the tree lacks the winner, as it may under -Dincludes. Old plugins name the
        // version that was winning at the time, which may yet lose.
        if (Conflict().Match(remarks) is { Success: true } conflict)
            coordinates[^1] = conflict.Groups[1].Value;
        _omitted.Add((parent, coordinates, scope, number));
        _isVerbose = true;
    }

    private string Choose(string[] coordinates, long line)
    {
        string key = Define(coordinates, line);
        _chosen[WithoutVersion(coordinates)] = key;
        return key;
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
