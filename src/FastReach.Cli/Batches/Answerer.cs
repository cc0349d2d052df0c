using FastReach.Import.Tables;

namespace FastReach.Cli.Batches;

/// <summary>
/// Answers and prints rows for one thread. It may hold rows back until <see cref="Flush"/>, so their cells must last
/// until then.
/// </summary>
internal abstract class Answerer : IDisposable
{
    public QueryStatistics Tally { get; protected set; }

    public abstract void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, BatchResults results);

    public virtual void Flush(BatchResults results) { }

    public virtual void Dispose() { }
}
