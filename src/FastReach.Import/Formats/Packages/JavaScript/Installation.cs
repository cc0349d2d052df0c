namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// What npm, yarn or pnpm installs. Copies of a name and version are one package only if they have one source, so the
/// packages are gathered here, and told apart before the graph has them.
/// </summary>
internal sealed class Installation
{
    /// <summary>The source of the project itself, which is also its folder.</summary>
    public const string RootFolder = "";

    private readonly PackageGraph _graph;
    private readonly Dictionary<string, Copy> _copies = [];

    public Installation(PackageGraph graph)
    {
        _graph = graph;
        graph.Ecosystem = "npm";
        graph.DeclareLabels(NeedKinds.Runtime, NeedKinds.Dev, NeedKinds.Optional, NeedKinds.Peer);
    }

    /// <summary>The key of the project in a folder. No name ends in a line break, so no undefined key does.</summary>
    public static string KeyOfFolder(string folder) => $"./{folder}\n";

    /// <summary>The key of a lock file's entry.</summary>
    public static string KeyOfEntry(string entry) => $"\n{entry}\n";

    public bool Has(string key) => _copies.ContainsKey(key);

    public string NameOf(string key) => _copies[key].Name;

    /// <summary>Whether two keys stand for one node.</summary>
    public bool AreSame(string key, string other) => _copies[key] with { Line = 0 } == _copies[other] with { Line = 0 };

    /// <param name="key">What edges know it by.</param>
    /// <param name="name">Its own name, not an alias.</param>
    /// <param name="version">Its version, or nothing.</param>
    /// <param name="source">Its folder or address; null if it comes from a registry.</param>
    /// <param name="line">Where the lock file has it.</param>
    public void Add(string key, string name, string version, string? source, long line) =>
        _copies[key] = new(name, version, source, Math.Max(1, line));

    /// <summary>Adds an edge to a package, which also answers to the name that it is needed by.</summary>
    public void Need(string from, string name, string to, string kind)
    {
        _graph.Need(from, to, kind);
        AddName(to, name);
    }

    public void AddName(string key, string name)
    {
        if (_copies.TryGetValue(key, out var copy) && copy.Name != name)
            _graph.AddOtherName(key, name);
    }

    /// <summary>Gives the graph the packages that have been added.</summary>
    public void Define()
    {
        foreach (var namesakes in _copies.GroupBy(copy => (copy.Value.Name, copy.Value.Version)))
        {
            var sources = namesakes.Select(copy => copy.Value.Source).ToHashSet();
            foreach (var (key, copy) in namesakes)
                _graph.Define(key, new(copy.Name, copy.Version, GroupOf(copy, sources)), copy.Line);
        }
    }

    /// <summary>The plain name goes to the project itself, or else to the registry's package.</summary>
    private static string GroupOf(Copy copy, HashSet<string?> sources)
    {
        if (sources.Count == 1)
            return "";
        if (copy.Source == null)
            return sources.Contains(RootFolder) ? "node_modules" : "";

        // The name follows the group, so libs/ui reads as libs/ui, and not as libs/ui/ui.
        string ending = $"/{copy.Name}";
        string shorter = copy.Source.EndsWith(ending, StringComparison.Ordinal) ? copy.Source[..^ending.Length] : "";
        return shorter == "" || sources.Contains(shorter) ? copy.Source : shorter;
    }

    private sealed record Copy(string Name, string Version, string? Source, long Line);
}
