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
/// own, perhaps before it defines it. Which keys are one node, and its name, are settled at the end.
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

    /// <summary>The keys of what a bill is about, and of what it says needs nothing.</summary>
    private readonly List<string> _roots = [];
    private readonly List<string> _leaves = [];
    private readonly HashSet<int> _documents = [];
    private readonly Dictionary<int, string> _firstUrls = [];
    private bool _hasWarnedOfUrls;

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

    /// <summary>Keys with different package URLs are two nodes, and those with equal ones are one.</summary>
    public void AddUrl(string key, string url) => _urls.Add((NumberOf(key), url));

    /// <summary>For each entry of a bill, since a key that is given twice is one node whatever its URLs.</summary>
    public void WarnIfKeyHasOtherUrl(string key, string url, long line)
    {
        int number = NumberOf(key);
        if (_firstUrls.TryAdd(number, url) || _hasWarnedOfUrls)
            return;
        if (PackageUrl.Canonical(url, version: "") == PackageUrl.Canonical(_firstUrls[number], version: ""))
            return;
        _hasWarnedOfUrls = true;
        context.WarnUnlessFormatIsGiven(
            $"{MessageText.Quote(key)} has another package URL on line {line} than before, and both are read as one "
                + "package. Give each its own reference."
        );
    }

    public void AddOtherName(string key, string name) => _otherNames.Add((NumberOf(key), name));

    /// <summary>
    /// Makes labels known even if no edge gets them, so that a filter works on every file of the format.
    /// </summary>
    public void DeclareLabels(params string[] labels) => _declaredLabels.AddRange(labels);

    /// <summary>Adds an edge from a bill's own document to what it is about. That is no dependency.</summary>
    public void Describe(string document, string root, string label)
    {
        Need(document, root, label);
        MarkRoot(root);
        _documents.Add(NumberOf(document));
    }

    /// <summary>Adds an edge. A key that is never defined becomes a node of that name.</summary>
    public void Need(string from, string to, string label = "") =>
        _needs.Add(NumberOf(from), NumberOf(to), label: label == "" ? 0 : context.Draft.Label(AsName(label)));

    /// <summary>Says that the file is about a package. If no dependency mentions that, it gets a warning.</summary>
    public void MarkRoot(string key) => _roots.Add(key);

    /// <summary>Notes a dependency that mentions a package, and gives it no edge.</summary>
    public void NeedNothing(string key) => _leaves.Add(key);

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
        var packageOfKey = PackageNode.OfKeys(_packages, _urls);
        var packages = packageOfKey.OfType<PackageNode>().Distinct().ToList();
        PackageNames.Give(packages, showsEveryVersion: context.Options.UseIds);
        var earlier = context.Draft.Shared<EarlierPackages>();
        earlier.Meet(context, packages, Ecosystem);
        foreach (var package in packages.Where(package => package.Id == NameTable.Missing))
            package.Id = AddNode(package.Name);
        earlier.Add(packages, Ecosystem);

        int AddUndefined(int key) => AddNode(Encoding.UTF8.GetString(_keys.Texts[key]));
        int[] nodeOfKey = [.. packageOfKey.Select((package, key) => package?.Id ?? AddUndefined(key))];
        context.Draft.Edges.AddAll(_needs, nodeOfKey);
        packages.ForEach(AddAliases);
        AddOtherNames(packageOfKey);
        _declaredLabels.ForEach(label => context.Draft.Label(AsName(label)));

        context.Note(MessageText.Count(packages.Count, "package"));
        int undefined = _packages.Count(package => package == null);
        if (undefined > 0)
            context.WarnOfUndefined(undefined, "package", _keys.Texts[_packages.IndexOf(null)]);
        WarnOfUnmentionedRoots(nodeOfKey);
    }

    /// <summary>Lets a package be asked for by its name alone, and by its other usual spellings.</summary>
    private void AddAliases(PackageNode node)
    {
        var aliases = context.Draft.Aliases;
        var package = node.Package;
        byte[] name = Encoding.UTF8.GetBytes(package.Name);
        var nodeName = context.Draft.Nodes.Texts[node.Id];
        if (!nodeName.SequenceEqual(name) && !VersionSuffix.PackageOf(nodeName).SequenceEqual(name))
            aliases.Add(node.Id, AliasKind.Versions, name);
        foreach (var (entry, url) in node.Entries)
        {
            var identity = new PackageIdentity(Ecosystem, entry.Group, entry.Name, entry.Version, url);
            aliases.Add(node.Id, AliasKind.Package, identity.Encode());
        }
    }

    private void AddOtherNames(PackageNode?[] packageOfKey)
    {
        foreach (var (node, name) in _otherNames.Select(entry => (packageOfKey[entry.Key], entry.Name)).Distinct())
        {
            if (node == null)
                continue;
            var identity = new PackageIdentity(Ecosystem: "", Group: "", name, node.Package.Version, Url: "");
            context.Draft.Aliases.Add(node.Id, AliasKind.Package, identity.Encode());
        }
    }

    /// <summary>It compares nodes, since a bill may list its root again under another key.</summary>
    private void WarnOfUnmentionedRoots(int[] nodeOfKey)
    {
        IEnumerable<int> NodesOf(List<string> keys) =>
            keys.Select(key => _keys.Find(AsName(key)))
                .Where(key => key != NameTable.Missing)
                .Select(key => nodeOfKey[key]);

        var unmentioned = NodesOf(_roots).ToHashSet();
        unmentioned.ExceptWith(NodesOf(_leaves));
        for (long edge = 0; edge < _needs.Count && unmentioned.Count > 0; edge++)
        {
            if (_documents.Contains(_needs.Source(edge)))
                continue;
            unmentioned.Remove(nodeOfKey[_needs.Source(edge)]);
            unmentioned.Remove(nodeOfKey[_needs.Target(edge)]);
        }

        if (unmentioned.Count == 0)
            return;
        var names = unmentioned.Order().Select(node => MessageText.Quote(context.Draft.Nodes.Texts[node]));
        string roots = MessageText.List(names, unmentioned.Count, most: 3);
        context.WarnUnlessFormatIsGiven(
            $"the bill is about {roots}, which no dependency mentions, so nothing is reached from there. "
                + "Make it with a tool that records what the root needs."
        );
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
