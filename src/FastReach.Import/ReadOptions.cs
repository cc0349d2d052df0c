namespace FastReach.Import;

/// <summary>How to read a file. Whatever is left unset is told from its name and content.</summary>
public sealed record ReadOptions
{
    /// <summary>The format: edges, paths, visits, gtfs, dimacs, gra, mtx, ntriples, graphml or dot.</summary>
    public string? Format { get; init; }

    /// <summary>A table's columns by position or name, such as "source=3,target=5,label=airline".</summary>
    public string? Columns { get; init; }

    /// <summary>A table's separator: one character, or tab, comma, semicolon, bar or space.</summary>
    public string? Separator { get; init; }

    /// <summary>The text's encoding: utf-8, utf-16, utf-16be or windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether a table has a header row.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// Whether to name the nodes of a GTFS, GraphML or DOT file by their display names instead of their ids.
    /// </summary>
    public bool UseDisplayNames { get; init; }

    /// <summary>Whether a warning is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Whether the graph is for a question that uses no weights, so that negative ones need not stop it.
    /// </summary>
    internal bool WeightsAreOptional { get; init; }
}
