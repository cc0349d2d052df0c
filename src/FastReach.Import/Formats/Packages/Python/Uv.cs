using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.Python;

/// <summary>
/// The <c>uv</c> format: uv.lock. A need is a name, with a version and a source where the file has several that it
/// could mean. Markers are not evaluated.
/// </summary>
internal sealed class Uv(ReadContext context, PackageGraph graph)
{
    public const string Name = "uv";

    private const int NewestVersion = 1;

    /// <summary>No name is spelled so.</summary>
    private const string RootKey = "\n";

    private ILookup<string, string> _keysByName = null!;
    private ILookup<(string Name, string Version), string> _keysByRelease = null!;

    public static void Read(ReadContext context) => PackageGraph.Read(context, graph => new Uv(context, graph).Read());

    private static string NameOf(DocumentNode entry) => PythonRequirement.Normalise(entry.Required("name"));

    /// <summary>A source is a table such as <c>{ registry = URL }</c> or <c>{ editable = PATH }</c>.</summary>
    private static string SourceOf(DocumentNode entry) =>
        string.Join('#', entry["source"].Members.Select(part => part.Value.Text));

    /// <summary>A project with a dynamic version has none.</summary>
    private static string KeyOf(DocumentNode entry) => $"{NameOf(entry)}\n{entry["version"].Text}\n{SourceOf(entry)}";

    private static bool IsProject(DocumentNode entry) =>
        entry["source"].Keys.Any(kind => kind is "editable" or "virtual" or "directory");

    private void Read()
    {
        var file = TomlTree.Read(context.Window);
        LockVersion.RequireAtMost(context.Input, file["version"].Line, file["version"].Text, NewestVersion);
        if (file["distribution"].Exists)
            throw file["distribution"].Error("this lock file is from before uv 0.3. Make it again with `uv lock`.");
        graph.Ecosystem = PythonRequirement.Ecosystem;
        graph.DeclareLabels(NeedKinds.Runtime, NeedKinds.Dev, NeedKinds.Optional, NeedKinds.Peer);

        var entries = file["package"].Items;
        if (entries.Count == 0 && !file["manifest"].Exists)
            throw context.Input.Error("the file is cut short: it has no package. Make it again with `uv lock`.");
        _keysByName = entries.ToLookup(NameOf, KeyOf);
        _keysByRelease = entries.ToLookup(entry => (NameOf(entry), entry["version"].Text), KeyOf);
        foreach (var entry in entries)
        {
            string key = KeyOf(entry);
            if (!entry["source"].Exists)
                throw entry.Error(
                    "the package has no source. The file may be cut short: make it again with `uv lock`."
                );
            graph.Define(key, new(NameOf(entry), entry["version"].Text, SourceOf(entry)), entry.Line);
            Add(key, entry["dependencies"].Items, NeedKinds.Runtime);
            AddGroups(key, entry["optional-dependencies"], NeedKinds.Optional);
            AddGroups(key, entry["dev-dependencies"], NeedKinds.Dev);
            AddGroups(key, entry["dependency-groups"], NeedKinds.Dev);
        }

        if (file["manifest"].Exists && !entries.Any(entry => SourceOf(entry) == "."))
            AddWorkspace(file["manifest"]);
        else if (!entries.Any(IsProject))
            context.WarnUnlessFormatIsGiven("no package is the project's own, so the file may be cut short.");
    }

    /// <summary>
    /// The root of a workspace or a script need not be a package. Its needs then stand in the manifest.
    /// </summary>
    private void AddWorkspace(DocumentNode manifest)
    {
        graph.Define(RootKey, new(new ProjectFolder(context).NameRoot()), manifest.Line);
        foreach (var member in manifest["members"].Items)
            AddEach(
                RootKey,
                PythonRequirement.Normalise(member.Text),
                _keysByName[PythonRequirement.Normalise(member.Text)],
                NeedKinds.Runtime
            );
        Add(RootKey, manifest["requirements"].Items, NeedKinds.Runtime);
        AddGroups(RootKey, manifest["dependency-groups"], NeedKinds.Dev);
    }

    private void AddGroups(string from, DocumentNode groups, string kind) =>
        Add(from, groups.Members.SelectMany(group => group.Value.Items), kind);

    private void Add(string from, IEnumerable<DocumentNode> needs, string kind)
    {
        foreach (var need in needs)
        {
            string name = NameOf(need);
            var keys = need["version"].Exists ? _keysByRelease[(name, need["version"].Text)] : _keysByName[name];
            string source = $"\n{SourceOf(need)}";
            AddEach(
                from,
                name,
                need["source"].Exists ? keys.Where(key => key.EndsWith(source, StringComparison.Ordinal)) : keys,
                kind
            );
        }
    }

    /// <summary>A package names itself to ask for its own extras, which is no cycle.</summary>
    private void AddEach(string from, string name, IEnumerable<string> keys, string kind)
    {
        foreach (string key in keys.DefaultIfEmpty(name).Where(key => key != from))
            graph.Need(from, key, kind);
    }
}
