using System.Text.RegularExpressions;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// Resolves references as RFC 3986 does. <see cref="Uri"/> would also change letter case and escapes, and so names.
/// </summary>
internal static partial class IriResolver
{
    /// <summary>With no base, a relative reference stays as it is.</summary>
    public static string Resolve(string reference, string? baseIri)
    {
        if (baseIri == null)
            return reference;
        var own = Parts().Match(reference).Groups;
        if (own["scheme"].Success)
            return reference;
        var other = Parts().Match(baseIri).Groups;
        string path = own["path"].Value;
        string end = own["query"].Value + own["fragment"].Value;
        if (own["authority"].Success)
            return other["scheme"].Value + own["authority"].Value + WithoutDots(path) + end;

        string start = other["scheme"].Value + other["authority"].Value;
        string basePath = other["path"].Value;
        if (path == "")
            return start + basePath + (own["query"].Success ? "" : other["query"].Value) + end;
        string folder =
            basePath == "" && other["authority"].Success ? "/" : basePath[..(basePath.LastIndexOf('/') + 1)];
        return start + WithoutDots(path[0] == '/' ? path : folder + path) + end;
    }

    private static string WithoutDots(string path)
    {
        string[] segments = path.Split('/');
        int root = path.StartsWith('/') ? 1 : 0;
        var kept = new List<string>();
        foreach (string segment in segments)
        {
            if (segment == ".." && kept.Count > root)
                kept.RemoveAt(kept.Count - 1);
            else if (segment is not ("." or ".."))
                kept.Add(segment);
        }

        if (segments[^1] is "." or "..")
            kept.Add("");
        return string.Join('/', kept);
    }

    [GeneratedRegex(
        @"^(?<scheme>[A-Za-z][A-Za-z0-9+.-]*:)?(?<authority>//[^/?#]*)?"
            + @"(?<path>[^?#]*)(?<query>\?[^#]*)?(?<fragment>#.*)?",
        RegexOptions.Singleline
    )]
    private static partial Regex Parts();
}
