using System.Text.RegularExpressions;
using FastReach.Import.Documents;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The yarn.lock of yarn 2 and later. It maps each descriptor, NAME@RANGE, to an entry, and has entries for the root
/// and its workspaces. An entry lists what its package asks for, which the root's resolutions may overrule.
/// </summary>
internal sealed partial class YarnBerry(ReadContext context, PackageGraph graph)
{
    private const int NewestVersion = 10;
    private const string Metadata = "__metadata";

    private readonly ProjectFolder _project = new(context);
    private readonly Installation _installed = new(graph);
    private readonly List<YarnBerryEntry> _entries = [];

    /// <summary>A range with a path in it is bound to the locator of the package where that path starts.</summary>
    private readonly Dictionary<(string Name, string Range, string Owner), YarnBerryEntry> _descriptors = [];
    private readonly HashSet<(string Name, string Range, string Owner)> _askedFor = [];

    public void Read(DocumentNode file)
    {
        string version = file[Metadata].Exists ? file[Metadata].Required("version") : file.Required(Metadata);
        LockVersion.RequireAtMost(context.Input, file[Metadata]["version"].Line, version, NewestVersion);
        foreach (var (descriptors, fields) in file.Members.Where(member => member.Key != Metadata))
            AddEntry(descriptors, fields);
        var root = RequireWhole(file);
        _installed.Define();

        var resolutions = new YarnResolutions(_project, root.Manifest);
        var unmet = new List<(YarnBerryEntry From, string Name, string Range)>();
        foreach (var entry in _entries)
        {
            foreach (var (name, range) in entry.Fields["dependencies"].Members)
            {
                string? forced = resolutions.Forced(entry.Locator, entry.Version, name, range.Text);
                var target = forced == null ? null : Find(name, resolutions.FromCatalog(name, forced), root);
                target ??= Find(name, resolutions.FromCatalog(name, range.Text), entry);
                if (target == null)
                    unmet.Add((entry, name, range.Text));
                else
                    Need(entry, name, target);
            }
        }

        AddUnmet(unmet, mayGuess: !root.Manifest.Exists);
        foreach (var (from, name, to) in YarnPeers.Resolve(_entries))
            _installed.Need(from.Key, name, to.Key, NeedKinds.Peer);
        var workspaces = _entries.Where(entry => entry.Folder != null);
        foreach (var workspace in workspaces.Except(root.Needs.Values.Append(root)))
            graph.Need(root.Key, workspace.Key, NeedKinds.Runtime);
        WarnOfGaps(root);
    }

    private static (string Name, string Range, string Owner) Parse(string descriptor)
    {
        var (name, range) = Specifier.Split(descriptor);
        string[] parts = range.Split("::", 2);
        string owner = parts is [_, var parameters] ? Owner().Match(parameters).Groups[1].Value : "";
        return (name, YarnResolutions.WithProtocol(parts[0]), Uri.UnescapeDataString(owner));
    }

    [GeneratedRegex("(?:^|&)locator=([^&]*)")]
    private static partial Regex Owner();

    /// <summary>What yarn calls a root whose package.json has no name.</summary>
    [GeneratedRegex("^root-workspace-[0-9a-f]{6}$")]
    private static partial Regex MadeUpName();

    private void AddEntry(string descriptors, DocumentNode fields)
    {
        var entry = new YarnBerryEntry(fields, _project);
        bool isUnnamed = entry.Folder == Installation.RootFolder && MadeUpName().IsMatch(entry.Name);
        _installed.Add(
            entry.Key,
            isUnnamed ? _project.NameRoot() : entry.Name,
            entry.Version,
            entry.Source,
            fields.Line
        );
        _entries.Add(entry);
        foreach (string descriptor in descriptors.Split(',', StringSplitOptions.TrimEntries))
            _descriptors[Parse(descriptor)] = entry;
    }

    /// <summary>Returns the root. The file has no closing line, but yarn ends every entry with its linkType.</summary>
    private YarnBerryEntry RequireWhole(DocumentNode file)
    {
        const string Cure = "Make it again with `yarn install`.";
        if (_entries is [var first, .., var last] && first.Fields["linkType"].Exists && !last.Fields["linkType"].Exists)
            throw last.Fields.Error($"the file is cut short: its last entry has no linkType. {Cure}");
        return _entries.Find(entry => entry.Folder == Installation.RootFolder)
            ?? throw file.Error($"the file is cut short: it has no entry for the project itself. {Cure}");
    }

    private YarnBerryEntry? Find(string name, string range, YarnBerryEntry owner)
    {
        var plain = Parse($"{name}@{range}");
        var bound = plain with { Owner = owner.Locator };
        var descriptor = _descriptors.ContainsKey(bound) ? bound : plain;
        _askedFor.Add(descriptor);
        return _descriptors.GetValueOrDefault(descriptor);
    }

    private void Need(YarnBerryEntry from, string name, YarnBerryEntry to)
    {
        from.Needs[name] = to;
        _installed.Need(from.Key, name, to.Key, from.KindOf(name));
    }

    /// <summary>
    /// With no package.json to tell the resolutions, a need that no descriptor meets leads to the only package of its
    /// name, or to the only one with a descriptor that nothing asks for.
    /// </summary>
    private void AddUnmet(List<(YarnBerryEntry From, string Name, string Range)> needs, bool mayGuess)
    {
        var namesakes = _descriptors.Where(_ => mayGuess).GroupBy(pair => pair.Key.Name);
        var guesses = namesakes.ToDictionary(
            group => group.Key,
            group =>
                Only(group.Select(pair => pair.Value))
                ?? Only(group.Where(pair => !_askedFor.Contains(pair.Key)).Select(pair => pair.Value))
        );
        var guessed = new List<string>();
        foreach (var (from, name, range) in needs)
        {
            if (guesses.GetValueOrDefault(name) is { } guess)
            {
                Need(from, name, guess);
                guessed.Add($"{name}@{range}");
            }
            else
            {
                graph.Need(from.Key, $"{name}@{range}", from.KindOf(name));
            }
        }

        if (guessed.Count == 0)
            return;
        context.WarnUnlessFormatIsGiven(
            $"guessed the version for {MessageText.Count(guessed.Count, "requirement")} that no entry meets, such as "
                + $"{MessageText.Quote(guessed[0])}. The resolutions in its package.json beside it would tell."
        );
    }

    /// <summary>The first of some entries, if they are all one node.</summary>
    private YarnBerryEntry? Only(IEnumerable<YarnBerryEntry> entries) =>
        entries.ToList() is [var first, ..] all && all.TrueForAll(entry => _installed.AreSame(entry.Key, first.Key))
            ? first
            : null;

    private void WarnOfGaps(YarnBerryEntry root)
    {
        Yarn.WarnOfUnneeded(
            context,
            [.. graph.UnneededKeys().Where(key => key != root.Key).Select(_installed.NameOf)],
            "Yarn's packageExtensions add needs that the file does not list."
        );
        int unlabelled = _entries.Count(entry => entry is { Folder: not null, Manifest.Exists: false });
        context.Note("found no package.json to tell the dev edges of", unlabelled, "workspace");
    }
}
