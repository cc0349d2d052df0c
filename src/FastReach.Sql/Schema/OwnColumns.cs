using FastReach.Import.Formats.Edges;
using FastReach.Import.Tables;
using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The column that has each role in the user's own table; null where none has it.</summary>
internal sealed record OwnColumns(Column Source, Column Target, Column? Weight, Column? Label, Column? ReverseCost)
{
    /// <summary>Finds the roles among a table's columns, from <c>--columns</c> and from their names.</summary>
    public static OwnColumns Pick(Column[] columns, string? picks, Func<string, Exception> error)
    {
        string[] header = [.. columns.Select(column => column.Name)];
        var map = new Columns(EdgeTable.Roles, picks).Map(header, error);
        Column? ColumnOf(Role role) => map.Has(role) ? columns[map[role]] : null;

        if (map.MissingRole != null || map.Rightmost >= columns.Length)
        {
            string names = string.Join(", ", header.Select(name => Wording.Quote(name)));
            throw error($"pick its columns with --columns source=...,target=...,weight=...; it has {names}.");
        }

        return new(
            ColumnOf(Role.Source)!,
            ColumnOf(Role.Target)!,
            ColumnOf(Role.Weight),
            ColumnOf(Role.Label),
            ColumnOf(Role.ReverseCost)
        );
    }
}
