using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages;

/// <summary>Finds the lock file that a folder stands for.</summary>
internal static class LockFileFolder
{
    private const string WithBill = "Make a CycloneDX or SPDX bill of materials from it";
    private const string WithDotNet = "Run `dotnet restore`, and give a project's folder";

    /// <summary>Patterns of files that hold no graph that is read, with what makes one.</summary>
    private static readonly (string Pattern, string Cure)[] s_unresolved =
    [
        .. "bun.lock bun.lockb deno.lock pdm.lock Pipfile.lock".Split(' ').Select(file => (file, WithBill)),
        ("package.json", "Make a lock file with `npm install --package-lock-only`"),
        ("Cargo.toml", "Make a lock file with `cargo generate-lockfile`"),
        ("pyproject.toml", "Make a lock file with `uv lock` or `poetry lock`"),
        ("Gemfile", "Make a lock file with `bundle lock`"),
        ("composer.json", "Make a lock file with `composer update --no-install`"),
        ("go.mod", "Give the output of `go mod graph`"),
        ("pom.xml", "Give the output of `mvn dependency:tree -Dverbose`"),
        ("*.gradle", "Give the output of `gradle dependencies`"),
        ("*.gradle.kts", "Give the output of `gradle dependencies`"),
        ("gradle.lockfile", "Give the output of `gradle dependencies`"),
        ("*.csproj", WithDotNet),
        ("*.sln", WithDotNet),
        ("*.slnx", WithDotNet),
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
        foreach (var (pattern, cure) in s_unresolved)
        {
            if (FirstFile(folder, pattern) is { } file)
                return $"{Nothing} that is read, only {MessageText.Quote(file)}. {cure}.";
        }

        return $"{Nothing}. Name a file.";
    }

    private static string? FirstFile(string folder, string pattern)
    {
        var options = new EnumerationOptions { IgnoreInaccessible = true };
        var paths = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, pattern, options) : [];
        return Path.GetFileName(paths.Min(StringComparer.Ordinal));
    }
}
