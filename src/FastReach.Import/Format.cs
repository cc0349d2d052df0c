namespace FastReach.Import;

/// <summary>The input options that a format takes, beside --format and --undirected.</summary>
[Flags]
internal enum Takes
{
    Encoding = 1,
    Separator = 2,
    Columns = 4,
    Names = 8,
    Table = Encoding | Separator | Columns,
}

/// <summary>A format, with the extensions by which it is known.</summary>
internal sealed record Format(string Name, Action<Reading> Read, Takes Takes, params string[] Extensions)
{
    public bool MayBeFolder { get; init; }
}
