using System.Text;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Names;

/// <summary>
/// Finds the nodes that a name in a query stands for: the first of these that exists.
/// <list type="number">
/// <item>The node of exactly that name.</item>
/// <item>Every version of the package of that name.</item>
/// <item>The packages of which it is another usual spelling.</item>
/// <item>Every node with that display name.</item>
/// </list>
/// The table for each of the last three is made in memory when a name first gets that far. Threads share the finder.
/// </summary>
internal sealed class NodeFinder
{
    private readonly NameTable _nodes;
    private readonly Lazy<AliasList> _aliases;

    /// <summary>By a package's name: the nodes whose names end in a version, and the complements of aliases.</summary>
    private readonly Lazy<HashChains> _versions;
    private readonly Lazy<HashChains> _packages;
    private readonly Lazy<HashChains> _displayNames;

    public NodeFinder(NameTable nodes, Lazy<AliasList> aliases, Arena arena)
    {
        Lazy<HashChains> Table(Action<HashChains> fill) =>
            new(() =>
            {
                var table = new HashChains(arena);
                fill(table);
                table.Seal();
                return table;
            });

        _nodes = nodes;
        _aliases = aliases;
        _versions = Table(FileVersions);
        _packages = Table(FilePackages);
        _displayNames = Table(FileDisplayNames);
    }

    private AliasList Aliases => _aliases.Value;

    /// <summary>The nodes in the order of their ids; none for a name that is unknown.</summary>
    /// <param name="name">A name.</param>
    /// <param name="isPattern">Whether it is a <see cref="GlobPattern"/> for the nodes' own names instead.</param>
    public int[] Find(ReadOnlySpan<byte> name, bool isPattern)
    {
        if (isPattern && GlobPattern.HasWildcard(name))
            return Matching(new(name));
        int exact = _nodes.Find(name);
        if (exact != NameTable.Missing)
            return [exact];
        if (isPattern || name.IsEmpty)
            return [];
        var found = VersionsOf(name);
        if (found.Count == 0)
            found = PackagesSpelled(Encoding.UTF8.GetString(name));
        if (found.Count == 0)
            found = DisplayedAs(name);
        return [.. found];
    }

    public int[] Find(string name, bool isPattern) => Find(Encoding.UTF8.GetBytes(name), isPattern);

    private int[] Matching(GlobPattern pattern)
    {
        var found = new List<int>();
        int count = _nodes.Count;
        for (int node = 0; node < count; node++)
        {
            if (pattern.Matches(_nodes[node]))
                found.Add(node);
        }

        return [.. found];
    }

    private SortedSet<int> VersionsOf(ReadOnlySpan<byte> name)
    {
        var found = new SortedSet<int>();
        foreach (int entry in _versions.Value.Candidates(name))
        {
            var package = entry < 0 ? Aliases.TextOf(~entry) : VersionSuffix.PackageOf(_nodes[entry]);
            if (package.SequenceEqual(name))
                found.Add(entry < 0 ? Aliases.NodeOf(~entry) : entry);
        }

        return found;
    }

    private SortedSet<int> PackagesSpelled(string name)
    {
        var found = new SortedSet<int>();
        var query = PackageQuery.Parse(name);
        var best = PackageMatch.Loose;
        foreach (int alias in _packages.Value.Candidates(Encoding.UTF8.GetBytes(PackageIdentity.KeyOf(query.Name))))
        {
            var match = PackageIdentity.Decode(Aliases.TextOf(alias)).Match(query);
            if (match < best)
                continue;
            if (match > best)
                found.Clear();
            best = match;
            found.Add(Aliases.NodeOf(alias));
        }

        return found;
    }

    private SortedSet<int> DisplayedAs(ReadOnlySpan<byte> name)
    {
        var found = new SortedSet<int>();
        foreach (int alias in _displayNames.Value.Candidates(name))
        {
            if (Aliases.TextOf(alias).SequenceEqual(name))
                found.Add(Aliases.NodeOf(alias));
        }

        return found;
    }

    private IEnumerable<int> AliasesOf(AliasKind kind) =>
        Enumerable.Range(0, Aliases.Count).Where(alias => Aliases.KindOf(alias) == kind);

    private void FileVersions(HashChains table)
    {
        int count = _nodes.Count;
        for (int node = 0; node < count; node++)
        {
            var package = VersionSuffix.PackageOf(_nodes[node]);
            if (!package.IsEmpty)
                table.Add(package, node);
        }

        foreach (int alias in AliasesOf(AliasKind.Versions))
            table.Add(Aliases.TextOf(alias), ~alias);
    }

    private void FilePackages(HashChains table)
    {
        foreach (int alias in AliasesOf(AliasKind.Package))
        {
            foreach (string key in PackageIdentity.Decode(Aliases.TextOf(alias)).Keys())
                table.Add(Encoding.UTF8.GetBytes(key), alias);
        }
    }

    private void FileDisplayNames(HashChains table)
    {
        foreach (int alias in AliasesOf(AliasKind.DisplayName))
            table.Add(Aliases.TextOf(alias), alias);
    }
}
