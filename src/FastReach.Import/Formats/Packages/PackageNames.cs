using FastReach.Names;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// Names the packages of a file. A version, a group, and then a part of the package URL are each added only where they
/// are needed to tell packages apart.
/// </summary>
internal static class PackageNames
{
    public static void Give(List<PackageNode> nodes, bool showsEveryVersion)
    {
        var uses = nodes.CountBy(node => node.Package.Name).Where(name => name.Value > 1).ToDictionary();
        var namesakes = new List<PackageNode>();
        foreach (var node in nodes)
        {
            if (uses.ContainsKey(node.Package.Name))
                namesakes.Add(node);
            else
                node.Name = Spell(node.Package, showsGroup: false, showsEveryVersion);
        }

        TellApart(namesakes, showsEveryVersion);
    }

    /// <summary>A name with what tells it from its twins, such as <c>kit (maven type=test-jar)</c>.</summary>
    public static string WithMarks(string name, IEnumerable<string> marks) => $"{name} ({string.Join(' ', marks)})";

    private static void TellApart(List<PackageNode> nodes, bool showsEveryVersion)
    {
        var byPackage = nodes.ToLookup(node => node.Package);
        var groups = byPackage.CountBy(twins => (twins.Key.Name, twins.Key.Version)).ToDictionary();
        var versions = groups.Keys.CountBy(release => release.Name).ToDictionary();
        foreach (var twins in byPackage)
        {
            var package = twins.Key;
            bool showsGroup = groups[(package.Name, package.Version)] > 1;
            string name = Spell(package, showsGroup, showsEveryVersion || versions[package.Name] > 1);
            if (twins.Count() == 1)
                twins.First().Name = name;
            else
                MarkTwins([.. twins], name);
        }
    }

    private static string Spell(Package package, bool showsGroup, bool showsVersion)
    {
        string name = showsGroup && package.Group != "" ? $"{package.Group}/{package.Name}" : package.Name;
        return showsVersion && package.Version != "" ? $"{name}@{package.Version}" : name;
    }

    /// <summary>
    /// Each gets its ecosystem, and the parts of its URL that not all of that ecosystem share. None keeps the plain
    /// name, which would then stand for that one alone.
    /// </summary>
    private static void MarkTwins(List<PackageNode> twins, string name)
    {
        foreach (var ecosystem in twins.GroupBy(twin => twin.Url?.Type ?? "no URL"))
        {
            int size = ecosystem.Count();
            var uses = ecosystem.SelectMany(twin => PartsOf(twin.Url)).CountBy(part => part).ToDictionary();
            foreach (var twin in ecosystem)
                twin.Name = WithMarks(name, [ecosystem.Key, .. PartsOf(twin.Url).Where(part => uses[part] < size)]);
        }
    }

    private static IEnumerable<string> PartsOf(PackageUrl? url) =>
        url == null ? [] : url.TellingQualifiers().Prepend(url.Version).Prepend(url.FullName).Except([""]);
}
