using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>nuget</c> format: project.assets.json and packages.lock.json. Each framework has one version of a package,
/// and ids are compared without their letter case. With several frameworks, an edge is labelled with its own.
/// </summary>
internal sealed class NuGet(ReadContext context, PackageGraph graph)
{
    public const string Name = "nuget";

    public const string LockFile = "packages.lock.json";
    public const string AssetsBelow = "obj/project.assets.json";

    /// <summary>No id is spelled so.</summary>
    private const string RootKey = "\n";

    private readonly JsonCursor _json = new(context.Window);

    /// <summary>The packages of each target, which is a framework, perhaps with a runtime after a slash.</summary>
    private readonly Dictionary<string, Dictionary<string, Library>> _targets = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For each framework, the ids that the project names itself.</summary>
    private readonly Dictionary<string, List<string>> _direct = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private string? _project;
    private string _version = "";

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new NuGet(context, graph).Read());

    private static string FrameworkOf(string target) => target.Split('/')[0];

    private void Read()
    {
        graph.Ecosystem = "nuget";
        bool isLockFile = false;
        foreach (string key in _json.Document())
        {
            isLockFile |= key == "dependencies";
            if (key is "targets" or "dependencies")
                ReadTargets();
            else if (key == "projectFileDependencyGroups")
                ReadDirect();
            else if (key == "project")
                ReadProject();
        }

        if (_targets.Count == 0)
            throw context.Input.Error(
                "the JSON has no framework with its packages. Make it with `dotnet restore`, or check its --format."
            );
        if (isLockFile)
            FindDirect();
        graph.Define(RootKey, new(_project ?? new ProjectFolder(context).NameRoot(), _version), line: 1);
        bool hasSeveral = _targets.Keys.Select(FrameworkOf).Distinct().Count() > 1;
        foreach (string target in _targets.Keys)
            Add(target, label: hasSeveral ? FrameworkOf(target) : "");
    }

    private void ReadTargets()
    {
        foreach (string target in _json.Members())
        {
            var libraries = new Dictionary<string, Library>(StringComparer.OrdinalIgnoreCase);
            _targets[target] = libraries;
            foreach (string key in _json.Members())
            {
                string[] idAndVersion = key.Split('/', 2);
                libraries[Spell(idAndVersion[0])] = ReadLibrary(version: idAndVersion.ElementAtOrDefault(1) ?? "");
            }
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

        return new(version, type, needs, line);
    }

    /// <summary>Each is an id and then its range, such as <c>Serilog &gt;= 3.1.1</c>.</summary>
    private void ReadDirect()
    {
        foreach (string framework in _json.Members())
            _direct[framework] = [.. _json.Items().Select(item => Spell(item.Text.Split(' ')[0]))];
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
    /// A lock file marks the project's own packages. Of other projects, it has those that no project needs.
    /// </summary>
    private void FindDirect()
    {
        foreach (var (target, libraries) in _targets.Where(pair => !pair.Key.Contains('/')))
        {
            var indirect = libraries
                .Values.SelectMany(library => library.Needs)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            bool IsDirect(KeyValuePair<string, Library> pair) =>
                pair.Value.Type == "Direct" || (pair.Value.Type == "Project" && !indirect.Contains(pair.Key));
            _direct[target] = [.. libraries.Where(IsDirect).Select(pair => pair.Key)];
        }
    }

    private void Add(string target, string label)
    {
        // A runtime's target may list only what differs from its framework's.
        string framework = FrameworkOf(target);
        string KeyOf(string id)
        {
            var library =
                _targets[target].GetValueOrDefault(id) ?? _targets.GetValueOrDefault(framework)?.GetValueOrDefault(id);
            return library == null ? _spellings[id] : $"{_spellings[id]}\n{library.Version}";
        }

        foreach (var (id, library) in _targets[target])
        {
            graph.Define(KeyOf(id), new(_spellings[id], library.Version), library.Line);
            library.Needs.ForEach(need => graph.Need(KeyOf(id), KeyOf(need), label));
        }

        _direct.GetValueOrDefault(framework)?.ForEach(id => graph.Need(RootKey, KeyOf(id), label));
    }

    private sealed record Library(string Version, string Type, List<string> Needs, long Line);
}
