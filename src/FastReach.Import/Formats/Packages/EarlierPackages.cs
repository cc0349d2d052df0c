using System.Text;
using FastReach.Names;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The packages of the files that were read into a draft before. Files meet by the names of their nodes, and this
/// mends that where package URLs or ecosystems say otherwise.
/// </summary>
internal sealed class EarlierPackages
{
    /// <summary>Files that are not in the tables yet. A draft of one file never pays for those.</summary>
    private readonly List<(List<PackageNode> Packages, string Ecosystem)> _waiting = [];
    private readonly Dictionary<string, int> _byUrl = [];
    private readonly Dictionary<int, Origin> _origins = [];

    public void Add(List<PackageNode> packages, string ecosystem) => _waiting.Add((packages, ecosystem));

    /// <summary>
    /// Renames each package that has the name of another, earlier one. Where names have their versions, one with the
    /// URL of an earlier one gets its id.
    /// </summary>
    public void Meet(ReadContext context, List<PackageNode> packages, string ecosystem)
    {
        FileWaiting();
        if (_origins.Count == 0)
            return;
        var renamed = new List<string>();

        // What has no version is a project, which may well have lock files of two ecosystems.
        foreach (var package in packages.Where(package => package.Package.Version != ""))
        {
            if (context.Options.UseIds && _byUrl.TryGetValue(package.CanonicalUrl, out int same))
            {
                package.Id = same;
                continue;
            }

            int namesake = context.Draft.Nodes.Find(Encoding.UTF8.GetBytes(package.Name));
            var own = Origin.Of(package, ecosystem);
            if (!_origins.TryGetValue(namesake, out var other) || !own.DiffersFrom(other))
                continue;
            package.Name = PackageNames.WithMarks(package.Name, own.MarksBeside(other));
            renamed.Add(package.Name);
        }

        if (renamed.Count == 0)
            return;
        context.WarnUnlessFormatIsGiven(
            $"renamed {MessageText.Count(renamed.Count, "package")}, such as {MessageText.Quote(renamed[0])}, "
                + "since an earlier file has another package of that name. Ask for either by its package URL."
        );
    }

    private void FileWaiting()
    {
        foreach (var (packages, ecosystem) in _waiting)
        {
            foreach (var package in packages)
            {
                _origins.TryAdd(package.Id, Origin.Of(package, ecosystem));
                if (package.CanonicalUrl != "")
                    _byUrl.TryAdd(package.CanonicalUrl, package.Id);
            }
        }

        _waiting.Clear();
    }

    /// <summary>Where a package is from.</summary>
    /// <param name="Ecosystem">The type of its URL, or nothing.</param>
    /// <param name="Path">Its URL's name and qualifiers, or nothing.</param>
    private readonly record struct Origin(string Ecosystem, string Path)
    {
        public static Origin Of(PackageNode package, string ecosystem) =>
            package.Url is { } url
                ? new(
                    url.Type,
                    string.Join(' ', [PackageIdentity.Fold(url.Type, url.FullName), .. url.TellingQualifiers()])
                )
                : new(ecosystem, Path: "");

        public bool DiffersFrom(Origin other) => Differ(Ecosystem, other.Ecosystem) || Differ(Path, other.Path);

        public string[] MarksBeside(Origin other) => Ecosystem == other.Ecosystem ? [Ecosystem, Path] : [Ecosystem];

        private static bool Differ(string own, string other) => own != "" && other != "" && own != other;
    }
}
