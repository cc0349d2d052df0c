using System.Runtime.CompilerServices;
using FastReach.Graphs;
using FastReach.Indexes;

namespace FastReach.Queries;

/// <summary>An open graph with its indexes and its pool of sessions. Disposing it waits for every rented one.</summary>
internal sealed class Engine(IndexCatalog indexes) : IDisposable
{
    /// <summary>Where this thread last found a free session, which is where it most likely finds one again.</summary>
    [ThreadStatic]
    private static int t_lastPlace;

    private readonly Lock _lock = new();
    private volatile Session[] _sessions = [];
    private bool _closed;
    private int _weightsChecked;

    ~Engine() => Close();

    public GraphData Graph { get; } = indexes.Graph;

    public IndexCatalog Indexes => indexes;

    public static Engine Open(string path, bool verify) => new(IndexCatalog.Open(path, verify));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Session Rent()
    {
        var sessions = _sessions;
        int place = t_lastPlace;
        return place < sessions.Length && sessions[place].TryRent() ? sessions[place] : RentAnother();
    }

    /// <summary>Warns, once, if costs are asked for and the input's numbers were not read as weights.</summary>
    public void CheckWeights()
    {
        bool isFirst = Interlocked.Exchange(ref _weightsChecked, 1) == 0;
        if (isFirst && InputAdvice.AboutWeights(Graph) is { } warning)
            indexes.Job.Warn(warning);
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private Session RentAnother()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_closed, this);
            for (int place = 0; ; place++)
            {
                if (place == _sessions.Length)
                    _sessions = [.. _sessions, new(this)];
                if (!_sessions[place].TryRent())
                    continue;
                t_lastPlace = place;
                return _sessions[place];
            }
        }
    }

    private void Close()
    {
        Session[] sessions;
        lock (_lock)
        {
            if (_closed)
                return;
            _closed = true;
            sessions = _sessions;
            _sessions = [];
        }

        foreach (var session in sessions)
            session.Close();
        Graph.Dispose();
    }
}
