using System.Runtime.ExceptionServices;

namespace FastReach.Threads;

/// <summary>
/// Threads that stay for many short parallel loops, each of which would be over before new threads had started. A loop
/// has two sides, and a thread works on the same side in every loop until that has no piece left. So what a side reads
/// and writes stays in the caches of the same cores.
/// </summary>
internal sealed class WorkerTeam
{
    public const int Sides = 2;

    private volatile Loop? _loop;
    private volatile bool _isDismissed;

    /// <summary>Does one piece of one side, on the thread of some number. The leader's number is 0.</summary>
    public delegate void Work(int thread, int side, int piece);

    /// <summary>Runs the leader's work on this thread. The others wait for its loops.</summary>
    public static void Run(int threads, Action<WorkerTeam> lead)
    {
        var team = new WorkerTeam();
        int leader = Environment.CurrentManagedThreadId;
        int joined = 0;
        void Join()
        {
            if (Environment.CurrentManagedThreadId != leader)
            {
                team.Follow(Interlocked.Increment(ref joined));
                return;
            }

            try
            {
                lead(team);
            }
            finally
            {
                team._isDismissed = true;
            }
        }

        WorkerThreads.Run(threads, Join);
    }

    /// <summary>Does the pieces of both sides, and returns when all are done. Only the leader calls it.</summary>
    public void ForEach(int piecesPerSide, Work work)
    {
        var loop = new Loop(piecesPerSide, work);
        _loop = loop;
        loop.Take(thread: 0);
        var wait = default(SpinWait);
        while (!loop.IsDone)
            Pause(ref wait);
        loop.Failure?.Throw();
    }

    /// <summary>It sleeps only once it has waited so long that a millisecond more does not matter.</summary>
    private static void Pause(ref SpinWait wait) => wait.SpinOnce(sleep1Threshold: 5000);

    private void Follow(int thread)
    {
        Loop? finished = null;
        var wait = default(SpinWait);
        while (!_isDismissed)
        {
            if (_loop is { } loop && loop != finished)
            {
                loop.Take(thread);
                finished = loop;
                wait.Reset();
            }

            Pause(ref wait);
        }
    }

    private sealed class Loop(int piecesPerSide, Work work)
    {
        private readonly int[] _taken = new int[Sides];
        private int _left = Sides * piecesPerSide;

        public bool IsDone => Volatile.Read(ref _left) == 0;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Take(int thread)
        {
            for (int turn = 0; turn < Sides; turn++)
            {
                int side = (thread + turn) % Sides;
                for (int piece = NextPiece(side); piece < piecesPerSide; piece = NextPiece(side))
                    Do(thread, side, piece);
            }
        }

        private int NextPiece(int side) => Interlocked.Increment(ref _taken[side]) - 1;

        private void Do(int thread, int side, int piece)
        {
            try
            {
                if (Failure == null)
                    work(thread, side, piece);
            }
            catch (Exception error)
            {
                Failure ??= ExceptionDispatchInfo.Capture(error);
            }

            Interlocked.Decrement(ref _left);
        }
    }
}
