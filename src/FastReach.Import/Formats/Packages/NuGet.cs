using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Names;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>nuget</c> format: project.assets.json and packages.lock.json. Each framework has one version of a package,
/// and ids are compared without their letter case. An edge is labelled with its framework's short name.
/// </summary>
internal sealed partial class NuGet(ReadContext context, PackageGraph graph)
{
    public const string Name = "nuget";

    public const string LockFile = "packages.lock.json";
    public const string AssetsBelow = "obj/project.assets.json";

    private const int NewestLockFile = 3;
    private const int NewestAssets = 4;

    /// <summary>No id is spelled so.</summary>
    private const string RootKey = "\n";

    private readonly JsonCursor _json = new(context.Window);

    /// <summary>The packages of each target, which is a framework, perhaps with a runtime after a slash.</summary>
    private readonly Dictionary<string, Dictionary<string, Library>> _targets = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For each framework, the ids that the project names itself.</summary>
    private readonly Dictionary<string, List<string>> _direct = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly NuGetIds _earlier = context.Draft.Shared<NuGetIds>();
    private (string Text, long Line) _formatVersion = ("", 1);
    private bool _isLockFile;
    private string? _project;
    private string _version = "";

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new NuGet(context, graph).Read());

    private static string FrameworkOf(string target) => target.Split('/')[0];

    private static string Shorten(string target) =>
        string.Join('/', target.Split('/').Select((part, place) => place == 0 ? TargetFramework.Shorten(part) : part));

    /// <summary>The range after an id. A project's id may have spaces in it.</summary>
    [GeneratedRegex(@" ([<>=]|[\[(][0-9, ]).*")]
    private static partial Regex Range();

    private void Read()
    {
        graph.Ecosystem = "nuget";
        foreach (string key in _json.Document())
        {
            _isLockFile |= key == "dependencies";
            if (key == "version")
                _formatVersion = (_json.Text, _json.Line);
            else if (key is "targets" or "dependencies")
                ReadTargets();
            else if (key == "projectFileDependencyGroups")
                ReadDirect();
            else if (key == "project")
                ReadProject();
            else if (_json.IsObject)
                ReadAliasedTarget(key);
        }

        RequireKnownVersion();
        if (_targets.Count == 0)
            throw context.Input.Error(
                "the JSON has no framework with its packages. Make it with `dotnet restore`, or check its --format."
            );
        var projectFile = _isLockFile ? ProjectFile.Beside(context) : null;
        if (_isLockFile)
            FindDirect(projectFile);
        DefineRoot(projectFile);
        foreach (string target in _targets.Keys)
            Add(target);
    }

    private void RequireKnownVersion()
    {
        int newest = _isLockFile ? NewestLockFile : NewestAssets;
        LockVersion.RequireAtMost(context.Input, _formatVersion.Line, _formatVersion.Text, newest);
    }

    private void DefineRoot(ProjectFile? projectFile)
    {
        string name = _project ?? projectFile?.Id ?? new ProjectFolder(context).NameRoot();
        graph.Define(RootKey, _earlier.Project(name, _version), line: 1);
        if (projectFile?.Folder is [_, ..] folder && folder != name)
            graph.AddOtherName(RootKey, folder);
    }

    private void ReadTargets()
    {
        foreach (string target in _json.Members())
            ReadTarget(target);
    }

    /// <summary>Version 3 of the lock file has each target as an outermost member, under the project's alias.</summary>
    private void ReadAliasedTarget(string alias)
    {
        foreach (var _ in _json.At("dependencies"))
        {
            _isLockFile = true;
            ReadTarget(alias);
        }
    }

    private void ReadTarget(string target)
    {
        // A newer version may have any shape from here on.
        RequireKnownVersion();
        var libraries = new Dictionary<string, Library>(StringComparer.OrdinalIgnoreCase);
        _targets[Shorten(target)] = libraries;
        foreach (string key in _json.Members())
        {
            string[] idAndVersion = key.Split('/', 2);
            libraries[Spell(idAndVersion[0])] = ReadLibrary(version: idAndVersion.ElementAtOrDefault(1) ?? "");
        }
    }

    private Library ReadLibrary(string version)
    {
        long line = _json.Line;
        string type = "";
        var needs = new List<string>();
        foreach (string key in _json.Members())
        {
            if (key == "type")
                type = _json.Text;
            else if (key == "resolved")
                version = _json.Text;
            else if (key == "dependencies")
                needs.AddRange(_json.Members().Select(Spell));
        }

        // Only its type says that the project itself needs a package.
        bool isKnown = type.ToLowerInvariant() is "direct" or "transitive" or "centraltransitive" or "project";
        if (_isLockFile && !isKnown)
            throw context.Input.Error(line, "the package has no known type. Make the file with `dotnet restore`.");
        return new(version, type, needs, line);
    }

    /// <summary>Each is an id and then its range, such as <c>Serilog &gt;= 3.1.1</c>.</summary>
    private void ReadDirect()
    {
        foreach (string framework in _json.Members())
            _direct[Shorten(framework)] = [.. _json.Items().Select(item => Spell(Range().Replace(item.Text, "")))];
    }

    private void ReadProject()
    {
        foreach (string key in _json.Members())
        {
            if (key == "version")
                _version = _json.Text;
            else if (key == "restore")
                _project = _json.At("projectName").Select(name => name.Text).FirstOrDefault();
        }
    }

    /// <summary>
    /// Keeps the first spelling of an id that has capitals, since a lock file writes projects in lower case.
    /// </summary>
    private string Spell(string id)
    {
        if (!_spellings.TryGetValue(id, out string? known) || !known.Any(char.IsUpper))
            _spellings[id] = id;
        return id;
    }

    /// <summary>
    /// A lock file marks the project's own packages, but not its own projects. One that no other project needs must be
    /// its own. Of the rest, only the project file tells.
    /// </summary>
    private void FindDirect(ProjectFile? projectFile)
    {
        var doubted = new SortedSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (target, libraries) in _targets.Where(pair => !pair.Key.Contains('/')))
        {
            var needed = libraries.Values.SelectMany(library => library.Needs).ToHashSet(libraries.Comparer);
            var references = projectFile?.ReferencesFor(target, libraries.ContainsKey);
            _direct[target] = [];
            foreach (var (id, library) in libraries)
            {
                string? spelling = references?.Certain.GetValueOrDefault(id);
                if (library.IsDirect || (library.IsProject && (spelling != null || !needed.Contains(id))))
                    _direct[target].Add(Spell(spelling ?? id));
                else if (library.IsProject && references?.AreAll != true)
                    doubted.Add(id);
            }
        }

        if (doubted.Count > 0)
            WarnOfDoubted(doubted, projectFile);
    }

    private void WarnOfDoubted(SortedSet<string> projects, ProjectFile? projectFile)
    {
        var names = projects.Select(id => MessageText.Quote(_spellings[id]));
        string cure =
            projectFile == null
                ? $"Its one project file beside it would tell, and so would {AssetsBelow}."
                : $"Its project file leaves that to MSBuild, but {AssetsBelow} would tell.";
        context.WarnUnlessFormatIsGiven(
            "the lock file does not say whether the project itself refers to "
                + $"{MessageText.List(names, projects.Count, most: 3)}, so only other projects lead there. {cure}"
        );
    }

    private void Add(string target)
    {
        // A runtime's target may list only what differs from its framework's.
        string framework = FrameworkOf(target);
        string KeyOf(string id)
        {
            var library =
                _targets[target].GetValueOrDefault(id) ?? _targets.GetValueOrDefault(framework)?.GetValueOrDefault(id);
            return library == null ? _spellings[id] : $"{_spellings[id]}\n{library.Version}";
        }

        graph.DeclareLabels(framework);
        foreach (var (id, library) in _targets[target])
        {
            var package = library.IsProject
                ? _earlier.Project(_spellings[id], library.Version)
                : new(_earlier.Spell(_spellings[id]), library.Version);
            graph.Define(KeyOf(id), package, library.Line);
            library.Needs.ForEach(need => graph.Need(KeyOf(id), KeyOf(need), framework));
        }

        _direct.GetValueOrDefault(framework)?.ForEach(id => graph.Need(RootKey, KeyOf(id), framework));
    }

    private sealed record Library(string Version, string Type, List<string> Needs, long Line)
    {
        public bool IsDirect => Type.Equals("direct", StringComparison.OrdinalIgnoreCase);

        public bool IsProject => Type.Equals("project", StringComparison.OrdinalIgnoreCase);
    }
}
