using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.Python;

/// <summary>
/// The <c>poetry</c> format: poetry.lock, with its project from the pyproject.toml beside it. A need leads to each
/// locked version that its constraint allows, since markers are not evaluated.
/// </summary>
internal sealed class Poetry(ReadContext context, PackageGraph graph)
{
    public const string Name = "poetry";

    private const int NewestVersion = 2;

    /// <summary>No name is spelled so.</summary>
    private const string RootKey = "\n";

    private readonly ProjectFolder _folder = new(context);
    private readonly Dictionary<string, List<(string Key, string Version)>> _releases = [];
    private readonly HashSet<string> _onlyForDevelopment = [];
    private string _rootName = "";
    private long _unlocked;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Poetry(context, graph).Read());

    private static IEnumerable<PythonRequirement> NeedsOfProject(DocumentNode manifest)
    {
        var project = manifest["project"];
        var poetry = manifest["tool"]["poetry"];
        static IEnumerable<PythonRequirement> Parsed(DocumentNode list, string kind) =>
            list.Items.Where(item => item.IsScalar).Select(item => PythonRequirement.Parse(item, kind));
        static string KindOf(string group) => group == "main" ? NeedKinds.Runtime : NeedKinds.Dev;

        // Where the standard table lists the needs, Poetry's own only adds details to them.
        return
        [
            .. project["dependencies"].Items.Count > 0
                ? Parsed(project["dependencies"], NeedKinds.Runtime)
                : PythonRequirement.OfPoetry(poetry["dependencies"], NeedKinds.Runtime),
            .. project["optional-dependencies"].Members.SelectMany(extra => Parsed(extra.Value, NeedKinds.Optional)),
            .. manifest["dependency-groups"].Members.SelectMany(group => Parsed(group.Value, NeedKinds.Dev)),
            .. PythonRequirement.OfPoetry(poetry["dev-dependencies"], NeedKinds.Dev),
            .. poetry["group"]
                .Members.SelectMany(group =>
                    PythonRequirement.OfPoetry(group.Value["dependencies"], KindOf(group.Key))
                ),
        ];
    }

    private void Read()
    {
        var file = TomlTree.Read(context.Window);
        var version = file["metadata"]["lock-version"];
        LockVersion.RequireAtMost(context.Input, version.Line, version.Text, NewestVersion);
        if (!file["metadata"]["content-hash"].Exists)
            throw context.Input.Error(
                "the file is cut short: it lacks the [metadata] with which it ends. Make it again with `poetry lock`."
            );
        graph.Ecosystem = PythonRequirement.Ecosystem;
        graph.DeclareLabels(NeedKinds.Runtime, NeedKinds.Dev, NeedKinds.Optional, NeedKinds.Peer);

        var manifest = _folder.Read("pyproject.toml", TomlTree.Read);
        DefineRoot(manifest);
        var entries = file["package"]
            .Items.Select(entry => (Key: Define(entry), Needs: entry["dependencies"]))
            .ToList();
        foreach (var (key, needs) in entries)
            Add(key, PythonRequirement.OfPoetry(needs, NeedKinds.Runtime));
        if (manifest["project"].Exists || manifest["tool"]["poetry"].Exists)
            Add(RootKey, NeedsOfProject(manifest));
        else
            _folder.GuessNeedsOfRoot(
                graph,
                RootKey,
                "pyproject.toml",
                key => _onlyForDevelopment.Contains(key) ? NeedKinds.Dev : NeedKinds.Runtime
            );
        context.Note("left out", _unlocked, "conditional requirement", " that Poetry did not lock");
    }

    private void DefineRoot(DocumentNode manifest)
    {
        string Text(string key) =>
            manifest["project"][key].Text is [_, ..] text ? text : manifest["tool"]["poetry"][key].Text;
        _rootName = Text("name") == "" ? _folder.NameRoot() : PythonRequirement.Normalise(Text("name"));
        graph.Define(RootKey, new(_rootName, Text("version")), line: 1);
    }

    private string Define(DocumentNode entry)
    {
        string name = PythonRequirement.Normalise(entry.Required("name"));
        string version = entry.Required("version");
        string source = entry["source"]["url"].Text;
        string key = $"{name}\n{version}\n{source}";
        graph.Define(key, new(name, version, source), entry.Line);
        _releases.TryAdd(name, []);
        _releases[name].Add((key, version));
        bool isOutsideMain = entry["groups"].Exists && entry["groups"].Items.All(group => group.Text != "main");
        if (entry["category"].Text == "dev" || isOutsideMain)
            _onlyForDevelopment.Add(key);
        return key;
    }

    private void Add(string from, IEnumerable<PythonRequirement> needs)
    {
        foreach (var need in needs)
        {
            var releases = ReleasesFor(need);
            if (releases.Count > 0)
                releases.ForEach(release => graph.Need(from, release.Key, need.Kind));
            else if (need.Name == _rootName)
                NeedRoot(from, need.Kind);
            else if (need.IsConditional)
                _unlocked++;
            else
                graph.Need(
                    from,
                    _releases.ContainsKey(need.Name) ? $"{need.Name} {need.Versions}" : need.Name,
                    need.Kind
                );
        }
    }

    /// <summary>The only locked version is what gets installed, whatever the constraint.</summary>
    private List<(string Key, string Version)> ReleasesFor(PythonRequirement need)
    {
        var releases = _releases.GetValueOrDefault(need.Name) ?? [];
        return releases.Count == 1
            ? releases
            : releases.FindAll(release => VersionConstraint.Allows(need.Versions, release.Version));
    }

    /// <summary>A project names itself to ask for its own extras, which is no cycle.</summary>
    private void NeedRoot(string from, string kind)
    {
        if (from != RootKey)
            graph.Need(from, RootKey, kind);
    }
}
