namespace FastReach.Import.Formats.Packages.Java;

internal static class JavaArtifact
{
    /// <summary>
    /// Defines a package as a bill of materials would, by its artifact and with its URL, and returns its key.
    /// </summary>
    public static string Define(
        PackageGraph graph,
        string group,
        string artifact,
        string version,
        string classifier,
        long line
    )
    {
        string qualifiers = classifier == "" ? "" : $"?classifier={Uri.EscapeDataString(classifier)}";
        string path = $"{Uri.EscapeDataString(group)}/{Uri.EscapeDataString(artifact)}";
        string url = $"pkg:maven/{path}@{Uri.EscapeDataString(version)}{qualifiers}";
        graph.Define(url, new(artifact, version, group), line);
        graph.AddUrl(url, url);
        return url;
    }
}
