using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastReach.Queries;

/// <summary>Answers arrays of pairs, for the library and the C ABI. More threads join only once the work has proved worth them.</summary>
internal static unsafe class Spans
{
    private const int SmallestBlock = 4,
        LargestBlock = 1 << 14;

    private static readonly long s_blockTicks = Stopwatch.Frequency / 2000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Checked(int node, int nodeCount) =>
        (uint)node < (uint)nodeCount ? node : throw NoSuchNode(node, nodeCount);

    public static void CheckIds(ReadOnlySpan<int> ids, int nodeCount)
    {
        if ((nodeCount == 0 ? ids.Length - 1 : ids.IndexOfAnyExceptInRange(0, nodeCount - 1)) is >= 0 and var bad)
            throw NoSuchNode(ids[bad], nodeCount);
    }

    /// <summary>Fills in whichever of <paramref name="answers"/> and <paramref name="costs"/> is given. A cost is infinite where there is no path.</summary>
    public static void Answer(
        Engine engine,
        Session session,
        NodePair* pairs,
        long count,
        bool* answers,
        double* costs,
        int threads,
        CancellationToken cancellation
    )
    {
        var work = new Work(pairs, count, answers, costs, cancellation);
        long next = 0;
        work.Run(session, ref next, threads > 1 ? Stopwatch.GetTimestamp() + (2 * s_blockTicks) : long.MaxValue);
        if (next < count)
            Share(engine, session, work, next, threads);
    }

    private static ArgumentOutOfRangeException NoSuchNode(int node, int nodeCount) =>
        new(null, $"there is no node {node}: the ids run from 0 to {nodeCount - 1}.");

    private static void Share(Engine engine, Session session, Work work, long next, int threads)
    {
        var (plan, caller) = (session.Plan!, Environment.CurrentManagedThreadId);
        Workers.Run(
            threads,
            () =>
            {
                try
                {
                    using var rented = Environment.CurrentManagedThreadId == caller ? null : engine.Rent();
                    rented?.Use(plan);
                    work.Run(rented ?? session, ref next, long.MaxValue);
                }
                catch
                {
                    // The others stop at their next block.
                    Volatile.Write(ref next, long.MaxValue / 2);
                    throw;
                }
            }
        );
    }

    private readonly struct Work(
        NodePair* pairs,
        long count,
        bool* answers,
        double* costs,
        CancellationToken cancellation
    )
    {
        /// <summary>Takes blocks until none is left or a time has come. Blocks grow while they are quick.</summary>
        public void Run(Session session, ref long next, long until)
        {
            long now = Stopwatch.GetTimestamp();
            for (
                int size = SmallestBlock;
                now < until && Interlocked.Add(ref next, size) - size is var start && start < count;

            )
            {
                cancellation.ThrowIfCancellationRequested();
                Answer(session, start, (int)Math.Min(size, count - start));
                (long began, now) = (now, Stopwatch.GetTimestamp());
                size =
                    now - began < s_blockTicks / 4 ? Math.Min(4 * size, LargestBlock)
                    : now - began > 4 * s_blockTicks ? Math.Max(size / 2, SmallestBlock)
                    : size;
            }
        }

        private void Answer(Session session, long start, int length)
        {
            var block = new ReadOnlySpan<NodePair>(pairs + start, length);
            CheckIds(MemoryMarshal.Cast<NodePair, int>(block), session.Graph.NodeCount);
            var searcher = session.Searcher;
            if (answers != null)
                searcher.AnswerAll(block, new(answers + start, length), session.Constraints, default);
            for (int i = 0; i < length && costs != null; i++)
                costs[start + i] = searcher.Answer(block[i].From, block[i].To, session.Constraints, null)
                    ? searcher.Cost
                    : double.PositiveInfinity;
        }
    }
}
