using System.Data;
using System.Data.Common;
using System.Text.RegularExpressions;

namespace FastReach.Sql.Databases;

/// <summary>
/// One connection, and the few things that differ between the dialects. Statements name their parameters as @name and
/// take the values from <see cref="this[string]"/>, so no user's text is ever part of a statement.
/// </summary>
internal abstract partial class Database(DbConnection connection, string name, Action<string>? show) : IDisposable
{
    private const int MostCachedCommands = 200;

    private readonly Dictionary<string, DbCommand> _commands = [];
    private readonly Dictionary<string, object> _values = [];

    /// <summary>What messages call it. It holds no password.</summary>
    public string Name => name;

    public CancellationToken Cancellation { get; private set; }

    /// <summary>Whether a writer got past a connection that takes no locks. A new connection will do better.</summary>
    public bool WasDisturbed { get; protected set; }

    protected DbConnection Connection => connection;

    public object this[string parameter]
    {
        set => _values[parameter] = value;
    }

    public static Database Open(string address, bool write, bool create, Action<string>? show)
    {
        if (PostgresUrl.Is(address))
            return Postgres.Open(new PostgresUrl(address), show);
        if (address.Contains("://", StringComparison.Ordinal) || PostgresUrl.SecretsIn(address).Any())
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "a database is a SQLite file or a postgresql:// URL. Give one of those."
            );
        }

        return Sqlite.Open(address, write, create, show);
    }

    public static string Quote(string identifier) =>
        $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The name of a table that only this connection sees.</summary>
    public abstract string Temporary(string table);

    /// <summary>
    /// Makes a temporary table. One that is <paramref name="perQuery"/> is empty at the start of each transaction.
    /// </summary>
    public abstract void CreateTemporary(string table, string columns, bool perQuery = false);

    /// <summary>
    /// A table's definition such that its rows lie in the order of a key, once they are loaded in that order and
    /// <see cref="Cluster"/> has run.
    /// </summary>
    public abstract string Clustered(string columns, string key);

    public abstract void Cluster(string table, string key);

    /// <summary>
    /// The M-operator. The source has the columns of the keys and the values. The condition compares <c>known</c> with
    /// <c>excluded</c>, the new row.
    /// </summary>
    public abstract string Merge(string table, string[] keys, string[] values, string source, string condition);

    /// <summary>A FROM clause with the frontier as <c>q</c> and its edges as <c>e</c>.</summary>
    public abstract string Join(
        string visited,
        string isFrontier,
        string node,
        string edges,
        string near,
        EdgeAccessPath access
    );

    /// <summary>A parameter that holds a node's id, as a value of the ids' type.</summary>
    public abstract string Id(string parameter, string type);

    /// <summary>An id as the client holds it.</summary>
    public abstract string ReadId(string column);

    /// <summary>An id as its node's name.</summary>
    public abstract string NameOf(string id);

    /// <summary>A value that compares as the temporary tables' columns do, whatever its own collation.</summary>
    public abstract string InDefaultCollation(string value);

    /// <summary>Whether a text can be sent at all. It is asked inside a transaction.</summary>
    public virtual bool CanHold(string text) => !text.Contains('\0');

    /// <summary>The id that is written as @name in a column, or null.</summary>
    public abstract object? FindId(string relation, string column, string type);

    /// <summary>The type in which two columns of ids can be compared; null if only as text.</summary>
    public abstract string? CommonType(string relation, Column a, Column b);

    /// <summary>Whether the type that <see cref="CommonType"/> found still fits the rows.</summary>
    public virtual bool StillFits(string commonType, string relation, Column a, Column b) => true;

    /// <summary>A column of ids such that it is compared exactly, in a common type or else as text.</summary>
    public abstract string AsId(string column, string? commonType);

    /// <summary>A column as a double, which is NULL where the column holds no number.</summary>
    public abstract string AsNumber(string column, string? type);

    /// <summary>A table's quoted name and its columns, or null if there is no such table.</summary>
    public abstract (string Quoted, Column[] Columns)? Describe(string table);

    /// <summary>Whether a join can look a column up.</summary>
    public abstract bool IsIndexed(string relation, Column column);

    /// <summary>The statement that makes <see cref="IsIndexed"/> true.</summary>
    public abstract string IndexStatement(string table, string relation, Column column);

    public abstract bool IsView(string relation);

    public abstract void Load(string table, IEnumerable<object?[]> rows);

    /// <summary>
    /// Readies the connection for many small statements over tables that have no statistics, by default until the
    /// transaction ends.
    /// </summary>
    public virtual void PlanFor(EdgeAccessPath access, bool beyondTransaction = false) { }

    /// <summary>Undoes a <see cref="PlanFor"/> that went beyond the transaction.</summary>
    public virtual void StopPlanningFor(EdgeAccessPath access) { }

    /// <summary>
    /// Waits for every query to end and keeps new ones out, until this transaction ends. They all hold a lock on this
    /// table.
    /// </summary>
    public virtual void Exclude(string table) { }

    /// <summary>
    /// Runs work in a transaction that sees one state of the database. <paramref name="guard"/> is a table that keeps
    /// writers out meanwhile.
    /// </summary>
    public T InTransaction<T>(bool write, string? guard, Func<T> work)
    {
        try
        {
            Begin(write, guard);
            var result = work();
            RefuseIfDisturbed();
            Execute("COMMIT");
            return result;
        }
        catch
        {
            Abandon();

            // The error may only come of reading a file while it changed.
            RefuseIfDisturbed();
            throw;
        }
    }

    public void InTransaction(bool write, string? guard, Action work) => InTransaction(write, guard, WithResult(work));

    /// <summary>Runs work that a token can stop, and turns the driver's errors into messages.</summary>
    public T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        using var interrupt = cancellation.Register(Interrupt);
        try
        {
            return work();
        }
        catch (Exception error) when (IsDriverError(error))
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(error);
        }
        finally
        {
            Cancellation = default;
        }
    }

    public void Run(Action work, CancellationToken cancellation) => Run(WithResult(work), cancellation);

    /// <summary>Runs the first work on a connection, and closes the connection if that fails.</summary>
    public T Start<T>(Func<T> work)
    {
        try
        {
            return Run(work, CancellationToken.None);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Start(Action work) => Start(WithResult(work));

    /// <summary>Returns the rows changed.</summary>
    public int Execute(string sql) => Command(sql).ExecuteNonQuery();

    public object? Scalar(string sql) => Row(sql)?[0];

    public object?[]? Row(string sql) => Rows(sql).FirstOrDefault();

    public IEnumerable<object?[]> Rows(string sql)
    {
        using var reader = Command(sql).ExecuteReader();
        while (reader.Read())
            yield return ValuesOf(reader);
    }

    public virtual void Dispose()
    {
        ForgetCommands();
        connection.Dispose();
    }

    /// <summary>The SET list of a merge, which takes each value from the new row.</summary>
    protected static string TakeNew(string[] values) =>
        string.Join(", ", values.Select(value => $"{value} = excluded.{value}"));

    protected abstract void Begin(bool write, string? guard);

    /// <summary>Sets <see cref="WasDisturbed"/> and throws, if what was read cannot be trusted.</summary>
    protected virtual void RefuseIfDisturbed() { }

    /// <summary>Stops the statement that is running. Another thread calls it.</summary>
    protected abstract void Interrupt();

    protected abstract FastReachException Explain(Exception error);

    protected virtual void Running(DbCommand command, bool isRepeat) { }

    protected void Show(string sql) => show?.Invoke(sql);

    [GeneratedRegex(@"@(\w+)")]
    private static partial Regex Parameters();

    private static Func<bool> WithResult(Action work) =>
        () =>
        {
            work();
            return true;
        };

    private static object?[] ValuesOf(DbDataReader reader)
    {
        var values = new object?[reader.FieldCount];
        for (int i = 0; i < values.Length; i++)
            values[i] = reader.IsDBNull(i) ? null : reader.GetValue(i);
        return values;
    }

    private bool IsDriverError(Exception error) =>
        error is DbException or IOException or TimeoutException
        || (error is InvalidOperationException && connection.State != ConnectionState.Open);

    /// <summary>The command for a statement, with the present values of its parameters.</summary>
    private DbCommand Command(string sql)
    {
        Cancellation.ThrowIfCancellationRequested();
        var cached = _commands.GetValueOrDefault(sql);
        var command = cached ?? AddCommand(sql);
        foreach (DbParameter parameter in command.Parameters)
            parameter.Value = _values[parameter.ParameterName[1..]];
        Running(command, isRepeat: cached != null);
        return command;
    }

    private DbCommand AddCommand(string sql)
    {
        if (_commands.Count == MostCachedCommands)
            ForgetCommands();
        Show(sql);
        var command = connection.CreateCommand();
        _commands[sql] = command;
        command.CommandText = sql;

        var mentioned = Parameters().Matches(sql).Select(match => match.Groups[1].Value).Distinct();
        foreach (string parameterName in mentioned.Where(_values.ContainsKey))
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = "@" + parameterName;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    private void ForgetCommands()
    {
        foreach (var command in _commands.Values)
            command.Dispose();
        _commands.Clear();
    }

    private void Abandon()
    {
        try
        {
            using var rollback = connection.CreateCommand();
            rollback.CommandText = "ROLLBACK";
            rollback.ExecuteNonQuery();
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            // The transaction has ended already, with the connection or with the error that is on its way up.
        }
    }
}
