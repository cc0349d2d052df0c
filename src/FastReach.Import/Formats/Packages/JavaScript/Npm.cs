using System.IO.Enumeration;
using FastReach.Import.Text;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The <c>npm</c> format: package-lock.json and npm-shrinkwrap.json, versions 1 to 3. A need is met as Node.js meets
/// it, by the nearest node_modules above that has the name. A link stands for its target, an alias for the real
/// package, and the root needs its workspaces.
/// </summary>
internal sealed class Npm(ReadContext context, PackageGraph graph)
{
    public const string Name = "npm";

    private const string Root = "";
    private const string Modules = "node_modules/";

    private readonly JsonCursor _json = new(context.Window);

    /// <summary>The entries by their folders.</summary>
    private Dictionary<string, NpmEntry> _entries = [];
    private long _absentOptions;

    public static void Read(ReadContext context) => PackageGraph.Read(context, graph => new Npm(context, graph).Read());

    /// <summary>Keys must differ from names, since one that is not defined is a node of that name.</summary>
    private static string KeyOf(string folder) => $"./{folder}";

    private static string Inside(string folder, string name) =>
        folder == Root ? Modules + name : $"{folder}/{Modules}{name}";

    /// <summary>Whether a folder lies in the root's own node_modules.</summary>
    private static bool IsOutermost(string folder) => folder == Modules + NameIn(folder);

    /// <summary>The last part of a folder, with its scope if it has one.</summary>
    private static string NameIn(string folder) =>
        folder.Split('/') is [.., ['@', ..] scope, var name]
            ? $"{scope}/{name}"
            : folder[(folder.LastIndexOf('/') + 1)..];

    /// <summary>
    /// Whether a folder fits a pattern in which <c>*</c> is any part of a name, and <c>**</c> any folders.
    /// </summary>
    private static bool Fits(string folder, string pattern)
    {
        string plain = pattern.StartsWith("./", StringComparison.Ordinal)
            ? pattern[2..].TrimEnd('/')
            : pattern.TrimEnd('/');
        bool isAsDeep = plain.Contains("**") || plain.Count(c => c == '/') == folder.Count(c => c == '/');
        return isAsDeep && FileSystemName.MatchesSimpleExpression(plain.Replace("**/", "*"), folder, ignoreCase: false);
    }

    private void Read()
    {
        graph.Ecosystem = "npm";
        graph.DeclareLabels(NpmEntry.Runtime, NpmEntry.Dev, NpmEntry.Optional, NpmEntry.Peer);
        var root = new NpmEntry();
        var nested = new Dictionary<string, NpmEntry>();
        foreach (string key in _json.Document())
        {
            if (key == "name")
                root.Name = _json.Text;
            else if (key == "version")
                root.Version = _json.Text;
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
        _entries[Root].Name ??= root.Name ?? "(root)";
        foreach (var (folder, entry) in _entries.Where(pair => !pair.Value.IsLink))
            Add(folder, entry);
        AddWorkspaces();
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
            entry.Needs.ExceptWith(optional);
            entry.Needs.UnionWith(optional.Select(need => (need.Name, NpmEntry.Optional)));
        }

        if (ReadManifest() is { } manifest && (manifest.Name == null || manifest.Name == root.Name))
        {
            root.Needs.UnionWith(manifest.Needs);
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
                { IsDev: true } => NpmEntry.Dev,
                { IsOptional: true } => NpmEntry.Optional,
                _ => NpmEntry.Runtime,
            };
            root.Needs.Add((NameIn(folder), kind));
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

    private NpmEntry? ReadManifest()
    {
        string path = Path.Join(Path.GetDirectoryName(context.Input.Name), "package.json");
        if (context.Input.Length == 0 || !SystemPath.Exists(path))
            return null;
        using var input = InputFile.Open(path, context.Input.Job);
        using var window = new TextWindow(input, encoding: null);
        var json = new JsonCursor(window);
        json.Advance();
        return NpmEntry.Read(json);
    }

    private void Add(string folder, NpmEntry entry)
    {
        graph.Define(KeyOf(folder), new(entry.Name ?? NameIn(folder), entry.Version), Math.Max(1, entry.Line));
        foreach (var (name, kind) in entry.Needs)
        {
            bool mayBeAbsent = kind switch
            {
                NpmEntry.Optional => true,
                NpmEntry.Peer => entry.OptionalPeers.Contains(name),
                NpmEntry.Dev => folder != Root,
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
            if (folder == Root)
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
            if (
                real != null
                && _entries.TryGetValue(real, out var package)
                && (package.Name ?? NameIn(real)) != NameIn(folder)
            )
                graph.AddOtherName(KeyOf(real), NameIn(folder));
        }
    }

    private void AddWorkspaces()
    {
        var patterns = _entries[Root].Workspaces;
        bool IsWorkspace(string folder) =>
            patterns.FindLast(pattern => Fits(folder, pattern.TrimStart('!'))) is [not '!', ..];
        var linked = _entries
            .Where(pair => pair.Value.IsLink && IsOutermost(pair.Key))
            .Select(pair => pair.Value.Resolved);
        foreach (string folder in linked.OfType<string>().Where(IsWorkspace))
            graph.Need(KeyOf(Root), KeyOf(folder), NpmEntry.Runtime);
    }
}
