using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>A package.json. One that is not there says nothing.</summary>
internal sealed class Manifest(DocumentNode json)
{
    public const string FileName = "package.json";

    public DocumentNode Json => json;

    public bool Exists => json.Exists;

    public string? Name => json["name"].Text is [_, ..] name ? name : null;

    public string Version => json["version"].Text;

    /// <summary>The globs of its workspaces' folders.</summary>
    public IEnumerable<string> Workspaces =>
        (json["workspaces"].IsMap ? json["workspaces"]["packages"] : json["workspaces"]).Items.Select(glob =>
            glob.Text
        );

    /// <param name="project">The lock file's folder.</param>
    /// <param name="folder">The path from there.</param>
    public static Manifest In(ProjectFolder project, string folder) =>
        new(project.Read(Path.Join(folder, FileName), JsonTree.Read));
}
