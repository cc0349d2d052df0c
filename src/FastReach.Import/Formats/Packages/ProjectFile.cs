using System.Text.RegularExpressions;
using FastReach.Import.Text;
using FastReach.Names;
using FastReach.Storage;

namespace FastReach.Import.Formats.Packages;

/// <summary>The projects that one refers to for a framework.</summary>
/// <param name="Certain">The spelling of each id, by that id in any letter case.</param>
/// <param name="AreAll">Whether it is certain that there are no others.</param>
internal sealed record ProjectReferences(Dictionary<string, string> Certain, bool AreAll);

/// <summary>
/// What an MSBuild project file says of its id and its project references, as far as that can be told without MSBuild.
/// </summary>
internal sealed partial class ProjectFile
{
    /// <summary>Stands for the condition of an Otherwise, which is not evaluated.</summary>
    private const string UnknownCondition = "?";

    private static readonly string[] s_extensions = [".csproj", ".fsproj", ".vbproj"];
    private static readonly string[] s_implicitImports = ["Directory.Build.props", "Directory.Build.targets"];

    private readonly ReadContext _context;
    private readonly string _path;
    private readonly Dictionary<string, string> _properties = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Include, string[] Conditions)> _references = [];
    private readonly Dictionary<string, string> _idsOfIncludes = [];

    /// <summary>Whether an import or a removal may change the references, or the file cannot be read.</summary>
    private bool _isOpenEnded;

    private ProjectFile(ReadContext context, string path)
    {
        _context = context;
        _path = path;
        if (SystemPath.IsRegularFile(path))
            Read();
    }

    /// <summary>The name by which NuGet knows the project.</summary>
    public string Id => Property("PackageId") ?? Property("AssemblyName") ?? Path.GetFileNameWithoutExtension(_path);

    public string? Folder => Path.GetFileName(Path.GetDirectoryName(_path));

    /// <summary>The project of a lock file; null if its folder has none, or several that it could be.</summary>
    public static ProjectFile? Beside(ReadContext context)
    {
        if (new ProjectFolder(context).Path == null)
            return null;
        string lockFile = Path.GetFullPath(context.Input.Name);
        var projects = ProjectsIn(Path.GetDirectoryName(lockFile)!);

        // Projects that share a folder each have a packages.NAME.lock.json.
        string LockFileOf(string project) => $"packages.{Path.GetFileNameWithoutExtension(project)}.lock.json";
        if (projects.Count > 1)
            projects.RemoveAll(project => LockFileOf(project) != Path.GetFileName(lockFile));
        if (projects is not [var only])
            return null;
        var file = new ProjectFile(context, only);
        file._isOpenEnded |= s_implicitImports.Any(file.InheritsReferencesFrom);
        return file;
    }

    /// <summary>The references that hold for a framework.</summary>
    /// <param name="framework">Its short name.</param>
    /// <param name="isLocked">Whether the lock file has an id. One that it lacks may be there by another name.</param>
    public ProjectReferences ReferencesFor(string framework, Func<string, bool> isLocked)
    {
        var certain = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        bool areAll = !_isOpenEnded;
        foreach (var (include, conditions) in _references)
        {
            bool?[] outcomes = [.. conditions.Select(condition => Holds(condition, framework))];
            if (outcomes.Contains(false))
                continue;
            string id = IdOf(include);
            if (outcomes.Contains(null) || !isLocked(id))
                areAll = false;
            else
                certain[id] = id;
        }

        return new(certain, areAll);
    }

    private static List<string> ProjectsIn(string folder)
    {
        var files = Directory.EnumerateFiles(folder, "*proj", new EnumerationOptions { IgnoreInaccessible = true });
        return [.. files.Where(file => s_extensions.Contains(Path.GetExtension(file)))];
    }

    /// <summary>Null for any condition but a comparison of the framework with a name.</summary>
    private static bool? Holds(string condition, string framework)
    {
        var comparison = FrameworkComparison().Match(condition);
        if (!comparison.Success)
            return null;
        bool isEqual = TargetFramework.IsMeantBy(comparison.Groups["name"].Value, framework);
        return isEqual == (comparison.Groups["operator"].Value == "==");
    }

    [GeneratedRegex(
        @"^\s*'?\$\(TargetFramework\)'?\s*(?<operator>[=!]=)\s*'(?<name>[\w.-]*)'\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FrameworkComparison();

    /// <summary>Null if it is not set, or set to what only MSBuild can work out.</summary>
    private string? Property(string name) =>
        _properties.GetValueOrDefault(name) is [_, ..] value && !value.Contains("$(") ? value : null;

    private string IdOf(string include)
    {
        if (_idsOfIncludes.TryGetValue(include, out string? id))
            return id;
        string path = Path.Combine(Path.GetDirectoryName(_path)!, include.Replace('\\', '/'));
        return _idsOfIncludes[include] = new ProjectFile(_context, path).Id;
    }

    /// <summary>MSBuild imports the nearest file of such a name, in the project's folder or above.</summary>
    private bool InheritsReferencesFrom(string name)
    {
        for (string? folder = Path.GetDirectoryName(_path); folder != null; folder = Path.GetDirectoryName(folder))
        {
            if (!SystemPath.IsRegularFile(Path.Join(folder, name)))
                continue;
            var imported = new ProjectFile(_context, Path.Join(folder, name));
            return imported._isOpenEnded || imported._references.Count > 0;
        }

        return false;
    }

    private void Read()
    {
        try
        {
            using var input = InputFile.Open(_path, _context.Input.Job);
            using var window = new TextWindow(input, encoding: null);
            using var xml = new XmlCursor(window);
            foreach (string _ in xml.Document("Project", "an MSBuild project"))
                ReadElement(xml, conditions: []);
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            // The lock file can do without it, and warns where that leaves a doubt.
            _isOpenEnded = true;
        }
    }

    private void ReadElement(XmlCursor xml, string[] conditions)
    {
        string? own = xml.Element == "Otherwise" ? UnknownCondition : xml["Condition"];
        if (!string.IsNullOrWhiteSpace(own))
            conditions = [.. conditions, own];
        switch (xml.Element)
        {
            case "PropertyGroup" or "ItemGroup" or "Choose" or "When" or "Otherwise" or "ImportGroup":
                foreach (string _ in xml.Children())
                    ReadElement(xml, conditions);
                break;
            case "PackageId" or "AssemblyName" when conditions.Length == 0:
                _properties[xml.Element] = xml.ReadText().Trim();
                break;
            case "ProjectReference":
                ReadReference(xml, conditions);
                break;
            case "Import":
                _isOpenEnded = true;
                break;
        }
    }

    /// <summary>NuGet passes over a reference that only orders the build, as an analyzer's does.</summary>
    private void ReadReference(XmlCursor xml, string[] conditions)
    {
        const string UsesOutput = "ReferenceOutputAssembly";
        _isOpenEnded |= xml["Remove"] != null || xml["Exclude"] != null;
        string includes = xml["Include"] ?? "";
        string? usesOutput = xml[UsesOutput];
        foreach (string _ in xml.Children(UsesOutput))
            usesOutput = xml.ReadText().Trim();
        if (string.Equals(usesOutput, "false", StringComparison.OrdinalIgnoreCase))
            return;
        foreach (string include in includes.Split(';', StringSplitOptions.TrimEntries).Except([""]))
            _references.Add((include, conditions));
    }
}
