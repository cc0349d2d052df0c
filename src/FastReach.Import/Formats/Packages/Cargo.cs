using FastReach.Import.Documents;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>cargo</c> format: Cargo.lock, versions 1 to 4. A need is a name, with a version and then a source only where
/// the file has several that it could mean.
/// </summary>
internal static class Cargo
{
    public const string Name = "cargo";

    private const int NewestVersion = 4;

    public static void Read(ReadContext context)
    {
        var file = TomlTree.Read(context.Window);
        LockVersion.RequireAtMost(context.Input, file["version"].Line, file["version"].Text, NewestVersion);
        var entries = file["package"].Items.Prepend(file["root"]).Where(entry => entry.Exists).ToList();
        if (entries.Count == 0)
            throw context.Input.Error(
                "the file is cut short: it has no package. Make it again with `cargo generate-lockfile`."
            );
        PackageGraph.Read(context, graph => Add([.. entries.Select(entry => new Crate(entry))], graph));
    }

    private static void Add(List<Crate> crates, PackageGraph graph)
    {
        graph.Ecosystem = "cargo";
        var byName = crates.ToLookup(crate => crate.Name);
        var byRelease = crates.ToLookup(crate => (crate.Name, crate.Version));
        foreach (var crate in crates)
        {
            graph.Define(crate.Key, new(crate.Name, crate.Version, crate.Source), crate.Entry.Line);
            foreach (
                var need in crate.Entry["dependencies"].Items.Append(crate.Entry["replace"]).Where(need => need.Exists)
            )
            {
                string[] words = need.Text.Split(' ', 3);
                var fits = words.Length < 2 ? byName[words[0]] : byRelease[(words[0], words[1])];
                graph.Need(crate.Key, Choose([.. fits], words, need));
            }
        }
    }

    /// <summary>The key of the crate that a need means, or else the need itself.</summary>
    private static string Choose(List<Crate> fits, string[] words, DocumentNode need)
    {
        // A need leaves out the commit of its source. With a version and no source it means the crate that has none.
        string source = words.Length < 3 ? "" : words[2].Trim('(', ')');
        if (fits.Count > 1 && words.Length > 1)
            fits.RemoveAll(crate => crate.Source != source && crate.Source.Split('#')[0] != source);
        if (fits.Count > 1)
            throw need.Error(
                $"the dependency {MessageText.Quote(need.Text)} could mean several crates. "
                    + "Make the file again with cargo."
            );
        return fits.FirstOrDefault()?.Key ?? need.Text;
    }

    private sealed class Crate(DocumentNode entry)
    {
        public DocumentNode Entry => entry;

        public string Name { get; } = entry.Required("name");

        public string Version { get; } = entry.Required("version");

        public string Source { get; } = entry["source"].Text;

        /// <summary>No need is spelled so.</summary>
        public string Key => $"{Name}\n{Version}\n{Source}";
    }
}
