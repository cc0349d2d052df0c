namespace FastReach.Names;

/// <summary>
/// A name as someone may type a package's: <c>NAME</c>, <c>GROUP:NAME</c> or <c>GROUP/NAME</c>, each perhaps with
/// <c>@VERSION</c>; Maven's <c>GROUP:NAME:VERSION</c>; or a package URL.
/// </summary>
internal sealed record PackageQuery(string Name, string Version, PackageUrl? Url)
{
    public static PackageQuery Parse(string text)
    {
        if (PackageUrl.Parse(text) is { } url)
            return new(url.FullName, url.Version, url);
        if (text.Split(':') is [var group, var artifact, [_, ..] release] && !text.Contains('@'))
            return new($"{group}:{artifact}", release, Url: null);
        var (name, version) = PackageUrl.SplitVersion(text);
        return version == "" ? new(text, Version: "", Url: null) : new(name, version, Url: null);
    }
}
