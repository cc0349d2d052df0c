namespace FastReach.Import.Formats.Packages;

/// <summary>The ids in all NuGet files of a draft. Files meet by name, so the first spelling of each is kept.</summary>
internal sealed class NuGetIds
{
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _projectVersions = new(StringComparer.OrdinalIgnoreCase);

    public string Spell(string id)
    {
        _spellings.TryAdd(id, id);
        return _spellings[id];
    }

    /// <summary>Assets give a project's version and a lock file does not. Between those, the first decides.</summary>
    public Package Project(string id, string version)
    {
        _projectVersions.TryAdd(id, version);
        string first = _projectVersions[id];
        return new(Spell(id), first == "" || version == "" ? first : version);
    }
}
