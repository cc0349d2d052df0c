using System.Text.Json;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>What npm says of one folder, in a lock file or a package.json.</summary>
internal sealed class NpmEntry
{
    public const string Runtime = "runtime";
    public const string Dev = "dev";
    public const string Optional = "optional";
    public const string Peer = "peer";

    public string? Name { get; set; }

    public string Version { get; set; } = "";

    /// <summary>For a link, the folder that it leads to.</summary>
    public string? Resolved { get; private set; }

    public bool IsLink { get; private set; }

    /// <summary>Whether only optional dependencies lead to it.</summary>
    public bool IsOptional { get; private set; }

    /// <summary>Whether only development needs it.</summary>
    public bool IsDev { get; private set; }

    public long Line { get; private init; }

    /// <summary>The names that it needs, each with the kind of its need.</summary>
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

        // npm lists an optional dependency among the others as well.
        entry.Needs.RemoveWhere(need => need.Kind == Runtime && entry.Needs.Contains((need.Name, Optional)));
        return entry;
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
                AddNeeds(json, Runtime);
                break;
            case "devDependencies":
                AddNeeds(json, Dev);
                break;
            case "optionalDependencies":
                AddNeeds(json, Optional);
                break;
            case "peerDependencies":
                AddNeeds(json, Peer);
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
