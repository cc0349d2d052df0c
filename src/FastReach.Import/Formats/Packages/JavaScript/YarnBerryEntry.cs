using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>An entry of the lock file of yarn 2 or later.</summary>
internal sealed class YarnBerryEntry
{
    /// <summary>Each patch of a patch escapes the escapes again, so real files stay far below this.</summary>
    private const int MostPatches = 8;

    public YarnBerryEntry(DocumentNode fields, ProjectFolder project)
    {
        Fields = fields;
        Locator = fields.Required("resolution");
        Key = Installation.KeyOfEntry(Locator);
        (Name, string reference) = Specifier.Split(Locator);
        Folder = Specifier.After("workspace:", reference) is { } path
            ? Specifier.Follow(Installation.RootFolder, path)
            : null;
        Manifest = Folder == null ? new(DocumentNode.Absent) : Manifest.In(project, Folder);

        // The file gives every workspace the version 0.0.0-use.local.
        Version = Manifest.Exists ? Manifest.Version : fields.Required("version");
        Source = Folder ?? SourceIn(reference);
        Peers = [.. fields["peerDependencies"].Keys, .. fields["peerDependenciesMeta"].Keys];
    }

    public DocumentNode Fields { get; }

    /// <summary>NAME@REFERENCE, which no other entry has.</summary>
    public string Locator { get; }

    public string Key { get; }

    public string Name { get; }

    public string Version { get; }

    /// <summary>Null if it is no workspace.</summary>
    public string? Folder { get; }

    public Manifest Manifest { get; }

    /// <summary>Its folder or address; null if it comes from a registry.</summary>
    public string? Source { get; }

    public HashSet<string> Peers { get; }

    /// <summary>The entries that its dependencies resolve to, by their names.</summary>
    public Dictionary<string, YarnBerryEntry> Needs { get; } = [];

    /// <summary>A workspace's entry does not tell which needs are for development, but its package.json does.</summary>
    public string KindOf(string name)
    {
        var listed = Manifest.Json;
        bool isForProduction = listed["dependencies"][name].Exists || listed["optionalDependencies"][name].Exists;
        if (listed["devDependencies"][name].Exists && !isForProduction)
            return NeedKinds.Dev;
        return Fields["dependenciesMeta"][name]["optional"].Text == "true" ? NeedKinds.Optional : NeedKinds.Runtime;
    }

    /// <summary>A patched package has the source of its original, and so is one node with it.</summary>
    private static string? SourceIn(string reference)
    {
        for (int depth = 0; depth < MostPatches && Specifier.After("patch:", reference) is { } patch; depth++)
            reference = Specifier.Split(Uri.UnescapeDataString(patch.Split('#')[0])).Range;
        return Specifier.After("npm:", reference) == null ? reference.Split("::")[0] : null;
    }
}
