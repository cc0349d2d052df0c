using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Names;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Import.Formats.Packages;

/// <summary>A package. Copies of it in one file are one node.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Version">Its version, or nothing.</param>
/// <param name="Group">What tells it from another of the same name and version, or nothing.</param>
internal sealed record Package(string Name, string Version = "", string Group = "");

/// <summary>
/// The packages of a lock file or a bill of materials, and what each needs. A file refers to a package by a key of its
/// own, perhaps before it defines it. Names are settled at the end: a version or a group is added only where it is
/// needed to tell packages apart.
/// </summary>
internal sealed class PackageGraph(ReadContext context, Arena arena)
{
    private readonly NameBuilder _takenNames = new(arena);
    private readonly NameBuilder _keys = new(arena);

    /// <summary>For each key, its package; null while it is not defined.</summary>
    private readonly List<Package?> _packages = [];

    /// <summary>Edges between keys.</summary>
    private readonly RawEdgeList _needs = new(arena);

    /// <summary>
    /// For each key that the file says so of, its package URL, and the other names that it is installed as.
    /// </summary>
    private readonly List<(int Key, string Url)> _urls = [];
    private readonly List<(int Key, string Name)> _otherNames = [];
    private readonly List<string> _declaredLabels = [];

    /// <summary>The type that the package URLs of a lock file's packages have, such as npm.</summary>
    public string Ecosystem { get; set; } = "";

    public bool HasNeeds => _needs.Count > 0;

    /// <summary>Has a reader fill a graph, and adds that to the draft.</summary>
    public static void Read(ReadContext context, Action<PackageGraph> fill)
    {
        using var arena = new Arena();
        var graph = new PackageGraph(context, arena);
        fill(graph);
        graph.Finish();
    }

    public void Define(string key, Package package, long line)
    {
        context.Name(package.Name, line);
        int number = NumberOf(key);
        if (_packages[number] != null && _packages[number] != package)
        {
            string problem = $"{MessageText.Quote(key)} stands for two different packages. Make the file again.";
            throw context.Input.Error(line, problem);
        }

        _packages[number] = package;
    }

    public void AddUrl(string key, string url) => _urls.Add((NumberOf(key), url));

    public void AddOtherName(string key, string name) => _otherNames.Add((NumberOf(key), name));

    /// <summary>
    /// Makes labels known even if no edge gets them, so that a filter works on every file of the format.
    /// </summary>
    public void DeclareLabels(params string[] labels) => _declaredLabels.AddRange(labels);

    /// <summary>Adds an edge. A key that is never defined becomes a node of that name.</summary>
    public void Need(string from, string to, string label = "") =>
        _needs.Add(NumberOf(from), NumberOf(to), label: label == "" ? 0 : context.Draft.Label(AsName(label)));

    /// <summary>The keys of the packages that no edge leads to, under any of their keys.</summary>
    public List<string> UnneededKeys()
    {
        var needed = new HashSet<Package?> { null };
        for (long edge = 0; edge < _needs.Count; edge++)
            needed.Add(_packages[_needs.Target(edge)]);
        var keys = Enumerable.Range(0, _packages.Count).Where(key => !needed.Contains(_packages[key]));
        return [.. keys.Select(key => Encoding.UTF8.GetString(_keys.Texts[key]))];
    }

    /// <summary>Says that a bill of materials lists only its packages.</summary>
    public void WarnOfNoSection(string section) =>
        context.WarnUnlessFormatIsGiven(
            $"this bill of materials has no {section}, so nothing reaches anything. "
                + "Make it with a tool that records what each package needs."
        );

    private ReadOnlySpan<byte> AsName(string text) => context.Name(text, context.Window.Line);

    private int NumberOf(string key)
    {
        int number = _keys.Intern(AsName(key));
        if (number == _packages.Count)
            _packages.Add(null);
        return number;
    }

    private void Finish()
    {
        var names = NamePackages();
        var nodes = names.ToDictionary(named => named.Key, named => AddNode(named.Value));
        int[] nodeOfKey =
        [
            .. _packages.Select(
                (package, key) => package == null ? AddNode(Encoding.UTF8.GetString(_keys.Texts[key])) : nodes[package]
            ),
        ];
        context.Draft.Edges.AddAll(_needs, nodeOfKey);
        AddAliases(nodes);
        _declaredLabels.ForEach(label => context.Draft.Label(AsName(label)));

        context.Note(MessageText.Count(names.Count, "package"));
        int undefined = _packages.Count(package => package == null);
        if (undefined > 0)
            context.WarnOfUndefined(undefined, "package", _keys.Texts[_packages.IndexOf(null)]);
    }

    /// <summary>Lets each package be asked for by its name alone, and by its other usual spellings.</summary>
    private void AddAliases(Dictionary<Package, int> nodes)
    {
        var aliases = context.Draft.Aliases;
        var urls = _urls.ToLookup(entry => _packages[entry.Key], entry => entry.Url);
        foreach (var (package, node) in nodes)
        {
            byte[] name = Encoding.UTF8.GetBytes(package.Name);
            var nodeName = context.Draft.Nodes.Texts[node];
            if (!nodeName.SequenceEqual(name) && !VersionSuffix.PackageOf(nodeName).SequenceEqual(name))
                aliases.Add(node, AliasKind.Versions, name);
            foreach (string url in urls[package].Distinct().DefaultIfEmpty(""))
            {
                var identity = new PackageIdentity(Ecosystem, package.Group, package.Name, package.Version, url);
                aliases.Add(node, AliasKind.Package, identity.Encode());
            }
        }

        foreach (var (package, name) in _otherNames.Select(entry => (_packages[entry.Key], entry.Name)).Distinct())
        {
            if (package == null)
                continue;
            var identity = new PackageIdentity(Ecosystem: "", Group: "", name, package.Version, Url: "");
            aliases.Add(nodes[package], AliasKind.Package, identity.Encode());
        }
    }

    private Dictionary<Package, string> NamePackages()
    {
        var packages = _packages.OfType<Package>().Distinct().ToList();
        var groups = packages.CountBy(package => (package.Name, package.Version)).ToDictionary();
        var versions = groups.Keys.CountBy(release => release.Name).ToDictionary();
        string NameOf(Package package)
        {
            bool showsGroup = package.Group != "" && groups[(package.Name, package.Version)] > 1;
            bool showsVersion = package.Version != "" && (context.Options.UseIds || versions[package.Name] > 1);
            string name = showsGroup ? $"{package.Group}/{package.Name}" : package.Name;
            return showsVersion ? $"{name}@{package.Version}" : name;
        }

        return packages.ToDictionary(package => package, NameOf);
    }

    /// <summary>An undefined key, or a name with @ or / in it, could be spelled as another package is.</summary>
    private int AddNode(string name)
    {
        while (_takenNames.Find(AsName(name)) != NameTable.Missing)
            name += " (other)";
        _takenNames.Intern(AsName(name));
        return context.Draft.Nodes.Intern(AsName(name));
    }
}
