using FastReach.Storage;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FastReach.Sql.Databases;

/// <summary>
/// The embedded dialect. It has upsert in place of MERGE, and a table without row ids is clustered by its key.
/// </summary>
internal sealed class Sqlite(SqliteConnection connection, string path, IdleWalFile? unlocked, Action<string>? show)
    : Database(connection, path, show)
{
    private const int SecondsToWait = 600;

    /// <summary>The page cache of the temporary tables, which a search reads and writes in every round.</summary>
    private const int TemporaryCacheKibibytes = 16_000;

    /// <summary>The type that converts no value. It stands for each column whose type promises nothing.</summary>
    private const string Untyped = "blob";

    private readonly List<string> _perQueryTables = [];

    /// <summary>The data version at which <see cref="StillFits"/> last looked at the rows.</summary>
    private long? _fittingVersion;

    public static new Sqlite Open(string path, bool write, bool create, Action<string>? show) =>
        Open(path, write, create, show, SqliteReadOnlyAccess.IsGuestOf);

    public static Sqlite Open(string path, bool write, bool create, Action<string>? show, Func<string, bool> isGuestOf)
    {
        bool isThere = SystemPath.Exists(path) && !SystemPath.IsFolder(path);
        if (path == "" || (!create && !isThere))
        {
            throw new FastReachException(
                ErrorKind.InputOutput,
                $"{path}: no such database. `fastreach sql load` makes one."
            );
        }

        string file = FileNamed(path);
        var mode = OpenMode(file, write, create);
        bool isGuest = mode == SqliteOpenMode.ReadOnly && isGuestOf(file);
        using var guest = isGuest ? new SqliteReadOnlyAccess(file, SecondsToWait) : null;
        var unlocked = guest?.Enter();
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = unlocked?.DataSource ?? file,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = SecondsToWait,
        };
        var database = new Sqlite(new SqliteConnection(settings.ToString()), path, unlocked, show);
        database.Start(() =>
        {
            database.Connection.Open();
            database.Execute($"PRAGMA temp.cache_size = -{TemporaryCacheKibibytes}");

            // From its first read on, a connection itself keeps the owner's -wal and -shm files in place.
            if (isGuest)
                database.Scalar("PRAGMA schema_version");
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
        EdgeAccessPath access
    )
    {
        string sides =
            access == EdgeAccessPath.Indexed
                ? $"{visited} AS q CROSS JOIN {edges} AS e"
                : $"{edges} AS e CROSS JOIN {visited} AS q";
        return $"{sides} ON q.{node} = e.{near} AND q.{isFrontier}";
    }

    public override string Id(string parameter, string type) => $"@{parameter}";

    public override string ReadId(string column) => column;

    /// <summary>A cast keeps 15 digits of a real, which may be too few to tell it from the next.</summary>
    public override string NameOf(string id) =>
        $"""
            CASE WHEN typeof({id}) = 'real' AND CAST(CAST({id} AS text) AS real) <> {id}
                THEN printf('%!.17g', {id})
                ELSE CAST({id} AS text)
            END
            """;

    public override string InDefaultCollation(string value) => $"{value} COLLATE BINARY";

    /// <summary>A column with no type may hold the number or the text.</summary>
    public override object? FindId(string relation, string column, string type)
    {
        string lookup = $"""
            SELECT {column}
            FROM {relation} AS e
            WHERE {column} IN (@name, @name + 0) AND {NameOf(column)} = @name COLLATE BINARY
            LIMIT 1
            """;
        return Scalar(lookup);
    }

    /// <summary>
    /// A column with no type holds anything, and any column may hold blobs, which equal no text. Values sort by their
    /// kind first, so the least and the greatest tell what it holds.
    /// </summary>
    public override string? CommonType(string relation, Column a, Column b)
    {
        if (a.Type != b.Type)
            return null;

        string[] extremes = a.Type == Untyped ? ["min", "max"] : ["max"];
        string[] names = [Quote(a.Name), Quote(b.Name)];
        var kindsAtTheEnds =
            from name in names
            from extreme in extremes
            select $"typeof((SELECT {extreme}({name}) FROM {relation}))";
        object?[] kinds = [.. Row($"SELECT {string.Join(", ", kindsAtTheEnds)}")!.Distinct()];
        bool isMixed = a.Type == Untyped && kinds.Length > 1;
        return isMixed || kinds.Contains("blob") ? null : a.Type;
    }

    public override bool StillFits(string commonType, string relation, Column a, Column b)
    {
        if (commonType != Untyped)
            return true;
        long version = (long)Scalar("PRAGMA data_version")!;
        if (version != _fittingVersion && CommonType(relation, a, b) == null)
            return false;
        _fittingVersion = version;
        return true;
    }

    public override string AsId(string column, string? commonType) =>
        commonType switch
        {
            null => AsExactText(column),
            "integer" or "real" => column,
            _ => InDefaultCollation(column),
        };

    /// <summary>A bare cast would make 0 of any text.</summary>
    public override string AsNumber(string column, string? type) =>
        $"""
            CASE WHEN typeof({column}) IN ('integer', 'real') OR CAST({column} AS numeric) = {column}
                THEN CAST({column} AS double precision)
            END
            """;

    /// <summary>Only an ordinary table converts its values. A view reports the types of its first SELECT.</summary>
    public override (string Quoted, Column[] Columns)? Describe(string table)
    {
        this["table"] = table;
        bool converts = Scalar("SELECT type FROM pragma_table_list(@table) WHERE schema = 'main'") is "table";
        Column ColumnOf(object?[] row) => new((string)row[0]!, converts ? Affinity((string)row[1]!) : Untyped);

        var rows = Rows("SELECT name, type FROM pragma_table_xinfo(@table, 'main') ORDER BY cid");
        Column[] columns = [.. rows.Select(ColumnOf)];
        return columns.Length == 0 ? null : (Quote(table), columns);
    }

    /// <summary>
    /// Asks the planner, which also sees through a view. A view's own condition may use an index too, so the plan must
    /// differ from the one in which a plus sign bars the column's.
    /// </summary>
    public override bool IsIndexed(string relation, Column column)
    {
        string id = AsId("e." + Quote(column.Name), column.Type);
        string[] steps = PlanOfJoin(relation, id);
        return steps.All(step => step == "SCAN q" || SearchesStoredIndex(step))
            && !steps.SequenceEqual(PlanOfJoin(relation, "+" + id));
    }

    /// <summary>An index that is of no use may have the obvious name already.</summary>
    public override string IndexStatement(string table, string relation, Column column)
    {
        bool IsTaken(string name)
        {
            this["index"] = name;
            return Row("SELECT 1 FROM sqlite_master WHERE name = @index COLLATE NOCASE") != null;
        }

        string index = $"{table}_{column.Name}";
        for (int number = 2; IsTaken(index); number++)
            index = $"{table}_{column.Name}_{number}";
        return $"CREATE INDEX {Quote(index)} ON {relation} ({AsId(Quote(column.Name), column.Type)});";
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
        RefuseIfDisturbed();
        Execute(write ? "BEGIN IMMEDIATE" : "BEGIN");
        foreach (string table in _perQueryTables)
            Execute($"DELETE FROM {Temporary(table)}");
    }

    protected override void RefuseIfDisturbed()
    {
        if (unlocked is not { HasChanged: true })
            return;
        WasDisturbed = true;
        throw new FastReachException(
            ErrorKind.InputOutput,
            $"{Name}: another user keeps writing the database while it is read. "
                + "Run the query as the file's owner, or on a copy."
        );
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

    /// <summary>
    /// The file that a user's path means, beside which SQLite keeps its journals. A full path also keeps names such as
    /// :memory: from meaning anything special.
    /// </summary>
    private static string FileNamed(string path)
    {
        try
        {
            return SystemPath.Resolve(path);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(path, "open", error);
        }
    }

    private static SqliteOpenMode OpenMode(string path, bool write, bool create)
    {
        if (create)
            return SqliteOpenMode.ReadWriteCreate;

        // Only a connection that may write can undo a killed load.
        bool mayWrite = write || File.Exists(path + "-journal");
        return mayWrite ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
    }

    /// <summary>
    /// Whether a step of a plan looks rows up. An automatic index is built anew for each statement, and ANY marks a
    /// walk over all values of an index's first column.
    /// </summary>
    private static bool SearchesStoredIndex(string step) =>
        step.StartsWith("SEARCH", StringComparison.Ordinal)
        && !step.Contains("AUTOMATIC", StringComparison.Ordinal)
        && !step.Contains("(ANY(", StringComparison.Ordinal);

    /// <summary>SQLite's rules for what a declared type means. ANY converts nothing in a strict table.</summary>
    private static string Affinity(string type)
    {
        bool Has(params string[] parts) => parts.Any(part => type.Contains(part, StringComparison.OrdinalIgnoreCase));

        if (Has("INT"))
            return "integer";
        if (Has("CHAR", "CLOB", "TEXT"))
            return "text";
        if (type == "" || Has("BLOB") || type.Equals("ANY", StringComparison.OrdinalIgnoreCase))
            return Untyped;
        if (Has("REAL", "FLOA", "DOUB"))
            return "real";
        return "numeric";
    }

    /// <summary>A value as text, in which a whole real is written as the integer is.</summary>
    private string AsExactText(string column) =>
        $"""
            CAST(
                CASE
                    WHEN typeof({column}) <> 'real' THEN {column}
                    WHEN {column} = CAST({column} AS integer) THEN CAST({column} AS integer)
                    ELSE {NameOf(column)}
                END AS text
            ) COLLATE BINARY
            """;

    private string[] PlanOfJoin(string relation, string id)
    {
        string explain = $"""
            EXPLAIN QUERY PLAN
            SELECT 1 FROM sqlite_master AS q CROSS JOIN {relation} AS e ON {id} = +q.rootpage
            """;
        return [.. Rows(explain).Select(row => (string)row[^1]!)];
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
