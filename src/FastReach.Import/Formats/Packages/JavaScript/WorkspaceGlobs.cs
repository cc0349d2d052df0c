using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The folders that a list of globs makes workspaces, by npm's rules: a glob after <c>!</c> excludes wherever it
/// stands, unless it fits the text of a later glob. Nothing in node_modules is a workspace.
/// </summary>
internal sealed class WorkspaceGlobs
{
    /// <summary>Bounds on one glob, far above what a project writes, that keep its expansion small.</summary>
    private const int MostChoices = 1024;
    private const int LongestGlob = 1024;

    private const string Modules = "node_modules";

    private readonly InputFile _file;

    /// <summary>The globs with no wildcard. A project may list thousands, so they are looked up, not tried.</summary>
    private readonly HashSet<string> _named = [];
    private readonly List<GlobPart[]> _included = [];
    private readonly List<List<GlobPart[]>> _excluded = [];

    /// <param name="file">The lock file.</param>
    /// <param name="globs">As package.json has them.</param>
    public WorkspaceGlobs(InputFile file, IEnumerable<string> globs)
    {
        _file = file;
        foreach (string glob in globs)
        {
            string plain = glob.TrimStart('!');
            var choices = Expand(plain);
            if (int.IsOddInteger(glob.Length - plain.Length))
            {
                _excluded.Add(choices);
                continue;
            }

            _excluded.RemoveAll(excluded => AnyFits(excluded, Shorten(plain)));
            foreach (var choice in choices)
            {
                if (choice.All(part => part.IsLiteral))
                    _named.Add(string.Join('/', choice.Select(part => part.Text)));
                else
                    _included.Add(choice);
            }
        }
    }

    public bool Include(string folder) => (_named.Contains(folder) || AnyFits(_included, folder)) && !Exclude(folder);

    /// <summary>The folders on disk that the globs include, as paths from the root.</summary>
    public IEnumerable<string> FindIn(string root) =>
        _included
            .SelectMany(glob => Walk(root, glob))
            .Union(_named)
            .Where(folder => !Exclude(folder))
            .Order(StringComparer.Ordinal);

    private static string Shorten(string glob) => Specifier.Follow("", glob.TrimStart('/'));

    /// <summary>The folders in a folder, but for node_modules.</summary>
    private static DirectoryInfo[] Below(string root, string folder)
    {
        string path = Path.Join(root == "" ? "." : root, folder);
        try
        {
            var found = SystemPath.IsFolder(path) ? new DirectoryInfo(path).GetDirectories() : [];
            return Array.FindAll(found, child => child.Name != Modules);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "read", error);
        }
    }

    private List<GlobPart[]> Expand(string glob)
    {
        List<string> choices = glob.Length > LongestGlob ? [] : [.. GlobBraces.Expand(glob).Take(MostChoices + 1)];
        if (choices.Count is 0 or > MostChoices)
            throw TooHard(glob);
        return [.. choices.Select(choice => Shorten(choice).Split('/').Select(part => new GlobPart(part)).ToArray())];
    }

    private bool Exclude(string folder) =>
        folder == Installation.RootFolder
        || folder.Split('/').Contains(Modules)
        || _excluded.Exists(excluded => AnyFits(excluded, folder));

    private bool AnyFits(List<GlobPart[]> globs, string folder)
    {
        string[] names = folder.Split('/');
        return globs.Exists(glob => Fits(glob, names));
    }

    private bool Fits(GlobPart[] glob, string[] names)
    {
        // For each number of names, whether the parts so far fit just those.
        bool[] fits = [true, .. new bool[names.Length]];
        foreach (var part in glob)
        {
            bool[] before = fits;
            fits = [part.IsGlobstar && before[0], .. new bool[names.Length]];
            for (int count = 1; count <= names.Length; count++)
            {
                bool mayTakeName = part.IsGlobstar ? fits[count - 1] : before[count - 1];
                fits[count] = (part.IsGlobstar && before[count]) || (mayTakeName && Fits(part, names[count - 1]));
            }
        }

        return fits[^1];
    }

    private bool Fits(GlobPart part, string name)
    {
        try
        {
            return part.Fits(name);
        }
        catch (Exception error) when (error is RegexParseException or RegexMatchTimeoutException)
        {
            throw TooHard(part.Text);
        }
    }

    private HashSet<string> Walk(string root, GlobPart[] glob)
    {
        HashSet<string> folders = [Installation.RootFolder];
        foreach (var part in glob)
            folders = [.. folders.SelectMany(folder => Step(root, folder, part))];
        return folders;
    }

    private IEnumerable<string> Step(string root, string folder, GlobPart part)
    {
        if (part.IsLiteral)
            return [Specifier.Follow(folder, part.Text)];
        var fitting = Below(root, folder).Where(child => Fits(part, child.Name));
        if (!part.IsGlobstar)
            return fitting.Select(child => Specifier.Follow(folder, child.Name));

        // A link could lead in a circle.
        return fitting
            .Where(child => child.LinkTarget == null)
            .SelectMany(child => Step(root, Specifier.Follow(folder, child.Name), part))
            .Prepend(folder);
    }

    private FastReachException TooHard(string glob) =>
        _file.Error(
            $"the glob of workspaces {MessageText.Quote(glob)} is malformed, or has too many choices. "
                + "Write it more simply in package.json, and make the lock file again."
        );
}
