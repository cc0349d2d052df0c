using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Packages.Java;

/// <summary>
/// The <c>gradle</c> format: what <c>gradle dependencies</c> prints, with a tree for each configuration of each
/// project. An edge is labelled with its configuration, and leads to what Gradle chose. Constraints, marked (c), and
/// what is only declared, marked (n), are no edges.
/// </summary>
internal sealed partial class Gradle(ReadContext context, PackageGraph graph)
{
    public const string Name = "gradle";

    private const int Indent = 5;
    private const string RootPath = ":";

    private readonly DrawnTree _tree = new(context.Input, Indent);
    private readonly HashSet<string> _projects = [];
    private string? _rootName;
    private string _project = RootPath;
    private string _configuration = "";
    private string _previousLine = "";

    /// <summary>A configuration's heading, until its tree starts. Downloads may be logged between.</summary>
    private Match? _heading;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Gradle(context, graph).Read());

    [GeneratedRegex(@"^(Root project( '(?<name>[^']*)')?|Project ('(?<path>:[^']*)'|(?<path>:\S*)))( - .*)?$")]
    private static partial Regex ProjectHeading();

    [GeneratedRegex(@"^(?<name>[\w.-]+)( - .*| \(n\))?$")]
    private static partial Regex ConfigurationHeading();

    [GeneratedRegex(@"^(?<branch>[ |]*[+\\]--- ?)(?<node>.*)$")]
    private static partial Regex Branch();

    [GeneratedRegex(@"^(root project\b.*|project '?(?<path>[^']+)'?)$")]
    private static partial Regex ProjectNode();

    /// <summary>No artifact's key is spelled so.</summary>
    private static string KeyOf(string project) => $"\n{project}";

    private static bool IsRule(string line) => line.StartsWith("---", StringComparison.Ordinal);

    private void Read()
    {
        graph.Ecosystem = Maven.Name;
        long last = 1;
        foreach (var (number, line) in DrawnTree.LinesOf(context.Window))
        {
            ReadLine(number, line);
            _previousLine = line;
            last = number;
        }

        _tree.End(last);
        if (_projects.Count == 0)
            throw context.Input.Error("there is no tree in it. Give the output of `gradle dependencies`.");
        DefineProjects();
    }

    private void DefineProjects()
    {
        string? root = _projects.Contains(RootPath) ? _rootName ?? new ProjectFolder(context).NameRoot() : null;
        foreach (string path in _projects)
        {
            int colon = path.LastIndexOf(':');
            var project = new Package(path[(colon + 1)..], Group: path[..colon].Trim(':'));
            if (path == RootPath)
                project = new(root!);
            else if (project.Name == root && project.Group == "")
                project = new(path);
            graph.Define(KeyOf(path), project, line: 1);
        }
    }

    private void ReadLine(long number, string line)
    {
        if (line.StartsWith("BUILD FAILED", StringComparison.Ordinal))
            throw context.Input.Error(
                number,
                "the build failed, so trees may be missing. Mend it, and save the output again."
            );
        if (Branch().Match(line) is { Success: true } branch)
        {
            ReadBranch(branch.Groups["branch"].Value, branch.Groups["node"].Value, number);
            return;
        }

        if (line == "")
            _tree.End(number);
        else if (line == "No dependencies")
            StartConfiguration(number);
        else if (IsRule(_previousLine) && ProjectHeading().Match(line) is { Success: true } heading)
            StartProject(heading);
        else if (ConfigurationHeading().Match(line) is { Success: true } configuration && !IsRule(line))
            AwaitConfiguration(configuration, number);
    }

    private void AwaitConfiguration(Match heading, long number)
    {
        _tree.End(number);
        _heading = heading;
    }

    private void StartProject(Match heading)
    {
        _project = heading.Groups["path"].Success ? heading.Groups["path"].Value : RootPath;
        _projects.Add(_project);
        _heading = null;
        if (heading.Groups["name"].Value is [_, ..] name)
            _rootName = name;
    }

    private void StartConfiguration(long number)
    {
        if (_heading is not { } heading)
            throw context.Input.Error(number, "no configuration is named above the tree. Save the whole output again.");
        _heading = null;
        _configuration = heading.Groups["name"].Value;
        _projects.Add(_project);
        bool isResolved = !heading.Value.EndsWith("(n)", StringComparison.Ordinal);
        if (isResolved)
            graph.DeclareLabels(_configuration);
        _tree.Start(isResolved ? KeyOf(_project) : null, number);
    }

    private void ReadBranch(string branch, string node, long number)
    {
        if (!_tree.HasRoot)
            StartConfiguration(number);
        bool isEdge =
            !node.EndsWith(" (c)", StringComparison.Ordinal) && !node.EndsWith(" (n)", StringComparison.Ordinal);
        string? key = isEdge
            ? Resolve(node.EndsWith(" (*)", StringComparison.Ordinal) ? node[..^" (*)".Length] : node, number)
            : null;
        if (_tree.Add(branch, key, number) is { } parent && key != null && key != parent)
            graph.Need(parent, key, _configuration);
    }

    /// <summary>
    /// The key of what was asked for or, after an arrow, of the version, module or project that was chosen.
    /// </summary>
    private string Resolve(string node, long number)
    {
        // It stays a key that is not defined, and is counted in the warning about those.
        const string Failed = " FAILED";
        if (node.EndsWith(Failed, StringComparison.Ordinal))
            return node[..^Failed.Length];

        string[] sides = node.Split(" -> ");
        if (ProjectNode().Match(sides[^1]) is { Success: true } project)
        {
            string path = RootPath + project.Groups["path"].Value.Trim(':');
            _projects.Add(path);
            return KeyOf(path);
        }

        string[] chosen = sides[^1].Split(':');
        if (chosen.Length == 1 && sides.Length > 1)
            chosen = [.. sides[0].Split(':').Take(2), chosen[0]];

        // Only a file from a flat folder has no version, and it has no group.
        if (chosen is not [var group, [_, ..] artifact, var version, ..] || (version == "" && group != ""))
            throw context.Input.Error(
                number,
                "the line is cut short, or not as Gradle prints it. Save the output again."
            );
        return JavaArtifact.Define(graph, group, artifact, version, classifier: "", number);
    }
}
