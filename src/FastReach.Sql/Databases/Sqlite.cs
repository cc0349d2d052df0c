using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FastReach.Sql.Databases;

/// <summary>
/// The embedded dialect. It has upsert in place of MERGE, and a table without row ids is clustered by its key.
/// </summary>
internal sealed class Sqlite(SqliteConnection connection, string path, Action<string>? show)
    : Database(connection, path, show)
{
    private const int SecondsToWait = 600;

    /// <summary>The page cache of the temporary tables, which a search reads and writes in every round.</summary>
    private const int TemporaryCacheKibibytes = 16_000;

    private readonly List<string> _perQueryTables = [];

    public static new Sqlite Open(string path, bool write, bool create, Action<string>? show)
    {
        if (path == "" || (!create && !File.Exists(path)))
        {
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{path}: no such database. `fastreach sql load` makes one."
            );
        }

        var settings = new SqliteConnectionStringBuilder
        {
            // The full path keeps names such as :memory: from meaning anything special.
            DataSource = Path.GetFullPath(path),
            Mode = OpenMode(path, write, create),
            Pooling = false,
            DefaultTimeout = SecondsToWait,
        };
        var database = new Sqlite(new SqliteConnection(settings.ToString()), path, show);
        database.Start(() =>
        {
            database.Connection.Open();
            database.Execute($"PRAGMA temp.cache_size = -{TemporaryCacheKibibytes}");
        });
        return database;
    }

    public override string Temporary(string table) => $"temp.{table}";

    public override void CreateTemporary(string table, string columns, bool perQuery = false)
    {
        bool hasKey = columns.Contains("PRIMARY KEY", StringComparison.Ordinal);
        Execute($"CREATE TEMP TABLE {table} ({columns}){(hasKey ? " WITHOUT ROWID" : "")}");
        if (perQuery)
            _perQueryTables.Add(table);
    }

    public override string Clustered(string columns, string key) => $"({columns}, PRIMARY KEY ({key})) WITHOUT ROWID";

    public override void Cluster(string table, string key) { }

    public override string Merge(string table, string[] keys, string[] values, string source, string condition)
    {
        string key = string.Join(", ", keys);
        string columns = string.Join(", ", [.. keys, .. values]);
        return $"""
            INSERT INTO {table} AS known ({columns})
            SELECT {columns}
            FROM ({source})
            WHERE true
            ON CONFLICT ({key}) DO UPDATE
                SET {TakeNew(values)}
                WHERE {condition}
            """;
    }

    /// <summary>SQLite keeps the order of a cross join: the side that comes second is looked up.</summary>
    public override string Join(
        string visited,
        string isFrontier,
        string node,
        string edges,
        string near,
        Access access
    )
    {
        string sides =
            access == Access.Indexed
                ? $"{visited} AS q CROSS JOIN {edges} AS e"
                : $"{edges} AS e CROSS JOIN {visited} AS q";
        return $"{sides} ON q.{node} = e.{near} AND q.{isFrontier}";
    }

    public override string Id(string parameter, string type) => $"@{parameter}";

    public override string ReadId(string column) => column;

    /// <summary>A column with no type may hold the number or the text.</summary>
    public override object? FindId(string relation, string column, string type)
    {
        string lookup = $"""
            SELECT {column}
            FROM {relation} AS e
            WHERE {column} IN (@name, @name + 0) AND CAST({column} AS text) = @name COLLATE BINARY
            LIMIT 1
            """;
        return Scalar(lookup);
    }

    /// <summary>
    /// A column with no type holds anything. Values sort by their kind first, so the least and the greatest tell
    /// whether it holds just one.
    /// </summary>
    public override string? CommonType(string relation, Column a, Column b)
    {
        if (a.Type != b.Type)
            return null;
        if (a.Type != "blob")
            return a.Type;

        string kindsAtTheEnds = $"""
            SELECT
                typeof((SELECT min({Quote(a.Name)}) FROM {relation})),
                typeof((SELECT max({Quote(a.Name)}) FROM {relation})),
                typeof((SELECT min({Quote(b.Name)}) FROM {relation})),
                typeof((SELECT max({Quote(b.Name)}) FROM {relation}))
            """;
        object?[] kinds = [.. Row(kindsAtTheEnds)!.Distinct()];
        return kinds is [not "blob"] ? a.Type : null;
    }

    public override string AsId(string column, string? commonType) =>
        commonType switch
        {
            null => AsExactText(column),
            "integer" or "real" => column,
            _ => $"{column} COLLATE BINARY",
        };

    public override string IsNumber(string column) =>
        $"(typeof({column}) IN ('integer', 'real') OR CAST({column} AS numeric) = {column})";

    public override (string Quoted, Column[] Columns)? Describe(string table)
    {
        this["table"] = table;
        var rows = Rows("SELECT name, type FROM pragma_table_xinfo(@table, 'main') ORDER BY cid");
        Column[] columns = [.. rows.Select(row => new Column((string)row[0]!, Affinity((string)row[1]!)))];
        return columns.Length == 0 ? null : (Quote(table), columns);
    }

    /// <summary>Asks the planner, which also sees through a view.</summary>
    public override bool IsIndexed(string relation, Column column)
    {
        string id = AsId("e." + Quote(column.Name), column.Type);
        string explain = $"""
            EXPLAIN QUERY PLAN
            SELECT 1 FROM sqlite_master AS q CROSS JOIN {relation} AS e ON {id} = +q.rootpage
            """;
        var steps = Rows(explain).Select(row => row[^1] as string);
        return steps.All(step => step == "SCAN q" || SearchesStoredIndex(step));
    }

    public override bool IsView(string relation)
    {
        const string KindOfRelation = """
            SELECT type FROM sqlite_master WHERE printf('"%w"', name) = @table COLLATE NOCASE
            """;
        this["table"] = relation;
        return Scalar(KindOfRelation) is "view";
    }

    public override void Load(string table, IEnumerable<object?[]> rows)
    {
        using var insert = connection.CreateCommand();
        foreach (object?[] row in rows)
        {
            if (insert.Parameters.Count == 0)
                PrepareInsert(insert, table, row.Length);
            for (int i = 0; i < row.Length; i++)
                insert.Parameters[i].Value = row[i] ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }
    }

    protected override void Begin(bool write, string? guard)
    {
        Execute(write ? "BEGIN IMMEDIATE" : "BEGIN");
        foreach (string table in _perQueryTables)
            Execute($"DELETE FROM {Temporary(table)}");
    }

    protected override void Interrupt()
    {
        if (connection.Handle is { } handle)
            raw.sqlite3_interrupt(handle);
    }

    protected override FastReachException Explain(Exception error)
    {
        string problem = (error as SqliteException)?.SqliteErrorCode switch
        {
            raw.SQLITE_NOTADB => "this is not a SQLite database, and it was left as it is. Give another file.",
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED =>
                "another program has kept the database locked. Try again when it is done.",
            raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY => "the database cannot be opened or written. "
                + "Check the name, and the permissions of the file and its folder.",
            raw.SQLITE_FULL => "the disk is full. Free some space and try again.",
            _ => error.Message,
        };
        return new(ErrorKind.InputOutput, $"{Name}: {problem}", error);
    }

    private static SqliteOpenMode OpenMode(string path, bool write, bool create)
    {
        if (create)
            return SqliteOpenMode.ReadWriteCreate;

        // Only a connection that may write can undo a killed load.
        bool mayWrite = write || File.Exists(path + "-journal");
        return mayWrite ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
    }

    /// <summary>A value as text, in which a whole real is written as the integer is.</summary>
    private static string AsExactText(string column) =>
        $"""
            CAST(
                CASE WHEN typeof({column}) = 'real' AND {column} = CAST({column} AS integer)
                    THEN CAST({column} AS integer)
                    ELSE {column}
                END AS text
            ) COLLATE BINARY
            """;

    /// <summary>Whether a step of a plan looks rows up. An automatic index is built anew for each statement.</summary>
    private static bool SearchesStoredIndex(string? step) =>
        step != null
        && step.StartsWith("SEARCH", StringComparison.Ordinal)
        && !step.Contains("AUTOMATIC", StringComparison.Ordinal);

    /// <summary>SQLite's rules for what a declared type means.</summary>
    private static string Affinity(string type)
    {
        bool Has(params string[] parts) => parts.Any(part => type.Contains(part, StringComparison.OrdinalIgnoreCase));

        if (Has("INT"))
            return "integer";
        if (Has("CHAR", "CLOB", "TEXT"))
            return "text";
        if (type == "" || Has("BLOB"))
            return "blob";
        if (Has("REAL", "FLOA", "DOUB"))
            return "real";
        return "numeric";
    }

    private void PrepareInsert(SqliteCommand insert, string table, int columnCount)
    {
        string[] parameters = [.. Enumerable.Range(0, columnCount).Select(i => $"@v{i}")];
        foreach (string parameter in parameters)
            insert.Parameters.AddWithValue(parameter, 0);
        insert.CommandText = $"INSERT INTO {table} VALUES ({string.Join(", ", parameters)})";
        Show(insert.CommandText);
    }
}
