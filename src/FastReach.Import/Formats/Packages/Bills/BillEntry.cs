using FastReach.Names;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>A component or an element of a bill of materials, while its fields are read in any order.</summary>
internal sealed class BillEntry(long line)
{
    public long Line => line;

    /// <summary>What the bill refers to it by.</summary>
    public string Key { get; set; } = "";

    public string Name { get; set; } = "";

    public string Version { get; set; } = "";

    public string Group { get; set; } = "";

    public List<string> Urls { get; } = [];

    public void AddUrl(string url)
    {
        if (url.StartsWith("pkg:", StringComparison.OrdinalIgnoreCase))
            Urls.Add(url);
    }

    /// <summary>Defines it. A root keeps the name that the bill gives it, whatever its URL says.</summary>
    public void DefineIn(PackageGraph graph, bool isRoot = false)
    {
        string? ofUrl = NpmNameOfUrl();
        string given = WithScope(ofUrl);
        bool isAlias = !isRoot && ofUrl != null && IsAlias(given, ofUrl);
        string name = isAlias ? ofUrl! : given;
        if (Urls.Count > 0)
            graph.WarnIfKeyHasOtherUrl(Key, Urls[0], line);
        graph.Define(Key, new(name, Version, isAlias || HasScope(name) ? "" : Group), line);
        if (isAlias)
            graph.AddOtherName(Key, given);
        foreach (string url in Urls)
            graph.AddUrl(Key, url);
    }

    private static bool HasScope(string name) => name.StartsWith('@') && name.Contains('/');

    /// <summary>
    /// npm's own bill lists a package under the alias that it is installed as. A title, a name such as npm:lodash, and
    /// one that only has a scope more than its URL are no aliases.
    /// </summary>
    private static bool IsAlias(string given, string ofUrl) =>
        given != ""
        && !given.AsSpan().ContainsAny(' ', ':')
        && !$"/{given}".EndsWith($"/{ofUrl}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if it has no URL of npm. Some tools leave out the scope's @.</summary>
    private string? NpmNameOfUrl()
    {
        string? text = Urls.Find(url => url.Contains("npm/", StringComparison.OrdinalIgnoreCase));
        if (text == null || PackageUrl.Parse(text) is not { Type: "npm", FullName: var name })
            return null;
        return name.Contains('/') ? $"@{name.TrimStart('@')}" : name;
    }

    /// <summary>The name with its npm scope, which a bill may give only in the group or the URL.</summary>
    private string WithScope(string? ofUrl)
    {
        if (Name == "" || Name.Contains('/'))
            return Name;
        if (ofUrl?.Split('/') is [var scope, var bare] && bare.Equals(Name, StringComparison.OrdinalIgnoreCase))
            return $"{scope}/{Name}";
        return Group.StartsWith('@') ? $"{Group}/{Name}" : Name;
    }
}
