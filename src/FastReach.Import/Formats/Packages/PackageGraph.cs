using System.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages;

/// <summary>A package. Copies of it in one file are one node.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Version">Its version, or nothing.</param>
/// <param name="Group">What tells it from another of the same name and version, or nothing.</param>
internal sealed record Package(string Name, string Version = "", string Group = "");

/// <summary>
/// The packages of a lock file or a bill of materials, and what each needs. A file refers to a package by a key of its
/// own, perhaps before it defines it. Names are settled at the end: a version or a group is added only where it is
/// needed to tell packages apart.
/// </summary>
internal sealed class PackageGraph(Reading reading)
{
    private readonly Dictionary<string, Package> _packages = [];
    private readonly List<(string From, string To, string Label)> _needs = [];

    public bool HasNeeds => _needs.Count > 0;

    public bool Has(string key) => _packages.ContainsKey(key);

    public void Define(string key, Package package, long line)
    {
        reading.Name(package.Name, line);
        if (!_packages.TryAdd(key, package) && _packages[key] != package)
            throw reading.Input.Error(
                line,
                $"{Wording.Quote(key)} stands for two different packages. Make the file again."
            );
    }

    /// <summary>Adds an edge. A key that is never defined becomes a node of that name.</summary>
    public void Need(string from, string to, string label = "") => _needs.Add((from, to, label));

    /// <summary>Adds everything to the draft.</summary>
    public void Finish()
    {
        var packages = _packages.Values.Distinct().ToList();
        var versions = packages
            .DistinctBy(package => (package.Name, package.Version))
            .CountBy(package => package.Name)
            .ToDictionary();
        var groups = packages.CountBy(package => (package.Name, package.Version)).ToDictionary();
        string NameOf(Package package)
        {
            bool showsGroup = package.Group != "" && groups[(package.Name, package.Version)] > 1;
            bool showsVersion = package.Version != "" && (reading.Options.UseIds || versions[package.Name] > 1);
            string name = showsGroup ? $"{package.Group}/{package.Name}" : package.Name;
            return showsVersion ? $"{name}@{package.Version}" : name;
        }

        var taken = new HashSet<string>();
        int AddNode(string name)
        {
            // An undefined key, or a name with @ or / in it, could be spelled as another package is.
            while (!taken.Add(name))
                name += " (other)";
            return reading.Draft.Nodes.Intern(reading.Name(name, reading.Window.Line));
        }

        var nodes = packages.ToDictionary(package => package, package => AddNode(NameOf(package)));
        var undefined = _needs
            .SelectMany(need => new[] { need.From, need.To })
            .Where(key => !Has(key))
            .Distinct()
            .ToDictionary(key => key, AddNode);
        int NodeOf(string key) => Has(key) ? nodes[_packages[key]] : undefined[key];
        foreach (var (from, to, label) in _needs)
            reading.Draft.Edges.Add(
                NodeOf(from),
                NodeOf(to),
                label: label == "" ? 0 : reading.Draft.Label(reading.Name(label, reading.Window.Line))
            );

        reading.Note(Wording.Count(packages.Count, "package"));
        reading.WarnOfUndefined(
            undefined.Count,
            "package",
            Encoding.UTF8.GetBytes(undefined.Keys.FirstOrDefault() ?? "")
        );
    }

    /// <summary>Says that a bill of materials lists only its packages.</summary>
    public void WarnOfNoSection(string section) =>
        reading.WarnUnlessFormatIsGiven(
            $"this bill of materials has no {section}, so nothing reaches anything. "
                + "Make it with a tool that records what each package needs."
        );
}
