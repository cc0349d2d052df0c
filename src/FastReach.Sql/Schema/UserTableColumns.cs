using FastReach.Import.Formats.Edges;
using FastReach.Import.Tables;
using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The column that has each role in the user's own table; null where none has it.</summary>
internal sealed record UserTableColumns(
    Column Source,
    Column Target,
    Column? Weight,
    Column? Label,
    Column? ReverseCost
)
{
    /// <summary>Finds the roles among a table's columns, from <c>--columns</c> and from their names.</summary>
    public static UserTableColumns Pick(Column[] columns, string? picks, Func<string, Exception> error)
    {
        string[] header = [.. columns.Select(column => column.Name)];
        var map = new ColumnResolver(EdgeTable.Roles, picks).Map(header, error);
        Column? ColumnOf(ColumnRole role) => map.Has(role) ? columns[map[role]] : null;

        if (map.MissingRole != null || map.Rightmost >= columns.Length)
        {
            string names = string.Join(", ", header.Select(name => MessageText.Quote(name)));
            throw error($"pick its columns with --columns source=...,target=...,weight=...; it has {names}.");
        }

        return new(
            ColumnOf(ColumnRole.Source)!,
            ColumnOf(ColumnRole.Target)!,
            ColumnOf(ColumnRole.Weight),
            ColumnOf(ColumnRole.Label),
            ColumnOf(ColumnRole.ReverseCost)
        );
    }
}
