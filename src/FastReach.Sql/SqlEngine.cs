using System.Collections.Concurrent;
using FastReach.Graphs;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.Sql.Databases;
using FastReach.Sql.Fem;
using FastReach.Sql.Schema;
using FastReach.Storage;

namespace FastReach.Sql;

/// <summary>A graph in a database, with a pool of sessions that threads share.</summary>
internal sealed class SqlEngine : IDisposable
{
    /// <summary>How often work is begun anew because a writer disturbed it.</summary>
    private const int MostRetries = 20;

    private readonly ConcurrentBag<SqlSession> _idle = [];
    private readonly Lock _checking = new();
    private readonly string _address;
    private readonly Action<string>? _show;
    private readonly GraphSource _source;
    private readonly Job _job;
    private bool _weightsChecked;
    private volatile bool _disposed;

    public SqlEngine(string address, SqlOptions options, Job job)
    {
        if (options.Table == null && options.Columns != null)
        {
            throw new FastReachException(
                ErrorKind.InvalidRequest,
                "--columns picks the columns of your own table. Name it with --table."
            );
        }

        _address = address;
        _show = ShowOnce(options.ShowSql);
        _job = job;

        var database = Connect();
        _source = database.Start(() => OpenSource(database, options, job));
        _idle.Add(new SqlSession(database, _source, job));
    }

    /// <summary>
    /// Connects and checks before <paramref name="read"/> runs, so that a wrong address shows before a long read. It
    /// returns the graph to load.
    /// </summary>
    public static void Load(
        string address,
        Func<GraphData> read,
        bool replace,
        IReadOnlyList<string> shards,
        Action<string>? showSql,
        Job job
    )
    {
        var show = ShowOnce(showSql);
        if (PostgresUrl.Is(address) || SystemPath.Exists(address))
        {
            using var early = Database.Open(address, write: false, create: false, show);
            early.Run(() => GraphLoader.Earlier(early, replace), job.Cancellation);
        }

        using var graph = read();
        using var database = Database.Open(address, write: true, create: true, show);
        database.Run(() => new GraphLoader(database, graph, job).Run(replace, shards, show), job.Cancellation);
    }

    /// <summary>Builds and stores the SegTable, and returns its rows.</summary>
    public static long BuildIndex(string address, double? threshold, Action<string>? showSql, Job job)
    {
        // Resolving refuses a threshold that is out of range.
        new IndexOptions { Threshold = threshold }.Resolve(IndexSettings.Default);
        using var database = Database.Open(address, write: true, create: false, ShowOnce(showSql));

        (SqlSegTable, long) Store()
        {
            var graph = LoadedGraph.Open(database);
            var replacement = new TableReplacement(database, graph.Meta, job);
            var built = new SqlSegTableBuilder(database, graph, stored: true, job).Build(threshold);
            replacement.RestoreSegments();
            database.Execute($"UPDATE {GraphTables.Meta} SET threshold = @threshold");
            return built;
        }

        var (segments, rows) = database.Run(
            () => database.InTransaction(write: true, guard: null, Store),
            job.Cancellation
        );
        string size = MessageText.Count(rows, "segment");
        job.Notice($"stored a SegTable of {size} at threshold {segments.Threshold} in {database.Name}");
        return rows;
    }

    /// <summary>Does some work on a session, and again on another if a writer disturbed it.</summary>
    public T With<T>(Func<SqlSession, T> work, bool needsWeights, CancellationToken cancellation)
    {
        int retries = 0;
        while (true)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            var session = retries == 0 ? TakeSession() : NewSession();
            try
            {
                return WorkOn(session, work, needsWeights, cancellation);
            }
            catch (FastReachException) when (session.Database.WasDisturbed && retries < MostRetries)
            {
                retries++;
            }
        }
    }

    public Route? Ask(
        string from,
        string to,
        SqlQuestionKind kind,
        QueryOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            return With(session => session.Ask(from, to, kind, options), NeedsWeights(kind, options), cancellation);
        }
        catch (MissingNameException missing)
        {
            throw Explain(missing, cancellation);
        }
    }

    /// <summary>The error for a name that the graph lacks, with near matches. It scans the names.</summary>
    public FastReachException Explain(MissingNameException missing, CancellationToken cancellation)
    {
        FastReachException Scan(SqlSession session)
        {
            var database = session.Database;
            string name = missing.Name.Replace('\0', ' ');
            FastReachException Unknown() => _source.Unknown(database, name, missing.IsLabel);
            return database.InTransaction(write: false, _source.Guard, Unknown);
        }

        return With(Scan, needsWeights: false, cancellation);
    }

    public static bool NeedsWeights(SqlQuestionKind kind, QueryOptions options) =>
        kind != SqlQuestionKind.Reach || SqlAlgorithms.Parse(options, kind) == FrontierStrategy.SegTable;

    public void SpanningForest(Action<string, string, double> found, Job job)
    {
        bool GrowForest(SqlSession session)
        {
            new PrimSpanningForest(session.Database, _source, job).Run(found);
            return true;
        }

        With(GrowForest, needsWeights: true, job.Cancellation);
    }

    public void Dispose()
    {
        _disposed = true;
        while (_idle.TryTake(out var session))
            session.Dispose();
    }

    private static Action<string>? ShowOnce(Action<string>? show)
    {
        if (show == null)
            return null;

        var shown = new ConcurrentDictionary<string, bool>();
        return sql =>
        {
            if (shown.TryAdd(sql, true))
                show(sql);
        };
    }

    private static GraphSource OpenSource(Database database, SqlOptions options, Job job) =>
        options.Table == null
            ? LoadedGraph.Open(database)
            : UserTable.Open(database, options.Table, options.Columns, job);

    private Database Connect() => Database.Open(_address, write: false, create: false, _show);

    private SqlSession NewSession() => new(Connect(), _source, _job);

    private SqlSession TakeSession() => _idle.TryTake(out var session) ? session : NewSession();

    /// <summary>
    /// Puts the session in the pool afterwards. One whose work failed is closed: its state is unknown.
    /// </summary>
    private T WorkOn<T>(SqlSession session, Func<SqlSession, T> work, bool needsWeights, CancellationToken cancellation)
    {
        T CheckAndWork()
        {
            if (needsWeights)
                CheckWeights(session.Database);
            return work(session);
        }

        bool isSound = false;
        try
        {
            var result = session.Database.Run(CheckAndWork, cancellation);
            isSound = true;
            return result;
        }
        catch (MissingNameException)
        {
            isSound = true;
            throw;
        }
        finally
        {
            if (isSound)
                _idle.Add(session);
            else
                session.Dispose();
            if (_disposed)
                Dispose();
        }
    }

    private void CheckWeights(Database database)
    {
        lock (_checking)
        {
            if (!_weightsChecked && _source is UserTable table)
                database.InTransaction(write: false, table.Guard, () => table.CheckWeights(database));
            _weightsChecked = true;
        }
    }
}
