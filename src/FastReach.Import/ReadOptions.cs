namespace FastReach.Import;

/// <summary>How to read a file. Whatever is left unset is told from its name and content.</summary>
public sealed record ReadOptions
{
    /// <summary>The format, by its name after <c>--format</c>, such as "edges", "paths" or "graphml".</summary>
    public string? Format { get; init; }

    /// <summary>Columns or attributes by position or name, such as "source=3,target=5,weight=km".</summary>
    public string? Columns { get; init; }

    /// <summary>A table's separator: one character, or tab, comma, semicolon, bar or space.</summary>
    public string? Separator { get; init; }

    /// <summary>The text's encoding: utf-8, utf-16, or a code page such as windows-1251 or shift_jis.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether a table has a header row.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// Whether to name nodes by their display names instead of their ids, in a format that has both.
    /// </summary>
    public bool UseDisplayNames { get; init; }

    /// <summary>
    /// Whether to name the nodes of a GML or Pajek file by their numbers, and every package with its version.
    /// </summary>
    public bool UseIds { get; init; }

    /// <summary>Whether a warning is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Whether the graph is for a question that uses no weights, so that negative ones need not stop it.
    /// </summary>
    internal bool WeightsAreOptional { get; init; }
}
