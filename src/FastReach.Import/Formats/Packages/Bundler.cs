using System.Text.RegularExpressions;
using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>bundler</c> format: Gemfile.lock. A section starts at the margin. In that of a source, a gem is indented by
/// four spaces and its needs by six. The builds of one version for several platforms are one node.
/// </summary>
internal sealed partial class Bundler(ReadContext context, PackageGraph graph)
{
    public const string Name = "bundler";

    /// <summary>No name is spelled so.</summary>
    private const string RootKey = "\n";

    private readonly Dictionary<string, HashSet<string>> _keysByName = [];
    private readonly List<(string From, string Name)> _needs = [];
    private string _bundlerVersion = "";
    private bool _hasDependencies;

    /// <summary>The key of the gem whose needs follow.</summary>
    private string? _gem;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Bundler(context, graph).Read());

    /// <summary>An indent, a name, and perhaps a version or a constraint. A ! marks a gem from Git or a path.</summary>
    [GeneratedRegex(@"^(?<indent> {2}| {4}| {6})(?<name>[^\s(!]+)( \((?<version>[^)]*)\))?!?\s*$")]
    private static partial Regex Entry();

    private void Read()
    {
        graph.Ecosystem = "gem";
        graph.Define(RootKey, new(new ProjectFolder(context).NameRoot()), line: 1);
        string section = "";
        foreach (var (number, line) in WholeText.LinesOf(context.Window).Where(line => line.Text.Trim() != ""))
        {
            if (line[0] != ' ')
                section = char.IsWhiteSpace(line[0]) ? throw Malformed(number) : line.TrimEnd();
            else if (section is "GEM" or "GIT" or "PATH" or "PLUGIN SOURCE")
                ReadSourceLine(number, line);
            else if (section == "DEPENDENCIES")
                _needs.Add((RootKey, Parse(number, line).Groups["name"].Value));
            else if (section == "BUNDLED WITH")
                _bundlerVersion = line.Trim();
            _hasDependencies |= section == "DEPENDENCIES";
        }

        if (!_hasDependencies)
            throw context.Input.Error(
                "the file is cut short: it has no DEPENDENCIES. Make it again with `bundle lock`."
            );

        // Bundler lists itself among the needs of others, and not as a gem.
        if (_needs.Exists(need => need.Name == Name) && !_keysByName.ContainsKey(Name))
            Define(Name, _bundlerVersion, line: 1);
        foreach (var (from, name) in _needs)
        {
            foreach (string key in _keysByName.GetValueOrDefault(name) ?? [name])
                graph.Need(from, key);
        }
    }

    private void ReadSourceLine(long number, string line)
    {
        // The source's own settings, such as its remote.
        if (line is [' ', ' ', not ' ', ..])
        {
            _gem = null;
            return;
        }

        var entry = Parse(number, line);
        string name = entry.Groups["name"].Value;
        if (entry.Groups["indent"].Length == 6)
            _needs.Add((_gem ?? throw Malformed(number), name));
        else if (entry.Groups["version"].Success)
            _gem = Define(name, version: entry.Groups["version"].Value.Split('-')[0], number);
        else
            throw Malformed(number);
    }

    private string Define(string name, string version, long line)
    {
        string key = $"{name}\n{version}";
        graph.Define(key, new(name, version), line);
        _keysByName.TryAdd(name, []);
        _keysByName[name].Add(key);
        return key;
    }

    private Match Parse(long number, string line) =>
        Entry().Match(line) is { Success: true } entry ? entry : throw Malformed(number);

    private FastReachException Malformed(long line) =>
        context.Input.Error(
            line,
            "the line is cut short, or not as Bundler writes it. Make the file again with `bundle lock`."
        );
}
