using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// A yarn.lock of version 1. It maps each NAME@RANGE to a package, and leaves the root and its workspaces to their
/// package.json files. It lists no peers.
/// </summary>
internal sealed class YarnClassic(ReadContext context, PackageGraph graph)
{
    private const string Root = Installation.RootFolder;

    /// <summary>Yarn keeps a name in the first of these that has it.</summary>
    private static readonly (string Section, string Kind)[] s_sections =
    [
        ("optionalDependencies", NeedKinds.Optional),
        ("dependencies", NeedKinds.Runtime),
        ("devDependencies", NeedKinds.Dev),
    ];

    private readonly ProjectFolder _project = new(context);
    private readonly Installation _installed = new(graph);

    /// <summary>The root and its workspaces, by their folders.</summary>
    private readonly Dictionary<string, Manifest> _projects = [];

    /// <summary>Keys: of the workspaces by their names, and of the entries by their patterns.</summary>
    private readonly Dictionary<string, string> _workspaces = [];
    private readonly Dictionary<string, string> _patterns = [];

    public void Read(List<YarnClassicEntry> entries)
    {
        var manifest = Manifest.In(_project, Root);
        string root = AddProject(Root, manifest.Name ?? _project.NameRoot(), manifest);
        AddWorkspaces(manifest);
        var packages = entries.Select(entry => (Key: AddEntry(entry), entry.Needs)).ToList();
        _installed.Define();

        var resolutions = ResolutionsOf(manifest);
        foreach (var (key, needs) in packages.Where(package => package.Key != null))
        {
            foreach (var (name, (range, kind)) in needs)
                _installed.Need(key!, name, Resolve(name, range, Root, resolutions), kind);
        }

        foreach (string folder in _projects.Keys)
            AddNeedsOfProject(folder, resolutions);
        if (manifest.Exists)
            WarnOfUnneeded(root, resolutions);
        else
            _project.GuessNeedsOfRoot(graph, root, Manifest.FileName, _ => NeedKinds.Runtime);
    }

    /// <summary>For each name, the ranges that the root forces on it somewhere.</summary>
    private static ILookup<string, string> ResolutionsOf(Manifest root) =>
        root.Json["resolutions"]
            .Members.Where(rule => rule.Value.IsScalar)
            .ToLookup(rule => Specifier.Split(Specifier.NameIn(rule.Key)).Name, rule => rule.Value.Text);

    private static string? PathIn(string range) => Specifier.After("file:", range) ?? Specifier.After("link:", range);

    /// <summary>A pattern in one spelling. The lock file has paths from its own folder.</summary>
    private static string PatternOf(string name, string range, string folder) =>
        PathIn(range) is { } path
            ? $"{name}@{range[..^path.Length]}{Specifier.Follow(folder, path)}"
            : $"{name}@{range}";

    /// <summary>The folder or address of a package that comes from no registry, or null.</summary>
    private static string? SourceOf(YarnClassicEntry entry)
    {
        var ranges = entry.Patterns.ConvertAll(pattern => Specifier.Split(pattern).Range);
        string resolved = entry.Fields.GetValueOrDefault("resolved", "");
        if (ranges.Prepend(resolved).Select(PathIn).FirstOrDefault(path => path != null) is { } path)
            return Specifier.Follow(Root, path.Split('#')[0]);
        string? address = ranges.Find(range => range.Contains('/') && Specifier.After("npm:", range) == null);
        return address != null && resolved != "" ? resolved : address;
    }

    /// <summary>A name that only an alias tells, as in old@npm:real@^1, or null.</summary>
    private static string? RealNameIn(string pattern) =>
        Specifier.After("npm:", Specifier.Split(pattern).Range) is [_, ..] target ? Specifier.Split(target).Name : null;

    private string AddProject(string folder, string name, Manifest manifest)
    {
        string key = Installation.KeyOfFolder(folder);
        _projects[folder] = manifest;
        _installed.Add(key, name, manifest.Version, folder, line: 1);
        return key;
    }

    /// <summary>This version of yarn takes each glob alone, so that none excludes.</summary>
    private void AddWorkspaces(Manifest root)
    {
        if (!root.Exists)
            return;
        var globs = new WorkspaceGlobs(context.Input, root.Workspaces.Where(glob => !glob.StartsWith('!')));
        foreach (string folder in globs.FindIn(_project.Path!))
        {
            if (Manifest.In(_project, folder) is { Name: { } name } manifest)
                _workspaces[name] = AddProject(folder, name, manifest);
        }
    }

    /// <summary>Returns the key, or null if the entry only links to a project.</summary>
    private string? AddEntry(YarnClassicEntry entry)
    {
        string? source = SourceOf(entry);
        bool isProject = source != null && _projects.ContainsKey(source);
        string key = isProject ? Installation.KeyOfFolder(source!) : Installation.KeyOfEntry($"{entry.Line}");
        foreach (string pattern in entry.Patterns)
        {
            var (name, range) = Specifier.Split(pattern);
            if (!_patterns.TryAdd(PatternOf(name, range, Root), key) && PathIn(range) == null)
            {
                string problem = $"{MessageText.Quote(pattern)} is listed twice. Make the file again with its tool.";
                throw context.Input.Error(entry.Line, problem);
            }
        }

        if (isProject)
            return null;
        string ownName =
            entry.Patterns.Select(RealNameIn).FirstOrDefault(name => name != null)
            ?? entry.Fields.GetValueOrDefault("name")
            ?? Specifier.Split(entry.Patterns[0]).Name;
        _installed.Add(key, ownName, entry.Fields["version"], source, entry.Line);
        entry.Patterns.ForEach(pattern => _installed.AddName(key, Specifier.Split(pattern).Name));
        return key;
    }

    private void AddNeedsOfProject(string folder, ILookup<string, string> resolutions)
    {
        string from = Installation.KeyOfFolder(folder);
        var needs = s_sections.SelectMany(section =>
            _projects[folder]
                .Json[section.Section]
                .Members.Where(need => need.Key != "//")
                .Select(need => (Name: need.Key, Range: need.Value.Text, section.Kind))
        );
        var needed = new HashSet<string>();
        foreach (var listings in needs.GroupBy(need => need.Name))
        {
            // Of several ranges, yarn takes the first that rules out some version.
            string range = listings.FirstOrDefault(need => need.Range is not ("" or "*"), listings.First()).Range;
            string to = Resolve(listings.Key, range, folder, resolutions);
            _installed.Need(from, listings.Key, to, listings.First().Kind);
            needed.Add(to);
        }

        if (folder != Root)
            return;
        foreach (string workspace in _workspaces.Values.Where(key => !needed.Contains(key)))
            graph.Need(from, workspace, NeedKinds.Runtime);
    }

    /// <summary>The lock file leaves out just the patterns that a workspace meets.</summary>
    private string Resolve(string name, string range, string folder, ILookup<string, string> resolutions)
    {
        string? Locked(string wanted, string start) => _patterns.GetValueOrDefault(PatternOf(name, wanted, start));

        // Where npm keeps a yarn.lock up to date, it leaves a workspace's paths as they are written.
        return Locked(range, folder)
            ?? Locked(range, Root)
            ?? _workspaces.GetValueOrDefault(name)
            ?? (resolutions[name].Take(2).ToList() is [var forced] ? Locked(forced, Root) : null)
            ?? $"{name}@{range}";
    }

    /// <summary>Yarn locks the target of a resolution even if nothing needs it.</summary>
    private void WarnOfUnneeded(string root, ILookup<string, string> resolutions)
    {
        var forced = resolutions
            .SelectMany(ranges => ranges.Select(range => PatternOf(ranges.Key, range, Root)))
            .Select(_patterns.GetValueOrDefault);
        var unneeded = graph.UnneededKeys().Except(forced.OfType<string>().Append(root));
        Yarn.WarnOfUnneeded(
            context,
            [.. unneeded.Select(_installed.NameOf)],
            "A workspace's package.json may be missing, or the lock file out of date."
        );
    }
}
