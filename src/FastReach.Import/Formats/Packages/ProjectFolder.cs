using FastReach.Import.Documents;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The folder of a lock file, which tells what the file itself does not: its project's name and needs.
/// </summary>
internal sealed class ProjectFolder(ReadContext context)
{
    /// <summary>Null if the lock file comes from a pipe.</summary>
    public string? Path { get; } =
        context.Input.Length > 0 && SystemPath.Exists(context.Input.Name)
            ? System.IO.Path.GetDirectoryName(context.Input.Name)
            : null;

    /// <summary>The name of a project that no file names. The report says so.</summary>
    public string NameRoot()
    {
        string? full =
            Path == null ? null : System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(context.Input.Name));
        string name = System.IO.Path.GetFileName(full) is [_, ..] last ? last : "(root)";
        context.Note($"the project is named {MessageText.Quote(name)}, after its folder");
        return name;
    }

    /// <summary>A file in the folder or below it, or <see cref="DocumentNode.Absent"/> if there is none.</summary>
    /// <param name="name">Its path from the folder.</param>
    /// <param name="read">Parses it.</param>
    public DocumentNode Read(string name, Func<TextWindow, DocumentNode> read)
    {
        string path = System.IO.Path.Join(Path, name);
        if (Path == null || name.Contains('\0') || !SystemPath.IsRegularFile(path))
            return DocumentNode.Absent;
        using var input = InputFile.Open(path, context.Input.Job);
        using var window = new TextWindow(input, encoding: null);
        return read(window);
    }

    /// <summary>Makes a root whose needs no file tells lead to the packages that no other needs, and warns.</summary>
    /// <param name="graph">Has all other edges.</param>
    /// <param name="root">The root's key.</param>
    /// <param name="manifest">The file that would tell.</param>
    /// <param name="labelOf">The label of the edge to a key.</param>
    public void GuessNeedsOfRoot(PackageGraph graph, string root, string manifest, Func<string, string> labelOf)
    {
        var unneeded = graph.UnneededKeys().Where(key => key != root).ToList();
        unneeded.ForEach(key => graph.Need(root, key, labelOf(key)));
        if (unneeded.Count > 0 || graph.HasNeeds)
        {
            context.WarnUnlessFormatIsGiven(
                "the lock file does not say what the project needs, "
                    + "so that leads only to the packages that no other needs. "
                    + $"Its {manifest} beside it would tell."
            );
        }
    }
}
