using System.Data.Common;
using System.Text;
using Npgsql;

namespace FastReach.Sql.Databases;

/// <summary>The server dialect.</summary>
internal sealed class Postgres : Database
{
    /// <summary>The advisory lock that FastReach's writers take: "FastRch" in ASCII.</summary>
    private const long WritersLock = 0x46_6173_7452_6368;

    private const string BeginReading = "BEGIN ISOLATION LEVEL REPEATABLE READ";

    /// <summary>The class of SQLSTATE codes for a value that does not fit its type.</summary>
    private const string DataExceptionClass = "22";

    /// <summary>A decimal number, which may have a sign, an exponent and spaces around it.</summary>
    private const string NumberPattern = @"^\s*[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\s*$";

    /// <summary>
    /// Compiling takes longer than these statements run, and notices about dropped tables are of no interest.
    /// </summary>
    private const string SessionSettings = """
        SET jit = off;
        SET client_min_messages = warning;
        SET standard_conforming_strings = on;
        SET temp_buffers = '256MB'
        """;

    private static readonly string[] s_hashJoinsOnly = ["enable_nestloop = off", "enable_mergejoin = off"];

    private static readonly string[] s_indexLookupsOnly =
    [
        "enable_seqscan = off",
        "enable_hashjoin = off",
        "enable_mergejoin = off",
        "enable_bitmapscan = off",
        "plan_cache_mode = force_generic_plan",
    ];

    private readonly NpgsqlDataSource _source;
    private volatile DbCommand? _running;

    /// <summary>The SQLSTATE with which the server declined to lock the guard, if it did.</summary>
    private string? _lockRefusal;

    private Postgres(NpgsqlDataSource source, PostgresUrl url, Action<string>? show)
        : base(source.CreateConnection(), url.ToString(), show) => _source = source;

    public static Postgres Open(PostgresUrl url, Action<string>? show)
    {
        var database = new Postgres(PostgresSources.For(url), url, show);
        database.Start(() =>
        {
            PostgresSources.Open(database.Connection);
            database.Execute(SessionSettings);
        });
        return database;
    }

    /// <summary>A text as a literal, for the few statements that take no parameters.</summary>
    public static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>Runs a statement that ends with a password, which is shown to no one.</summary>
    public void ExecuteWithSecret(string before, string secret, string after)
    {
        Show($"{before}'***'{after}");
        using var command = Connection.CreateCommand();
        command.CommandText = before + Literal(secret) + after;
        command.ExecuteNonQuery();
    }

    public override string Temporary(string table) => $"pg_temp.{table}";

    /// <summary>Nothing vacuums a temporary table, so deleting its rows would only leave them there, dead.</summary>
    public override void CreateTemporary(string table, string columns, bool perQuery = false) =>
        Execute($"CREATE TEMP TABLE {table} ({columns}){(perQuery ? " ON COMMIT DELETE ROWS" : "")}");

    public override string Clustered(string columns, string key) => $"({columns})";

    public override void Cluster(string table, string key)
    {
        string statements = $"""
            CREATE INDEX {table}_key ON {table} ({key});
            ALTER TABLE {table} CLUSTER ON {table}_key;
            ANALYZE {table}
            """;
        Execute(statements);
    }

    public override string Merge(string table, string[] keys, string[] values, string source, string condition)
    {
        string[] columns = [.. keys, .. values];
        string sameKey = string.Join(" AND ", keys.Select(key => $"known.{key} = excluded.{key}"));
        string names = string.Join(", ", columns);
        string newRow = string.Join(", ", columns.Select(column => $"excluded.{column}"));
        return $"""
            MERGE INTO {table} AS known
            USING ({source}) AS excluded
            ON {sameKey}
            WHEN MATCHED AND ({condition})
                THEN UPDATE SET {TakeNew(values)}
            WHEN NOT MATCHED
                THEN INSERT ({names}) VALUES ({newRow})
            """;
    }

    /// <summary>
    /// A plain join may pull whole shards. An array goes to them as a parameter, and OFFSET 0 keeps the planner from
    /// undoing that.
    /// </summary>
    public override string Join(
        string visited,
        string isFrontier,
        string node,
        string edges,
        string near,
        EdgeAccessPath access
    )
    {
        if (access != EdgeAccessPath.Sharded)
            return $"{visited} AS q JOIN {edges} AS e ON e.{near} = q.{node} AND q.{isFrontier}";
        return $"""
            (
                SELECT * FROM {edges}
                WHERE {near} = ANY(ARRAY(SELECT {node} FROM {visited} WHERE {isFrontier}))
                OFFSET 0
            ) AS e
            CROSS JOIN LATERAL (
                SELECT * FROM {visited}
                WHERE {node} = e.{near} AND {isFrontier}
                OFFSET 0
            ) AS q
            """;
    }

    /// <summary>
    /// A bare cast cannot be sent to a shard, which would then send all its rows. The result of a subquery can.
    /// </summary>
    public override string Id(string parameter, string type) => $"(SELECT CAST(@{parameter} AS {type}))";

    public override string ReadId(string column) => $"CAST({column} AS text)";

    public override string NameOf(string id) => InDefaultCollation($"CAST({id} AS text)");

    public override string InDefaultCollation(string value) => $"({value} COLLATE \"default\")";

    /// <summary>Every encoding has ASCII. Only the server knows what else its own has.</summary>
    public override bool CanHold(string text)
    {
        if (!base.CanHold(text))
            return false;
        var settings = ((NpgsqlConnection)Connection).PostgresParameters;
        if (Ascii.IsValid(text) || settings.GetValueOrDefault("server_encoding") == "UTF8")
            return true;
        this["text"] = text;
        return ScalarIfValuesFit("SELECT length(@text)") != null;
    }

    /// <summary>No row has a name that is no value of the type.</summary>
    public override object? FindId(string relation, string column, string type)
    {
        string lookup = $"""
            SELECT CAST({column} AS text)
            FROM {relation} AS e
            WHERE {column} = CAST(@name AS {type}) AND CAST({column} AS text) = @name
            LIMIT 1
            """;
        return ScalarIfValuesFit(lookup);
    }

    public override string? CommonType(string relation, Column a, Column b)
    {
        if (a.Type == b.Type)
            return a.Type;
        return IsWhole(a.Type) && IsWhole(b.Type) ? "bigint" : null;
    }

    public override string AsId(string column, string? commonType) => commonType == null ? NameOf(column) : column;

    /// <summary>
    /// A cast that fails would not say in which row, so what is not written as a number becomes NULL.
    /// </summary>
    public override string AsNumber(string column, string? type)
    {
        if (IsWhole(type) || type is "real" or "double precision" or "numeric")
            return $"CAST({column} AS double precision)";
        return $"""
            CASE WHEN {NameOf(column)} ~ '{NumberPattern}'
                THEN CAST(CAST({column} AS text) AS double precision)
            END
            """;
    }

    public override (string Quoted, Column[] Columns)? Describe(string table)
    {
        static Column ColumnOf(object?[] row) => new((string)row[0]!, Type: (string?)row[1], (string?)row[2]);

        foreach (string quoted in ReadingsOf(table))
        {
            this["table"] = quoted;
            Column[] columns = [.. Rows(PostgresCatalog.Columns).Select(ColumnOf)];
            if (columns.Length > 0)
                return (quoted, columns);
        }

        return null;
    }

    public override bool IsIndexed(string relation, Column column)
    {
        this["table"] = relation;
        this["column"] = column.Name;
        return Scalar(PostgresCatalog.IsIndexed) is true;
    }

    /// <summary>The server picks a name that is free.</summary>
    public override string IndexStatement(string table, string relation, Column column) =>
        $"CREATE INDEX ON {relation} ({Quote(column.Name)});";

    public override bool IsView(string relation)
    {
        this["table"] = relation;
        return Scalar("SELECT relkind = 'v' FROM pg_class WHERE oid = to_regclass(@table)") is true;
    }

    public override void Load(string table, IEnumerable<object?[]> rows)
    {
        string copy = $"COPY {table} FROM STDIN (FORMAT BINARY)";
        Show(copy);
        using var writer = ((NpgsqlConnection)Connection).BeginBinaryImport(copy);
        foreach (object?[] row in rows)
        {
            writer.StartRow();
            foreach (object? value in row)
            {
                switch (value)
                {
                    case int number:
                        writer.Write(number);
                        break;
                    case double number:
                        writer.Write(number);
                        break;
                    default:
                        writer.Write((string?)value);
                        break;
                }
            }
        }

        writer.Complete();
    }

    public override void PlanFor(EdgeAccessPath access, bool beyondTransaction = false)
    {
        string set = beyondTransaction ? "SET" : "SET LOCAL";
        Execute(string.Join("; ", SettingsFor(access).Select(setting => $"{set} {setting}")));
    }

    public override void StopPlanningFor(EdgeAccessPath access)
    {
        var names = SettingsFor(access).Select(setting => setting.Split(' ')[0]);
        Execute(string.Join("; ", names.Select(name => $"RESET {name}")));
    }

    public override void Exclude(string table) => Execute($"LOCK TABLE {table}");

    public override void Dispose()
    {
        base.Dispose();
        _source.Dispose();
    }

    protected override void Begin(bool write, string? guard)
    {
        if (write)
            Execute($"BEGIN; SELECT pg_advisory_xact_lock({WritersLock})");
        else if (guard == null)
            Execute(BeginReading);
        else
            BeginGuarded(guard);
    }

    protected override void Running(DbCommand command, bool isRepeat)
    {
        _running = command;
        if (isRepeat && command.Parameters.Count > 0)
            command.Prepare();
    }

    protected override void Interrupt() => _running?.Cancel();

    protected override FastReachException Explain(Exception error) => PostgresErrors.Explain(Name, error);

    /// <summary>A name quoted whole, and then as schema.table. An identifier cannot be empty.</summary>
    private static IEnumerable<string> ReadingsOf(string table)
    {
        string[] readings = [Quote(table), string.Join('.', table.Split('.', 2).Select(Quote))];
        return readings.Distinct().Where(quoted => !quoted.Split('.').Contains(Quote("")));
    }

    private static bool IsWhole(string? type) => type is "smallint" or "integer" or "bigint";

    private static string[] SettingsFor(EdgeAccessPath access) =>
        access == EdgeAccessPath.Unindexed ? s_hashJoinsOnly : s_indexLookupsOnly;

    /// <summary>
    /// A reader locks before it takes its snapshot, or a table that was truncated or replaced in between would look
    /// empty to it. The lock extends to partitions and to the tables beneath a view. A materialized view cannot be
    /// locked and need not be, since every snapshot sees the rows of a refresh.
    /// </summary>
    private void BeginGuarded(string guard)
    {
        if (_lockRefusal == null && TryBeginLocked(guard))
            return;
        Execute(BeginReading);
        if (_lockRefusal != PostgresErrorCodes.InsufficientPrivilege)
            return;

        // A role that may read only some columns gets its locks by reading, which is after the snapshot.
        string takeLocks = $"SELECT FROM {guard} LIMIT 0";
        Execute(takeLocks);
        while (Row(PostgresCatalog.NewerThanSnapshot) != null)
            Execute($"ROLLBACK; {BeginReading}; {takeLocks}");
    }

    private bool TryBeginLocked(string guard)
    {
        try
        {
            Execute($"{BeginReading}; LOCK TABLE {guard} IN ACCESS SHARE MODE");
            return true;
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.WrongObjectType or PostgresErrorCodes.InsufficientPrivilege)
        {
            _lockRefusal = error.SqlState;
            Execute("ROLLBACK");
            return false;
        }
    }

    /// <summary>Null if a parameter does not fit its type or the encoding. The transaction goes on.</summary>
    private object? ScalarIfValuesFit(string sql)
    {
        Execute("SAVEPOINT lookup");
        try
        {
            return Scalar(sql);
        }
        catch (PostgresException error) when (error.SqlState.StartsWith(DataExceptionClass, StringComparison.Ordinal))
        {
            Execute("ROLLBACK TO lookup");
            return null;
        }
    }
}
