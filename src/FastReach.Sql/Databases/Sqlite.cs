using Microsoft.Data.Sqlite;

namespace FastReach.Sql.Databases;

/// <summary>The embedded dialect. It has upsert in place of MERGE, and a table without row ids is clustered by its key.</summary>
internal sealed class Sqlite(SqliteConnection connection, string path, Action<string>? show)
    : Database(connection, path, show)
{
    private const int Busy = 5,
        Locked = 6,
        ReadOnly = 8,
        Full = 13,
        CannotOpen = 14,
        NotADatabase = 26,
        SecondsToWait = 600;

    private readonly List<string> _perQuery = [];

    public static new Sqlite Open(string path, bool write, bool create, Action<string>? show)
    {
        if (path == "" || (!create && !File.Exists(path)))
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{path}: no such database. `fastreach sql load` makes one."
            );

        // The full path keeps names such as :memory: from meaning anything special. Only a connection that may write can undo a killed load.
        bool mayWrite = write || File.Exists(path + "-journal");
        var mode =
            create ? SqliteOpenMode.ReadWriteCreate
            : mayWrite ? SqliteOpenMode.ReadWrite
            : SqliteOpenMode.ReadOnly;
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
            DefaultTimeout = SecondsToWait,
        };
        var database = new Sqlite(new(settings.ToString()), path, show);
        database.Start(() =>
        {
            database.Connection.Open();
            database.Execute("PRAGMA temp.cache_size = -16000");
        });
        return database;
    }

    public override string Temporary(string table) => $"temp.{table}";

    public override void CreateTemporary(string table, string columns, bool perQuery = false)
    {
        Execute(
            $"CREATE TEMP TABLE {table} ({columns}){(columns.Contains("PRIMARY KEY", StringComparison.Ordinal) ? " WITHOUT ROWID" : "")}"
        );
        if (perQuery)
            _perQuery.Add(table);
    }

    public override string Clustered(string columns, string key) => $"({columns}, PRIMARY KEY ({key})) WITHOUT ROWID";

    public override void Cluster(string table, string key) { }

    public override string Merge(string table, string[] keys, string[] values, string source, string condition) =>
        $"""
            INSERT INTO {table} AS known ({string.Join(", ", [.. keys, .. values])})
            SELECT {string.Join(", ", [.. keys, .. values])} FROM ({source}) WHERE true
            ON CONFLICT ({string.Join(", ", keys)}) DO UPDATE SET {string.Join(
                ", ",
                values.Select(value => $"{value} = excluded.{value}")
            )} WHERE {condition}
            """;

    /// <summary>SQLite keeps the order of a cross join: the side that comes second is looked up.</summary>
    public override string Join(
        string visited,
        string isFrontier,
        string node,
        string edges,
        string near,
        Access access
    ) =>
        (
            access == Access.Indexed
                ? $"{visited} AS q CROSS JOIN {edges} AS e"
                : $"{edges} AS e CROSS JOIN {visited} AS q"
        ) + $" ON q.{node} = e.{near} AND q.{isFrontier}";

    public override string Id(string parameter, string type) => $"@{parameter}";

    public override string ReadId(string column) => column;

    /// <summary>A column with no type may hold the number or the text.</summary>
    public override object? FindId(string relation, string column, string type) =>
        Scalar(
            $"SELECT {column} FROM {relation} AS e WHERE {column} IN (@name, @name + 0) AND CAST({column} AS text) = @name COLLATE BINARY LIMIT 1"
        );

    /// <summary>A column with no type holds anything. Values sort by their kind first, so the least and the greatest tell whether it holds just one.</summary>
    public override string? CommonType(string relation, Column a, Column b)
    {
        if (a.Type != b.Type || a.Type != "blob")
            return a.Type == b.Type ? a.Type : null;
        var ends =
            from column in new[] { a, b }
            from end in "min max".Split(' ')
            select $"typeof((SELECT {end}({Quote(column.Name)}) FROM {relation}))";
        return Row($"SELECT {string.Join(", ", ends)}")!.Distinct().ToArray() is [not "blob"] ? a.Type : null;
    }

    public override string AsId(string column, string? commonType) =>
        commonType switch
        {
            null =>
                $"CAST(CASE WHEN typeof({column}) = 'real' AND {column} = CAST({column} AS integer) THEN CAST({column} AS integer) ELSE {column} END AS text) COLLATE BINARY",
            "integer" or "real" => column,
            _ => $"{column} COLLATE BINARY",
        };

    public override string IsNumber(string column) =>
        $"(typeof({column}) IN ('integer', 'real') OR CAST({column} AS numeric) = {column})";

    public override (string Quoted, Column[] Columns)? Describe(string table)
    {
        this["table"] = table;
        Column[] columns =
        [
            .. Rows("SELECT name, type FROM pragma_table_xinfo(@table, 'main') ORDER BY cid")
                .Select(row => new Column((string)row[0]!, Affinity((string)row[1]!))),
        ];
        return columns.Length == 0 ? null : (Quote(table), columns);
    }

    /// <summary>Asks the planner, which also sees through a view.</summary>
    public override bool IsIndexed(string relation, Column column) =>
        Rows(
                $"EXPLAIN QUERY PLAN SELECT 1 FROM sqlite_master AS q CROSS JOIN {relation} AS e ON {AsId("e." + Quote(column.Name), column.Type)} = +q.rootpage"
            )
            .All(row =>
                row[^1] is "SCAN q"
                || (
                    row[^1] is string step
                    && step.StartsWith("SEARCH", StringComparison.Ordinal)
                    && !step.Contains("AUTOMATIC", StringComparison.Ordinal)
                )
            );

    public override bool IsView(string relation)
    {
        this["table"] = relation;
        return Scalar("""SELECT type FROM sqlite_master WHERE printf('"%w"', name) = @table COLLATE NOCASE""")
            is "view";
    }

    public override void Load(string table, IEnumerable<object?[]> rows)
    {
        using var insert = connection.CreateCommand();
        foreach (object?[] row in rows)
        {
            if (insert.Parameters.Count == 0)
                Show(
                    insert.CommandText =
                        $"INSERT INTO {table} VALUES ({string.Join(", ", row.Select((_, i) => insert.Parameters.AddWithValue($"@v{i}", 0).ParameterName))})"
                );
            for (int i = 0; i < row.Length; i++)
                insert.Parameters[i].Value = row[i] ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }
    }

    protected override void Begin(bool write, string? guard)
    {
        Execute(write ? "BEGIN IMMEDIATE" : "BEGIN");
        _perQuery.ForEach(table => Execute($"DELETE FROM {Temporary(table)}"));
    }

    protected override void Interrupt()
    {
        if (connection.Handle is { } handle)
            SQLitePCL.raw.sqlite3_interrupt(handle);
    }

    protected override FastReachException Explain(Exception error) =>
        new(
            ErrorKind.InputOutput,
            (error as SqliteException)?.SqliteErrorCode switch
            {
                NotADatabase => $"{Name}: this is not a SQLite database, and it was left as it is. Give another file.",
                Busy or Locked => $"{Name}: another program has kept the database locked. Try again when it is done.",
                CannotOpen or ReadOnly =>
                    $"{Name}: the database cannot be opened or written. Check the name, and the permissions of the file and its folder.",
                Full => $"{Name}: the disk is full. Free some space and try again.",
                _ => $"{Name}: {error.Message}",
            },
            error
        );

    /// <summary>SQLite's rules for what a declared type means.</summary>
    private static string Affinity(string type)
    {
        bool Has(params string[] parts) => parts.Any(part => type.Contains(part, StringComparison.OrdinalIgnoreCase));
        return Has("INT") ? "integer"
            : Has("CHAR", "CLOB", "TEXT") ? "text"
            : type == "" || Has("BLOB") ? "blob"
            : Has("REAL", "FLOA", "DOUB") ? "real"
            : "numeric";
    }
}
