using System.Text;

namespace FastReach.Names;

/// <summary>How well a name suits a package. Only the packages that it suits best are meant.</summary>
internal enum PackageMatch
{
    None,

    /// <summary>With other letter case or punctuation, or with fewer of its URL's qualifiers.</summary>
    Loose,
    Exact,
}

/// <summary>What an input says of a package, from which all its usual spellings follow.</summary>
/// <param name="Ecosystem">The type of its package URL, such as npm; or nothing.</param>
/// <param name="Group">Its group, or nothing.</param>
/// <param name="Name">Its name.</param>
/// <param name="Version">Its version, or nothing.</param>
/// <param name="Url">Its package URL, if the input gives one.</param>
internal sealed record PackageIdentity(string Ecosystem, string Group, string Name, string Version, string Url)
{
    /// <summary>The fields are stored in their order, with this between them.</summary>
    private const char Separator = '\0';

    public static PackageIdentity Decode(ReadOnlySpan<byte> stored)
    {
        string[] fields = Encoding.UTF8.GetString(stored).Split(Separator);
        string Field(int place) => fields.ElementAtOrDefault(place) ?? "";
        return new(Field(0), Field(1), Field(2), Field(3), Field(4));
    }

    /// <summary>
    /// What all spellings of a name have in common: its last part, in lower case and without punctuation.
    /// </summary>
    public static string KeyOf(string name)
    {
        var last = name.AsSpan(name.AsSpan().LastIndexOfAny('/', ':') + 1);
        return string.Concat(last.ToString().ToLowerInvariant().Split('-', '_', '.'));
    }

    /// <summary>A name without the letter case and punctuation that its ecosystem ignores.</summary>
    public static string Fold(string ecosystem, string name) =>
        ecosystem switch
        {
            // PEP 503
            "pypi" => string.Join(
                '-',
                name.ToLowerInvariant().Split(['-', '_', '.'], StringSplitOptions.RemoveEmptyEntries)
            ),
            "cargo" => name.ToLowerInvariant().Replace('_', '-'),
            "nuget" or "composer" or "github" or "bitbucket" or "hex" or "deb" or "apk" => name.ToLowerInvariant(),
            _ => name,
        };

    public byte[] Encode() => Encoding.UTF8.GetBytes(string.Join(Separator, Ecosystem, Group, Name, Version, Url));

    /// <summary>The keys of the names that may suit it.</summary>
    public IEnumerable<string> Keys() =>
        PackageUrl.Parse(Url) is { } url ? new[] { KeyOf(Name), KeyOf(url.Name) }.Distinct() : [KeyOf(Name)];

    public PackageMatch Match(PackageQuery query)
    {
        var url = PackageUrl.Parse(Url);
        string ecosystem = url?.Type ?? Ecosystem;
        if (query.Version != "" && query.Version != Version && query.Version != url?.Version)
            return PackageMatch.None;
        if (query.Url != null && (query.Url.Type != ecosystem || !HasQualifiers(url, query.Url)))
            return PackageMatch.None;

        string[] spellings = query.Url != null && url != null ? [url.FullName] : [.. Spellings(url)];
        bool hasMoreQualifiers =
            query.Url != null && url?.TellingQualifiers().Count() > query.Url.TellingQualifiers().Count();
        if (spellings.Contains(query.Name) && !(hasMoreQualifiers && query.Version != ""))
            return PackageMatch.Exact;
        string folded = Fold(ecosystem, query.Name);
        return spellings.Any(spelling => Fold(ecosystem, spelling) == folded) ? PackageMatch.Loose : PackageMatch.None;
    }

    /// <summary>A lock file has no URLs, so no qualifier speaks against its packages.</summary>
    private static bool HasQualifiers(PackageUrl? own, PackageUrl asked) =>
        own == null || asked.Qualifiers.All(pair => own.Qualifiers.Contains(pair) || HasByDefault(own, pair));

    private static bool HasByDefault(PackageUrl own, string qualifier) =>
        own.IsDefault(qualifier) && !own.Qualifiers.Any(pair => pair.StartsWith("type=", StringComparison.Ordinal));

    private IEnumerable<string> Spellings(PackageUrl? url)
    {
        yield return Name;
        if (url is { Namespace: "" })
            yield return url.Name;
        foreach (var (group, name) in new[] { (Group, Name), (url?.Namespace ?? "", url?.Name ?? "") })
        {
            if (group == "")
                continue;
            yield return $"{group}:{name}";
            yield return $"{group}/{name}";
        }
    }
}
