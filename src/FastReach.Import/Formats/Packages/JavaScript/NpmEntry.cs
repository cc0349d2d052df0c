using System.Text.Json;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>What npm says of one folder, in a lock file.</summary>
internal sealed class NpmEntry
{
    /// <summary>Of the sections that list a name, npm takes the one that comes last here.</summary>
    private static readonly (string Section, string Kind)[] s_sections =
    [
        ("peerDependencies", NeedKinds.Peer),
        ("dependencies", NeedKinds.Runtime),
        ("optionalDependencies", NeedKinds.Optional),
        ("devDependencies", NeedKinds.Dev),
    ];

    public string? Name { get; set; }

    public string Version { get; set; } = "";

    /// <summary>Its address, or for a link the folder that it leads to.</summary>
    public string? Resolved { get; private set; }

    public bool IsLink { get; private set; }

    /// <summary>Whether only optional dependencies lead to it.</summary>
    public bool IsOptional { get; private set; }

    /// <summary>Whether only development needs it.</summary>
    public bool IsDev { get; private set; }

    public long Line { get; private init; }

    /// <summary>The names that it lists, each with the kind of every section that has it.</summary>
    public HashSet<(string Name, string Kind)> Needs { get; } = [];

    public HashSet<string> OptionalPeers { get; } = [];

    /// <summary>The patterns of the folders that are its workspaces.</summary>
    public List<string> Workspaces { get; } = [];

    /// <param name="json">It is on the entry.</param>
    /// <param name="readNested">
    /// In version 1, reads <c>dependencies</c>, which are the packages inside the folder.
    /// </param>
    public static NpmEntry Read(JsonCursor json, Action? readNested = null)
    {
        var entry = new NpmEntry { Line = json.Line };
        foreach (string key in json.Members())
        {
            if (key == "dependencies" && readNested != null)
                readNested();
            else
                entry.ReadMember(key, json);
        }

        return entry;
    }

    public static NpmEntry LinkTo(string folder) => new() { IsLink = true, Resolved = folder };

    /// <summary>One need a name, as npm has it.</summary>
    /// <param name="isProject">Whether it lies outside node_modules, where alone npm heeds devDependencies.</param>
    public Dictionary<string, string> Edges(bool isProject)
    {
        var edges = new Dictionary<string, string>();
        foreach (var (_, kind) in s_sections.Where(section => isProject || section.Kind != NeedKinds.Dev))
        {
            foreach (var need in Needs.Where(need => need.Kind == kind))
                edges[need.Name] = kind;
        }

        return edges;
    }

    /// <summary>Takes from a project's package.json what a lock file of version 1 does not tell.</summary>
    public void TakeNeedsFrom(Manifest manifest)
    {
        Needs.Clear();
        foreach (var (section, kind) in s_sections)
            Needs.UnionWith(manifest.Json[section].Keys.Select(name => (name, kind)));
        var peers = manifest.Json["peerDependenciesMeta"].Members;
        OptionalPeers.UnionWith(peers.Where(peer => peer.Value["optional"].Text == "true").Select(peer => peer.Key));
        Workspaces.AddRange(manifest.Workspaces);
    }

    private void ReadMember(string key, JsonCursor json)
    {
        bool isTrue = json.Kind == JsonTokenType.True;
        switch (key)
        {
            case "name":
                Name = json.Text;
                break;
            case "version":
                Version = json.Text;
                break;
            case "resolved":
                Resolved = json.Text;
                break;
            case "link":
                IsLink = isTrue;
                break;
            case "optional":
                IsOptional = isTrue;
                break;
            case "dev":
                IsDev = isTrue;
                break;
            case "dependencies" or "requires" when !json.IsScalar:
                AddNeeds(json, NeedKinds.Runtime);
                break;
            case "devDependencies":
                AddNeeds(json, NeedKinds.Dev);
                break;
            case "optionalDependencies":
                AddNeeds(json, NeedKinds.Optional);
                break;
            case "peerDependencies":
                AddNeeds(json, NeedKinds.Peer);
                break;
            case "peerDependenciesMeta":
                OptionalPeers.UnionWith(
                    json.Members().Where(_ => json.At("optional").Any(flag => flag.Kind == JsonTokenType.True))
                );
                break;
            case "workspaces":
                Workspaces.AddRange(
                    (json.IsObject ? json.At("packages") : [json])
                        .SelectMany(list => list.Items())
                        .Select(item => item.Text)
                );
                break;
        }
    }

    private void AddNeeds(JsonCursor json, string kind) => Needs.UnionWith(json.Members().Select(name => (name, kind)));
}
