namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>Takes apart the names, ranges and paths of npm, yarn and pnpm.</summary>
internal static class Specifier
{
    /// <summary>Splits NAME@RANGE. A name may start with the @ of its scope, and a range may hold more.</summary>
    public static (string Name, string Range) Split(string specifier)
    {
        int at = specifier == "" ? -1 : specifier.IndexOf('@', 1);
        return at < 0 ? (specifier, "") : (specifier[..at], specifier[(at + 1)..]);
    }

    /// <summary>What follows a protocol such as <c>link:</c>; null if the range has another.</summary>
    public static string? After(string protocol, string range) =>
        range.StartsWith(protocol, StringComparison.Ordinal) ? range[protocol.Length..] : null;

    /// <summary>The last part of a path, with its scope if it has one.</summary>
    public static string NameIn(string path) =>
        path.Split('/') is [.., ['@', ..] scope, var name] ? $"{scope}/{name}" : path[(path.LastIndexOf('/') + 1)..];

    /// <summary>Where a path leads from a folder, in its shortest spelling. The root's folder is empty.</summary>
    public static string Follow(string folder, string path)
    {
        if (path.StartsWith('/'))
            return path;
        var parts = new List<string>();
        foreach (string part in $"{folder}/{path}".Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts is [.., not ".."])
                parts.RemoveAt(parts.Count - 1);
            else
                parts.Add(part);
        }

        return string.Join('/', parts);
    }
}
