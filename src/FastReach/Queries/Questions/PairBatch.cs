using System.Diagnostics;
using System.Runtime.InteropServices;
using FastReach.Reporting;
using FastReach.Threads;

namespace FastReach.Queries.Questions;

/// <summary>
/// Asks a question without routes of a whole array of pairs, for the library and the C ABI. More threads join only once
/// the work has proved worth them.
/// </summary>
internal readonly unsafe struct PairBatch(
    PairQuestion question,
    NodePair* pairs,
    long count,
    PairAnswers answers,
    Job? job = null
)
{
    /// <summary>Blocks start small, in case each pair takes seconds, and grow until their own cost is lost.</summary>
    private const int SmallestBlock = 4;
    private const int LargestBlock = 1 << 14;

    /// <summary>Past any count, and far enough from overflow for every thread to add a block to it.</summary>
    private const long Abandoned = long.MaxValue / 2;
    private const long Never = long.MaxValue;

    /// <summary>Half a millisecond: blocks of about this length keep cancelling prompt and threads even.</summary>
    private static readonly long s_blockTicks = Stopwatch.Frequency / 2000;

    /// <summary>Answers every pair under the session's plan.</summary>
    public void Run(Session session, int threads)
    {
        long next = 0;
        long aloneUntil = threads > 1 ? Stopwatch.GetTimestamp() + (2 * s_blockTicks) : Never;
        TakeBlocks(session, ref next, aloneUntil);
        if (next < count)
            Share(this, session, next, threads);
    }

    private static void Share(PairBatch batch, Session session, long next, int threads)
    {
        var plan = session.Plan!;
        int caller = Environment.CurrentManagedThreadId;
        void Work()
        {
            try
            {
                using var rented = Environment.CurrentManagedThreadId == caller ? null : session.Engine.Rent();
                rented?.Use(plan);
                batch.TakeBlocks(rented ?? session, ref next, Never);
            }
            catch
            {
                // The others stop at their next block.
                Volatile.Write(ref next, Abandoned);
                throw;
            }
        }

        WorkerThreads.Run(threads, Work);
    }

    private static int NextSize(int size, long ticksTaken)
    {
        if (ticksTaken < s_blockTicks / 4)
            return Math.Min(4 * size, LargestBlock);
        if (ticksTaken > 4 * s_blockTicks)
            return Math.Max(size / 2, SmallestBlock);
        return size;
    }

    /// <summary>Takes blocks until none is left or a time has come.</summary>
    private void TakeBlocks(Session session, ref long next, long until)
    {
        long now = Stopwatch.GetTimestamp();
        int size = SmallestBlock;
        while (now < until)
        {
            long start = Interlocked.Add(ref next, size) - size;
            if (start >= count)
                return;
            job?.ThrowIfStopped();
            var block = new ReadOnlySpan<NodePair>(pairs + start, (int)Math.Min(size, count - start));
            IdChecks.CheckNodes(MemoryMarshal.Cast<NodePair, int>(block), session.Graph.NodeCount);
            question.AskAll(session, block, labels: default, answers.From(start));
            long began = now;
            now = Stopwatch.GetTimestamp();
            size = NextSize(size, now - began);
        }
    }
}
