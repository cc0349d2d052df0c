using System.Text.RegularExpressions;
using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// The ranges that yarn 2 and later put in place of those that a lock file's entries ask for: by the root's
/// <c>resolutions</c>, and by the catalogs of .yarnrc.yml.
/// </summary>
internal sealed partial class YarnResolutions(ProjectFolder project, Manifest root)
{
    private readonly ILookup<string, Rule> _rules = root.Json["resolutions"]
        .Members.Where(rule => rule.Value.IsScalar)
        .Select(rule => Parse(rule.Key, rule.Value.Text))
        .ToLookup(rule => rule.Name);

    private DocumentNode? _settings;

    /// <summary>A range with its protocol. Early lock files and package.json leave out that of npm.</summary>
    public static string WithProtocol(string range) => Protocol().IsMatch(range) ? range : $"npm:{range}";

    /// <summary>The range of the first resolution that applies to a need, or null.</summary>
    /// <param name="parent">The locator, NAME@REFERENCE, of the package that has the need.</param>
    /// <param name="version">That package's version.</param>
    /// <param name="name">What it needs.</param>
    /// <param name="range">The range that it asks for.</param>
    public string? Forced(string parent, string version, string name, string range)
    {
        var (parentName, reference) = Specifier.Split(parent);
        bool Applies(Rule rule) =>
            (rule.Parent == "" || rule.Parent == parentName)
            && (rule.Reference == "" || rule.Reference == version || WithProtocol(rule.Reference) == reference)
            && (rule.Range == "" || WithProtocol(rule.Range) == WithProtocol(range));
        return _rules[name].FirstOrDefault(Applies)?.Forced;
    }

    /// <summary>The range that a <c>catalog:</c> range stands for, if that is known; any other as it is.</summary>
    public string FromCatalog(string name, string range)
    {
        if (Specifier.After("catalog:", range) is not { } catalog)
            return range;
        _settings ??= project.Read(".yarnrc.yml", YamlTree.Read);
        var listed = (catalog == "" ? _settings["catalog"] : _settings["catalogs"][catalog])[name];
        return listed.Exists ? listed.Text : range;
    }

    private static Rule Parse(string selector, string forced)
    {
        var parts = Selector().Match(selector).Groups;
        return new(parts["parent"].Value, parts["reference"].Value, parts["name"].Value, parts["range"].Value, forced);
    }

    /// <summary>NAME or NAME@RANGE, perhaps after PARENT/ or PARENT@REFERENCE/.</summary>
    [GeneratedRegex(
        @"^(\*\*/)?((?<parent>(@[^/@]+/)?[^/@]+)(@(?<reference>[^/]+))?/)?"
            + "(?<name>(@[^/@]+/)?[^/@]+)(@(?<range>.+))?$"
    )]
    private static partial Regex Selector();

    [GeneratedRegex("^[a-z+]+[:@]|^[^:]*/")]
    private static partial Regex Protocol();

    private sealed record Rule(string Parent, string Reference, string Name, string Range, string Forced);
}
