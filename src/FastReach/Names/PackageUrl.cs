using System.Buffers;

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

    /// <summary>The characters that have no other spelling, except the dot in a Python package's name.</summary>
    private static readonly SearchValues<char> s_plain = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyz0123456789.-+:/@"
    );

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
            [.. pairs.Select(WithLowerKey).Order(StringComparer.Ordinal).Concat(subpath).Select(Uri.UnescapeDataString)]
        );
    }

    /// <summary>
    /// The one text that all spellings of a URL have, or null for a text that is none. It is for comparing, and has no
    /// escapes.
    /// </summary>
    /// <param name="text">A package URL.</param>
    /// <param name="version">The version, should the URL have none.</param>
    public static string? Canonical(string text, string version)
    {
        if (IsPlainlyCanonical(text))
            return text;
        if (Parse(text) is not { } url)
            return null;
        string name = PackageIdentity.Fold(url.Type, url.FullName);
        string release = url.Version == "" ? version : url.Version;
        string qualifiers = string.Join('&', url.TellingQualifiers());
        return $"{Scheme}{url.Type}/{name}@{release}{(qualifiers == "" ? "" : "?")}{qualifiers}";
    }

    /// <summary>The qualifiers, less Maven's type where that is the default.</summary>
    public IEnumerable<string> TellingQualifiers() => Qualifiers.Where(pair => !IsDefault(pair));

    /// <summary>Whether a qualifier says what a URL of this type means without it.</summary>
    public bool IsDefault(string qualifier) => Type == "maven" && qualifier == "type=jar";

    /// <summary>Splits <c>NAME@VERSION</c>. An @ that starts the name or one of its parts marks a scope.</summary>
    public static (string Name, string Version) SplitVersion(string text)
    {
        int at = text.LastIndexOf('@');
        return at > 0 && text[at - 1] != '/' ? (text[..at], text[(at + 1)..]) : (text, "");
    }

    /// <summary>Spares most URLs of a large bill the parsing.</summary>
    private static bool IsPlainlyCanonical(ReadOnlySpan<char> text)
    {
        int at = text.LastIndexOf('@');
        bool hasNameAndVersion = at > 0 && text[at - 1] != '/' && at > text.LastIndexOf('/') && at < text.Length - 1;
        return hasNameAndVersion
            && text.StartsWith(Scheme)
            && text.IndexOf('/') > Scheme.Length
            && !text.StartsWith("pkg:pypi/")
            && !text.ContainsAnyExcept(s_plain);
    }

    private static string WithLowerKey(string pair) =>
        pair.Split('=', 2) is [var key, var value] ? $"{key.ToLowerInvariant()}={value}" : pair;
}
