using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>composer</c> format: composer.lock, with its project from the composer.json beside it. A need leads to the
/// package of its name, or else to each that replaces or provides it. Only the project's needs for development count.
/// </summary>
internal sealed class Composer(ReadContext context, PackageGraph graph)
{
    public const string Name = "composer";

    /// <summary>No name is spelled so.</summary>
    private const string RootKey = "\n";

    private readonly ProjectFolder _folder = new(context);

    private readonly Dictionary<string, string> _keysByName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For each name, the keys of the packages that replace or provide it.</summary>
    private readonly Dictionary<string, HashSet<string>> _providers = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that the project replaces or provides, so that nothing is installed for them.</summary>
    private readonly HashSet<string> _metByProject = new(StringComparer.OrdinalIgnoreCase);

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Composer(context, graph).Read());

    private static string KeyOf(DocumentNode entry) => $"{entry.Required("name")}\n";

    private static IEnumerable<string> OtherNamesOf(DocumentNode entry) =>
        entry["replace"].Keys.Concat(entry["provide"].Keys);

    /// <summary>php, ext-json, lib-curl and composer-plugin-api have no vendor, which every package has.</summary>
    private static bool IsPlatform(string name) => !name.Contains('/');

    private void Read()
    {
        var file = JsonTree.Read(context.Window);
        if (!file["packages"].IsList)
            throw context.Input.Error(
                "the JSON has no list of packages. Make it with `composer update`, or check its --format."
            );
        graph.Ecosystem = Name;
        graph.DeclareLabels(NeedKinds.Runtime, NeedKinds.Dev, NeedKinds.Optional, NeedKinds.Peer);
        var manifest = _folder.Read("composer.json", JsonTree.Read);
        string root = manifest["name"].Text is [_, ..] named ? named : _folder.NameRoot();
        graph.Define(RootKey, new(root, manifest["version"].Text), line: 1);
        _keysByName[root] = RootKey;
        _metByProject.UnionWith(OtherNamesOf(manifest));

        DocumentNode[] entries = [.. file["packages"].Items, .. file["packages-dev"].Items];
        foreach (var entry in entries)
        {
            graph.Define(KeyOf(entry), new(entry["name"].Text, entry["version"].Text), entry.Line);
            _keysByName[entry["name"].Text] = KeyOf(entry);
            foreach (string name in OtherNamesOf(entry))
                Provide(name, KeyOf(entry));
        }

        foreach (var entry in entries)
            Add(KeyOf(entry), entry["require"], NeedKinds.Runtime);
        Add(RootKey, manifest["require"], NeedKinds.Runtime);
        Add(RootKey, manifest["require-dev"], NeedKinds.Dev);
        if (manifest.Exists)
            return;
        var forDevelopment = file["packages-dev"].Items.Select(KeyOf).ToHashSet();
        _folder.GuessNeedsOfRoot(
            graph,
            RootKey,
            "composer.json",
            key => forDevelopment.Contains(key) ? NeedKinds.Dev : NeedKinds.Runtime
        );
    }

    private void Provide(string name, string key)
    {
        _providers.TryAdd(name, []);
        _providers[name].Add(key);
    }

    private void Add(string from, DocumentNode needs, string kind)
    {
        foreach (string name in needs.Keys.Where(name => !IsPlatform(name)))
        {
            foreach (string key in KeysFor(name).Where(key => key != from))
                graph.Need(from, key, kind);
        }
    }

    private HashSet<string> KeysFor(string name)
    {
        if (_keysByName.TryGetValue(name, out string? key))
            return [key];
        return _providers.GetValueOrDefault(name) ?? (_metByProject.Contains(name) ? [] : [name]);
    }
}
