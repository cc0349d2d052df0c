using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Sql.Schema;

/// <summary>The owner and the grants of a PostgreSQL table, to give to the table that takes its place.</summary>
/// <param name="Owner">The owner, quoted for SQL.</param>
/// <param name="HasRowSecurity">Whether policies limit what the grants give.</param>
/// <param name="Grants">The grants on the table and on its columns, with the owner's own.</param>
internal sealed record TablePermissions(string Owner, bool HasRowSecurity, TablePermissions.Grant[] Grants)
{
    private const string OwnerQuery = """
        SELECT CAST(CAST(relowner AS regrole) AS text), relrowsecurity FROM pg_class WHERE oid = to_regclass(@table)
        """;

    /// <summary>A table that no GRANT has touched has no list, and the grantee 0 is everyone.</summary>
    private const string GrantsQuery = """
        SELECT
            CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END,
            privilege_type,
            column_name,
            is_grantable
        FROM (
            SELECT CAST(NULL AS text) AS column_name, coalesce(relacl, acldefault('r', relowner)) AS list
            FROM pg_class WHERE oid = to_regclass(@table)
            UNION ALL
            SELECT CAST(attname AS text), attacl
            FROM pg_attribute WHERE attrelid = to_regclass(@table) AND attnum > 0 AND NOT attisdropped
        ) AS lists, aclexplode(list)
        """;

    /// <summary>Null if there is no such table, and in SQLite.</summary>
    public static TablePermissions? Of(Database database, string table)
    {
        if (database is not Postgres)
            return null;

        database["table"] = table;
        if (database.Row(OwnerQuery) is not [string owner, bool hasRowSecurity])
            return null;

        var grants = database
            .Rows(GrantsQuery)
            .Select(row => new Grant((string)row[0]!, (string)row[1]!, (string?)row[2], (bool)row[3]!));
        return new(owner, hasRowSecurity, [.. grants]);
    }

    /// <summary>These permissions, in which whoever may use one column may use another as well.</summary>
    public TablePermissions WithColumn(string column, string like)
    {
        var added = Grants.Where(grant => grant.Column == like).Select(grant => grant with { Column = column });
        return this with { Grants = [.. Grants, .. added] };
    }

    /// <summary>Gives a new table these permissions in place of those that it was made with.</summary>
    public void GiveTo(Database database, string table, Job job)
    {
        // The owner of a schema may drop another's table in it, but not give one away.
        string handOver = $"""
            BEGIN ALTER TABLE {table} OWNER TO {Owner}; EXCEPTION WHEN insufficient_privilege THEN NULL; END
            """;
        database.Execute($"DO {Postgres.Literal(handOver)}");
        var present = Of(database, table)!;
        if (present.Owner != Owner)
        {
            job.Notice(
                $"{database.Name}: {table} now belongs to you, since you may not give it to "
                    + $"{MessageText.Escape(Owner)}, who keeps the grants"
            );
        }

        // Default privileges may have given back what was revoked from the earlier table.
        foreach (string role in present.Grants.Select(grant => grant.Role).Except([present.Owner]))
            database.Execute($"REVOKE ALL ON {table} FROM {role}");

        if (HasRowSecurity)
        {
            job.Notice(
                $"{database.Name}: {table} has lost its row security, and so its grants, which would show every row; "
                    + "set up both again"
            );
            return;
        }

        string?[] columns = [null, .. database.Describe(table)!.Value.Columns.Select(column => column.Name)];
        foreach (var grant in Grants.Where(grant => grant.Role != present.Owner && columns.Contains(grant.Column)))
            database.Execute(grant.Statement(table));
    }

    /// <summary>A privilege of a role, which is quoted for SQL, on a column or else on the whole table.</summary>
    internal sealed record Grant(string Role, string Privilege, string? Column, bool MayPassOn)
    {
        public string Statement(string table)
        {
            string column = Column == null ? "" : $" ({Database.Quote(Column)})";
            string option = MayPassOn ? " WITH GRANT OPTION" : "";
            return $"GRANT {Privilege}{column} ON {table} TO {Role}{option}";
        }
    }
}
