namespace FastReach.Sql;

/// <summary>Which graph of a database to search.</summary>
public sealed record SqlOptions
{
    /// <summary>An edge table of your own, which is only read. By default, the graph that was loaded.</summary>
    public string? Table { get; init; }

    /// <summary>
    /// That table's columns, such as "source=a,target=b,weight=km". By default they are told from their names.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>
    /// Is given each distinct statement before it first runs. Values are parameters, so it sees no names and no
    /// password.
    /// </summary>
    public Action<string>? ShowSql { get; init; }
}
