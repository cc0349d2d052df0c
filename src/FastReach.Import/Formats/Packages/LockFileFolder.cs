using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages;

/// <summary>Finds the lock file that a folder stands for.</summary>
internal static class LockFileFolder
{
    /// <summary>Files that hold no resolved graph, with what makes one.</summary>
    private static readonly (string File, string Cure)[] s_unresolved =
    [
        ("package.json", "Make a lock file with `npm install --package-lock-only`"),
        ("Cargo.toml", "Make a lock file with `cargo generate-lockfile`"),
        ("pyproject.toml", "Make a lock file with `uv lock` or `poetry lock`"),
        ("Gemfile", "Make a lock file with `bundle lock`"),
        ("composer.json", "Make a lock file with `composer update --no-install`"),
        ("go.mod", "Give the output of `go mod graph`"),
        ("pom.xml", "Give the output of `mvn dependency:tree -Dverbose`"),
        ("build.gradle", "Give the output of `gradle dependencies`"),
        ("build.gradle.kts", "Give the output of `gradle dependencies`"),
    ];

    /// <summary>The one lock file in a folder, of a format if one is given; null if it has none.</summary>
    public static string? Find(string folder, Format? given)
    {
        var names = (given == null ? Importer.Formats : [given]).SelectMany(format => format.LockFiles);
        var found = names.Where(name => SystemPath.Exists(Path.Join(folder, name))).ToList();

        // NuGet's assets say all that the lock file beside them says, and more.
        if (found.Contains(NuGet.AssetsBelow))
            found.Remove(NuGet.LockFile);
        if (found.Count > 1)
        {
            throw new FastReachException(
                ErrorKind.BadInput,
                $"{folder}: the folder has {MessageText.List(found, found.Count, most: found.Count)}. Name one of them."
            );
        }

        return found is [var only] ? Path.Join(folder, only) : null;
    }

    /// <summary>Says what a folder has in place of a graph, and what to do.</summary>
    public static string Refusal(string folder)
    {
        const string Nothing = "the folder has no lock file, GTFS feed or Parquet parts";
        var (file, cure) = Array.Find(s_unresolved, manifest => SystemPath.Exists(Path.Join(folder, manifest.File)));
        return file == null ? $"{Nothing}. Name a file." : $"{Nothing}, only a {file}. {cure}.";
    }
}
