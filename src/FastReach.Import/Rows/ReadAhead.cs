using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FastReach.Import.Rows;

internal static class ReadAhead
{
    /// <summary>
    /// Some tens of megabytes, which tides the reader over while the next part of a file is unpacked.
    /// </summary>
    private const int MostWaiting = 256;

    /// <summary>Libraries recurse over what a file holds, so they get the stack that a process starts with.</summary>
    private const int StackBytes = 8 << 20;

    /// <summary>The same chunks, made on a thread of their own while the earlier ones are read.</summary>
    public static IEnumerable<Chunk> Of(IEnumerable<Chunk> chunks)
    {
        using var waiting = new BlockingCollection<Chunk>(MostWaiting);
        using var abandoned = new CancellationTokenSource();
        ExceptionDispatchInfo? failure = null;
        void Make()
        {
            try
            {
                foreach (var chunk in chunks)
                    waiting.Add(chunk, abandoned.Token);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            waiting.CompleteAdding();
        }

        var maker = new Thread(Make, StackBytes) { IsBackground = true };
        maker.Start();
        try
        {
            foreach (var chunk in waiting.GetConsumingEnumerable())
                yield return chunk;
            failure?.Throw();
        }
        finally
        {
            abandoned.Cancel();
            maker.Join();
        }
    }
}
