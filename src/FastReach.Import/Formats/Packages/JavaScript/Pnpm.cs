using System.Globalization;
using System.Text.RegularExpressions;
using FastReach.Import.Documents;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The <c>pnpm</c> format: pnpm-lock.yaml, versions 5, 6 and 9. The file resolves every need itself, peers too. Its
/// importers are the projects, and the root leads to each of them.
/// </summary>
internal sealed partial class Pnpm(ReadContext context, PackageGraph graph)
{
    public const string Name = "pnpm";

    private const int OldestVersion = 5;
    private const int NewestVersion = 9;

    /// <summary>The previews of version 9, which has snapshots, call themselves 7.</summary>
    private const int FirstWithSnapshots = 7;

    private const string Root = Installation.RootFolder;

    /// <summary>The last two hold pnpm's own tools, in a document before that of the project.</summary>
    private static readonly (string Section, string Kind)[] s_sections =
    [
        ("dependencies", NeedKinds.Runtime),
        ("optionalDependencies", NeedKinds.Optional),
        ("devDependencies", NeedKinds.Dev),
        ("configDependencies", NeedKinds.Dev),
        ("packageManagerDependencies", NeedKinds.Dev),
    ];

    private readonly ProjectFolder _project = new(context);
    private readonly Installation _installed = new(graph);

    /// <summary>The importers' keys, by their folders and by those that they publish.</summary>
    private readonly Dictionary<string, string> _importers = [];

    /// <summary>The keys of the present document's entries.</summary>
    private readonly Dictionary<string, string> _entries = [];
    private readonly HashSet<string> _neededByRoot = [];
    private int _version;
    private long _linkedFolders;

    /// <summary>Early files of version 5 sort their keys, so that the version comes after the importers.</summary>
    [GeneratedRegex("""^(lockfileVersion: +['"]?[0-9]|importers:[\r\n]+ +\.:)""", RegexOptions.Multiline)]
    public static partial Regex Mark();

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Pnpm(context, graph).Read());

    /// <summary>A file of one project may have that project's needs at its top.</summary>
    private static IEnumerable<(string Folder, DocumentNode Entry)> ImportersOf(DocumentNode file) =>
        file["importers"].Exists
            ? file["importers"].Members.Select(importer => (Specifier.Follow(Root, importer.Key), importer.Value))
            : [(Root, file)];

    /// <summary>A key without the peers and the patch that follow it in brackets.</summary>
    private static string WithoutSuffix(string key) =>
        key.EndsWith(')') && key.IndexOf('(') is > 0 and int bracket ? key[..bracket] : key;

    private static FastReachException CutShort(DocumentNode place, string sign) =>
        place.Error($"the file is cut short: {sign}. Make it again with `pnpm install`.");

    /// <summary>REGISTRY/NAME/VERSION_PEERS in version 5, and REGISTRY/NAME@VERSION(PEERS) in 6.</summary>
    [GeneratedRegex("^[^/]*/(?<name>(@[^/]+/)?[^/@]+)[/@](?<version>[0-9][^_(/]*)")]
    private static partial Regex OldKey();

    private void Read()
    {
        var documents = YamlTree.Documents(context.Input, WholeText.Of(context.Window));
        documents.RemoveAll(document => document is { IsScalar: true, Text: "" });
        if (documents.Count == 0)
            throw context.Input.Error("the file is empty or cut short. Make it again with `pnpm install`.");
        AddImporter(Root, documents[0]);
        documents.ForEach(ReadDocument);
        string root = _importers[Root];
        foreach (string key in _importers.Values.Distinct().Where(key => key != root && !_neededByRoot.Contains(key)))
            graph.Need(root, key, NeedKinds.Runtime);
        _installed.Define();
        context.Note("found", _linkedFolders, "linked folder", " whose needs the file does not list");
    }

    private void ReadDocument(DocumentNode file)
    {
        _version = VersionOf(file);
        RequireWhole(file);
        foreach (var (folder, entry) in ImportersOf(file))
            AddImporter(folder, entry);

        bool hasSnapshots = _version >= FirstWithSnapshots;
        var entries = file[hasSnapshots ? "snapshots" : "packages"].Members;
        DocumentNode About(string id) => file["packages"][hasSnapshots ? WithoutSuffix(id) : id];
        _entries.Clear();
        foreach (var (id, entry) in entries)
            _entries[id] = AddPackage(id, entry, About(id));
        foreach (var (id, entry) in entries)
            AddNeeds(_entries[id], Root, entry, About(id)["peerDependencies"]);
        foreach (var (folder, entry) in ImportersOf(file))
            AddNeeds(_importers[folder], folder, entry, peers: DocumentNode.Absent);
    }

    private int VersionOf(DocumentNode file)
    {
        string version = file.Required("lockfileVersion");
        long line = file["lockfileVersion"].Line;
        LockVersion.RequireAtMost(context.Input, line, version, NewestVersion);
        long major = long.Parse(version.Split('.')[0], CultureInfo.InvariantCulture);
        if (major >= OldestVersion)
            return (int)major;
        throw context.Input.Error(
            line,
            $"the lock file has version {MessageText.Quote(version)}, which is older than the {OldestVersion} "
                + "that is read. Make it again with a newer pnpm."
        );
    }

    /// <summary>The file has no closing line, but each of its sections calls for the next.</summary>
    private void RequireWhole(DocumentNode file)
    {
        foreach (var (_, importer) in ImportersOf(file))
        {
            foreach (var (name, specifier) in importer["specifiers"].Members)
            {
                if (!s_sections.Any(section => importer[section.Section][name].Exists))
                    throw CutShort(specifier, $"{MessageText.Quote(name)} has no version");
            }
        }

        if (_version < FirstWithSnapshots)
            return;
        if (!file["importers"].IsMap)
            throw CutShort(file, "it has no importers");
        var (last, about) = file["packages"].Members.LastOrDefault();
        if (about != null && !file["snapshots"].Keys.Any(id => WithoutSuffix(id) == last))
            throw CutShort(about, $"{MessageText.Quote(last)} has no snapshot");
    }

    private void AddImporter(string folder, DocumentNode entry)
    {
        string key = Installation.KeyOfFolder(folder);
        _importers[folder] = key;
        if (!entry.IsMap)
            throw CutShort(entry, "a project has no entry");
        if (entry["publishDirectory"].Exists)
            _importers.TryAdd(Specifier.Follow(folder, entry["publishDirectory"].Text), key);
        if (_installed.Has(key))
            return;
        var manifest = Manifest.In(_project, folder);
        string name = manifest.Name ?? (folder == Root ? _project.NameRoot() : folder.Split('/')[^1]);
        _installed.Add(key, name, manifest.Version, folder, entry.Line);
    }

    /// <summary>Returns the key. A workspace that is injected, as a copy, is still that workspace.</summary>
    private string AddPackage(string id, DocumentNode entry, DocumentNode about)
    {
        if (!entry.IsMap)
            throw CutShort(entry, $"{MessageText.Quote(id)} has no entry");
        var (name, version, source) = Identify(id, about);
        if (about["resolution"]["directory"] is { Exists: true } directory)
        {
            source = Specifier.Follow(Root, directory.Text);
            if (_importers.TryGetValue(source, out string? importer))
                return importer;
            version = version == "" ? Manifest.In(_project, source).Version : version;
        }

        string key = Installation.KeyOfEntry(id);
        _installed.Add(key, name, version, source, entry.Line);
        return key;
    }

    /// <summary>A package from no registry has an address in its key, and its version in its entry.</summary>
    private (string Name, string Version, string? Source) Identify(string id, DocumentNode about)
    {
        string stated = about["version"].Text;
        if (_version >= FirstWithSnapshots)
        {
            var (name, release) = Specifier.Split(WithoutSuffix(id));
            return release.Contains(':') ? (name, stated, release) : (name, release, null);
        }

        var parts = OldKey().Match(id);
        if (parts.Success && (id.StartsWith('/') || !about["name"].Exists))
            return (parts.Groups["name"].Value, parts.Groups["version"].Value, null);
        string version = about["resolution"]["directory"].Exists ? stated : about.Required("version");
        return (about.Required("name"), version, about["id"].Exists ? about["id"].Text : WithoutSuffix(id));
    }

    /// <param name="from">The key of a package or an importer.</param>
    /// <param name="folder">Where its links start.</param>
    /// <param name="entry">Lists its needs.</param>
    /// <param name="peers">Those of them that are peers.</param>
    private void AddNeeds(string from, string folder, DocumentNode entry, DocumentNode peers)
    {
        foreach (var (section, kind) in s_sections)
        {
            if (entry[section].IsScalar)
                throw CutShort(entry[section], $"nothing follows {section}");
            foreach (var (name, need) in entry[section].Members)
            {
                string to = Resolve(name, need, folder);
                _installed.Need(from, name, to, peers[name].Exists ? NeedKinds.Peer : kind);
                if (from == _importers[Root])
                    _neededByRoot.Add(to);
            }
        }
    }

    /// <summary>A reference is a version of the name, a link, or the whole key of an alias or an address.</summary>
    private string Resolve(string name, DocumentNode need, string folder)
    {
        string reference = need.IsMap ? need.Required("version") : need.Text;
        if (reference == "")
            throw CutShort(need, $"{MessageText.Quote(name)} has no version");
        if (Specifier.After("link:", reference) is { } path)
            return Link(name, Specifier.Follow(folder, path), need.Line);
        if (_entries.Count == 0)
            throw CutShort(need, "it lists no packages");
        string id = _version switch
        {
            OldestVersion => $"/{name}/{reference}",
            < FirstWithSnapshots => $"/{name}@{reference}",
            _ => $"{name}@{reference}",
        };
        return _entries.GetValueOrDefault(id)
            ?? _entries.GetValueOrDefault(reference)
            ?? $"{name}@{WithoutSuffix(reference)}";
    }

    private string Link(string name, string folder, long line)
    {
        string key = _importers.GetValueOrDefault(folder) ?? Installation.KeyOfFolder(folder);
        if (_installed.Has(key))
            return key;
        var manifest = Manifest.In(_project, folder);
        _installed.Add(key, manifest.Name ?? name, manifest.Version, folder, line);
        _linkedFolders++;
        return key;
    }
}
