namespace FastReach.Names;

/// <summary>
/// A package URL, <c>pkg:TYPE/NAMESPACE/NAME@VERSION?QUALIFIERS#SUBPATH</c>, with its escapes undone.
/// </summary>
/// <param name="Type">The ecosystem, in lower case.</param>
/// <param name="Namespace">A group, scope or owner; or nothing.</param>
/// <param name="Name">The name.</param>
/// <param name="Version">The version, or nothing.</param>
/// <param name="Qualifiers">Each <c>key=value</c> in order, and then any <c>#SUBPATH</c>.</param>
internal sealed record PackageUrl(string Type, string Namespace, string Name, string Version, string[] Qualifiers)
{
    private const string Scheme = "pkg:";

    public string FullName => Namespace == "" ? Name : $"{Namespace}/{Name}";

    /// <summary>
    /// Null for a text that is none. As people write them, the @ of an npm scope need not be escaped.
    /// </summary>
    public static PackageUrl? Parse(string text)
    {
        if (!text.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return null;
        string[] aroundHash = text[Scheme.Length..].Split('#', 2);
        string[] aroundQuestion = aroundHash[0].Split('?', 2);
        var (path, version) = SplitVersion(aroundQuestion[0].Trim('/'));
        if (path.Split('/') is not [var type, .. var outer, [_, ..] name])
            return null;

        var pairs = aroundQuestion.Skip(1).SelectMany(all => all.Split('&')).Where(pair => pair is [.., not '=']);
        var subpath = aroundHash.Skip(1).Select(inner => $"#{inner.Trim('/')}");
        return new(
            type.ToLowerInvariant(),
            Uri.UnescapeDataString(string.Join('/', outer)),
            Uri.UnescapeDataString(name),
            Uri.UnescapeDataString(version),
            [.. pairs.Order(StringComparer.Ordinal).Concat(subpath).Select(Uri.UnescapeDataString)]
        );
    }

    /// <summary>Splits <c>NAME@VERSION</c>. An @ that starts the name or one of its parts marks a scope.</summary>
    public static (string Name, string Version) SplitVersion(string text)
    {
        int at = text.LastIndexOf('@');
        return at > 0 && text[at - 1] != '/' ? (text[..at], text[(at + 1)..]) : (text, "");
    }
}
