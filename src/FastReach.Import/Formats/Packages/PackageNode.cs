using FastReach.Names;
using FastReach.Views;

namespace FastReach.Import.Formats.Packages;

/// <summary>The entries of a file that are one package, and so one node.</summary>
/// <param name="package">What its first entry says.</param>
/// <param name="canonicalUrl">What the URLs of its entries have in common, or nothing.</param>
internal sealed class PackageNode(Package package, string canonicalUrl)
{
    /// <summary>The first entry with a URL. Most nodes have no other, and so need no set.</summary>
    private (Package Package, string Url) _first = (package, "");
    private HashSet<(Package, string)>? _others;

    /// <summary>The entry that it is named after.</summary>
    public Package Package { get; private set; } = package;

    public string CanonicalUrl => canonicalUrl;

    /// <summary>Its package URL, if it has one.</summary>
    public PackageUrl? Url => PackageUrl.Parse(_first.Url);

    /// <summary>The different ways in which the file gives it, each perhaps with a URL.</summary>
    public IEnumerable<(Package Package, string Url)> Entries => _others?.Prepend(_first) ?? [_first];

    public string Name { get; set; } = "";

    /// <summary>Its id in the draft, once it has one.</summary>
    public int Id { get; set; } = NameTable.Missing;

    /// <summary>
    /// For each key, its node; null if it is not defined. Keys with package URLs are one node if those are equal. A key
    /// with none joins the node of its name, version and group, unless URLs have made several of those.
    /// </summary>
    public static PackageNode?[] OfKeys(List<Package?> packages, List<(int Key, string Url)> urls)
    {
        var nodes = new PackageNode?[packages.Count];
        var byUrl = new Dictionary<string, PackageNode>(urls.Count);

        // Null for a package that is several nodes.
        var byPackage = new Dictionary<Package, PackageNode?>(packages.Count);
        foreach (var own in urls.GroupBy(entry => entry.Key, entry => entry.Url))
        {
            if (packages[own.Key] is not { } package || CanonicalOf(own, package) is not [_, ..] canonical)
                continue;
            if (!byUrl.TryGetValue(canonical, out var node))
                byUrl[canonical] = node = new(package, canonical);
            foreach (string url in own)
                node.AddEntry(package, url);
            nodes[own.Key] = node;
            if (!byPackage.TryAdd(package, node) && byPackage[package] != node)
                byPackage[package] = null;
        }

        foreach (var (key, package) in packages.Index())
        {
            if (package != null && nodes[key] == null)
                nodes[key] = byPackage.GetValueOrDefault(package) ?? (byPackage[package] = new(package, ""));
        }

        return nodes;
    }

    /// <summary>An entry of SPDX may have several URLs. A text that is no URL tells nothing.</summary>
    private static string? CanonicalOf(IEnumerable<string> urls, Package package)
    {
        var canonical = urls.Select(url => PackageUrl.Canonical(url, package.Version));
        return urls.Count() == 1
            ? canonical.First()
            : string.Join(' ', canonical.OfType<string>().Distinct().Order(StringComparer.Ordinal));
    }

    private void AddEntry(Package entry, string url)
    {
        if (_first.Url == "")
            _first = (entry, url);
        else if (_first != (entry, url))
            (_others ??= []).Add((entry, url));
        if (entry != Package && NamesBetter(entry))
            Package = entry;
    }

    /// <summary>The URL's own name wins over an alias. The alphabet settles the rest.</summary>
    private bool NamesBetter(Package entry)
    {
        var url = Url;
        bool IsOwn(Package named) => named.Name == url?.Name || named.Name == url?.FullName;
        if (IsOwn(entry) != IsOwn(Package))
            return IsOwn(entry);
        if (entry.Name == Package.Name && (entry.Version == "") != (Package.Version == ""))
            return entry.Version != "";
        return string.CompareOrdinal(entry.ToString(), Package.ToString()) < 0;
    }
}
