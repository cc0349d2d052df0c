using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The <c>npm</c> format: package-lock.json and npm-shrinkwrap.json, versions 1 to 3. A need is met as Node.js meets
/// it, by the nearest node_modules above that has the name. A link stands for its target, an alias for the real
/// package, and the root needs its workspaces.
/// </summary>
internal sealed class Npm(ReadContext context, PackageGraph graph)
{
    public const string Name = "npm";

    private const int NewestVersion = 3;
    private const string Root = Installation.RootFolder;
    private const string Modules = "node_modules/";

    private readonly JsonCursor _json = new(context.Window);
    private readonly ProjectFolder _project = new(context);
    private readonly Installation _installed = new(graph);

    /// <summary>The entries by their folders.</summary>
    private Dictionary<string, NpmEntry> _entries = [];
    private long _absentOptions;

    public static void Read(ReadContext context) => PackageGraph.Read(context, graph => new Npm(context, graph).Read());

    /// <summary>Keys must differ from names, since one that is not defined is a node of that name.</summary>
    private static string KeyOf(string folder) => $"./{folder}";

    private static string Inside(string folder, string name) =>
        folder == Root ? Modules + name : $"{folder}/{Modules}{name}";

    /// <summary>Whether a folder lies in the root's own node_modules.</summary>
    private static bool IsOutermost(string folder) => folder == Modules + Specifier.NameIn(folder);

    private static bool IsInstalled(string folder) => $"/{folder}".Contains($"/{Modules}");

    /// <summary>The folder or repository that a package comes from; null for a registry.</summary>
    private static string? SourceOf(string folder, NpmEntry entry)
    {
        if (!IsInstalled(folder))
            return folder;
        return Specifier.After("git", entry.Resolved ?? "") == null ? null : entry.Resolved;
    }

    private void Read()
    {
        var root = new NpmEntry();
        var nested = new Dictionary<string, NpmEntry>();
        foreach (string key in _json.Document())
        {
            if (key == "name")
                root.Name = _json.Text;
            else if (key == "version")
                root.Version = _json.Text;
            else if (key == "lockfileVersion")
                LockVersion.RequireAtMost(context.Input, _json.Line, _json.Text, NewestVersion);
            else if (key == "workspaces")
                throw _json.Error(
                    "this is Bun's lock file, which is not read. Make one with `npm install --package-lock-only`."
                );
            else if (key == "packages")
                ReadPackages();
            else if (key == "dependencies" && _entries.Count == 0)
                ReadNested(Root, nested);
        }

        if (_entries.Count == 0)
            UseVersion1(nested, root);
        _entries.TryAdd(Root, root);
        _entries[Root].Name ??= root.Name ?? _project.NameRoot();
        var packages = _entries.Where(pair => !pair.Value.IsLink).ToList();
        foreach (var (folder, entry) in packages)
            _installed.Add(KeyOf(folder), NameOf(folder), entry.Version, SourceOf(folder, entry), entry.Line);
        _installed.Define();
        var workspaces = FindWorkspaces();
        foreach (var (folder, entry) in packages)
            AddNeeds(folder, entry, workspaces);
        foreach (string folder in workspaces)
            graph.Need(KeyOf(Root), KeyOf(folder), NeedKinds.Runtime);
        AddAliases();
        context.Note("left out", _absentOptions, "requirement", " that npm may skip and did not install");
    }

    private void ReadPackages()
    {
        foreach (string folder in _json.Members())
            _entries[folder] = NpmEntry.Read(_json);
    }

    /// <summary>Version 1 nests its entries as the folders are, and has an alias's real name in its version.</summary>
    private void ReadNested(string parent, Dictionary<string, NpmEntry> entries)
    {
        foreach (string name in _json.Members())
        {
            string folder = Inside(parent, name);
            var entry = NpmEntry.Read(_json, () => ReadNested(folder, entries));
            entries[folder] = entry;
            int at = entry.Version.LastIndexOf('@');
            if (entry.Version.StartsWith("npm:", StringComparison.Ordinal) && at > "npm:".Length)
            {
                entry.Name = entry.Version["npm:".Length..at];
                entry.Version = entry.Version[(at + 1)..];
            }
        }
    }

    /// <summary>
    /// Version 1 does not say what the root needs. npm takes that from package.json, and without it there is only a
    /// guess.
    /// </summary>
    private void UseVersion1(Dictionary<string, NpmEntry> entries, NpmEntry root)
    {
        _entries = entries;
        foreach (var (folder, entry) in entries.Where(pair => !pair.Value.IsOptional))
        {
            var optional = entry
                .Needs.Where(need => Resolve(folder, need.Name) is { } found && entries[found].IsOptional)
                .ToList();
            entry.Needs.UnionWith(optional.Select(need => (need.Name, NeedKinds.Optional)));
        }

        var manifest = Manifest.In(_project, Root);
        if (manifest.Exists && (manifest.Name == null || root.Name == null || manifest.Name == root.Name))
        {
            root.Name ??= manifest.Name;
            root.TakeNeedsFrom(manifest);
            MoveWorkspaces(new(context.Input, root.Workspaces));
            context.Note("the root's dependencies are from package.json");
            return;
        }

        var needed = entries
            .SelectMany(pair => pair.Value.Needs.Select(need => Resolve(pair.Key, need.Name)))
            .ToHashSet();
        foreach (var (folder, entry) in entries.Where(pair => !needed.Contains(pair.Key) && IsOutermost(pair.Key)))
        {
            string kind = entry switch
            {
                { IsDev: true } => NeedKinds.Dev,
                { IsOptional: true } => NeedKinds.Optional,
                _ => NeedKinds.Runtime,
            };
            root.Needs.Add((Specifier.NameIn(folder), kind));
        }

        if (entries.Count > 0)
        {
            context.WarnUnlessFormatIsGiven(
                "a lock file of version 1 does not say what the root needs, "
                    + "so it leads only to the packages that no other needs. "
                    + "Its package.json beside it would tell."
            );
        }
    }

    /// <summary>
    /// Version 1 has a workspace where its link is, with its folder as its version. This moves it and what is installed
    /// in it to that folder, as later versions have them.
    /// </summary>
    private void MoveWorkspaces(WorkspaceGlobs globs)
    {
        string? WorkspaceOf(NpmEntry entry) =>
            Specifier.After("file:", entry.Version) is { } path && globs.Include(Specifier.Follow(Root, path))
                ? Specifier.Follow(Root, path)
                : null;
        var workspaces = _entries.ToDictionary(pair => pair.Key, pair => WorkspaceOf(pair.Value));
        var moved = new Dictionary<string, NpmEntry>();
        foreach (var (folder, entry) in _entries)
        {
            string outermost = folder.Split($"/{Modules}")[0];
            string place = (workspaces.GetValueOrDefault(outermost) ?? outermost) + folder[outermost.Length..];
            if (workspaces[folder] is not { } workspace)
            {
                moved[place] = entry;
                continue;
            }

            moved[folder == outermost ? folder : place] = NpmEntry.LinkTo(workspace);
            if (folder != outermost && moved.ContainsKey(workspace))
                continue;
            moved[workspace] = entry;
            var manifest = Manifest.In(_project, workspace);
            entry.Name = manifest.Name ?? Specifier.NameIn(folder);
            entry.Version = manifest.Version;
            if (manifest.Exists)
                entry.TakeNeedsFrom(manifest);
        }

        _entries = moved;
    }

    private string NameOf(string folder) => _entries.GetValueOrDefault(folder)?.Name ?? Specifier.NameIn(folder);

    private void AddNeeds(string folder, NpmEntry entry, HashSet<string> workspaces)
    {
        var edges = entry.Edges(isProject: !IsInstalled(folder));

        // The root's edge to a workspace takes the place of any other of that name.
        foreach (string workspace in folder == Root ? workspaces : [])
            edges.Remove(NameOf(workspace));
        foreach (var (name, kind) in edges)
        {
            bool mayBeAbsent = kind switch
            {
                NeedKinds.Optional => true,
                NeedKinds.Peer => entry.OptionalPeers.Contains(name),
                NeedKinds.Dev => folder != Root && !workspaces.Contains(folder),
                _ => false,
            };
            if (Resolve(folder, name) is { } found)
                graph.Need(KeyOf(folder), KeyOf(found), kind);
            else if (mayBeAbsent)
                _absentOptions++;
            else
                graph.Need(KeyOf(folder), name, kind);
        }
    }

    /// <summary>The folder of the package that a name means in some folder, or null.</summary>
    private string? Resolve(string folder, string name)
    {
        while (true)
        {
            string copy = Inside(folder, name);
            if (_entries.TryGetValue(copy, out var entry))
                return entry.IsLink ? entry.Resolved : copy;

            // The root is not above a folder that lies outside it.
            if (folder == Root || Specifier.NameIn(folder) == "..")
                return null;
            folder = folder[..Math.Max(0, folder.LastIndexOf('/'))];
        }
    }

    /// <summary>A package that is installed or linked under another name than its own answers to that too.</summary>
    private void AddAliases()
    {
        foreach (var (folder, entry) in _entries.Where(pair => pair.Key.Contains(Modules)))
        {
            string? real = entry.IsLink ? entry.Resolved : folder;
            if (real != null)
                _installed.AddName(KeyOf(real), Specifier.NameIn(folder));
        }
    }

    /// <summary>npm links each workspace into the root's node_modules. An entry with no link is a leftover.</summary>
    private HashSet<string> FindWorkspaces()
    {
        var globs = new WorkspaceGlobs(context.Input, _entries[Root].Workspaces);
        var links = _entries.Where(pair => pair.Value.IsLink && IsOutermost(pair.Key));
        return [.. links.Select(link => link.Value.Resolved).OfType<string>().Where(globs.Include)];
    }
}
