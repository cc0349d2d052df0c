using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>The column that each role has in one table.</summary>
internal sealed class ColumnMap(ColumnRole[] roles, int[] columns)
{
    /// <summary>The first required role that has no column, if there is one.</summary>
    public ColumnRole? MissingRole => Array.Find(roles, role => role.Required && !Has(role));

    /// <summary>The column of each role, with <see cref="ColumnResolver.Absent"/> for those that have none.</summary>
    public IReadOnlyList<int> Columns => columns;

    public int Rightmost => columns.Max();

    /// <summary>
    /// A role's column, or <see cref="ColumnResolver.Absent"/>. This searches, so ask before a loop over rows.
    /// </summary>
    public int this[ColumnRole role] => columns[Array.IndexOf(roles, role)];

    /// <summary>The map of a table whose first columns hold some of the roles.</summary>
    public static ColumnMap ByPosition(ColumnRole[] roles, ColumnRole[] leftToRight) =>
        new(roles, [.. roles.Select(role => Array.IndexOf(leftToRight, role))]);

    public bool Has(ColumnRole role) => this[role] != ColumnResolver.Absent;

    public bool Uses(int column) => columns.Contains(column);

    /// <summary>The same map with a role in another column, or in none. A role that had the column loses it.</summary>
    public ColumnMap With(ColumnRole role, int column)
    {
        int[] changed = [.. columns.Select(other => other == column ? ColumnResolver.Absent : other)];
        changed[Array.IndexOf(roles, role)] = column;
        return new(roles, changed);
    }

    public string Describe(string[] header)
    {
        string NameOf(int column) => column < header.Length ? MessageText.Quote(header[column]) : $"{column + 1}";

        return string.Join(", ", roles.Where(Has).Select(role => $"{role.Name} in column {NameOf(this[role])}"));
    }
}
