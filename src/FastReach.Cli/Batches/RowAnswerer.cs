using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Queries;
using FastReach.Queries.Questions;
using FastReach.Search;

namespace FastReach.Cli.Batches;

/// <summary>Gathers rows into blocks, and looks their names up in a graph.</summary>
internal abstract class RowAnswerer : Answerer
{
    private readonly Engine _engine;
    private readonly QueryPlan _plan;

    protected RowAnswerer(Engine engine, ResolvedPlan plan)
    {
        _engine = engine;
        _plan = plan.Plan;
        Rows = new(engine.Graph, plan, Arena);
        Routes = new(Arena);
        Shown = new(engine.Indexes, Routes);

        // An algorithm that cannot run says so now, before any output.
        using var session = engine.Rent();
        session.Use(_plan);
    }

    protected Arena Arena { get; } = new();

    protected PairLookupBlock Rows { get; }

    protected RouteList Routes { get; }

    /// <summary>Shows one of the <see cref="Routes"/>.</summary>
    protected GraphRoute Shown { get; }

    public override void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, BatchResults results)
    {
        Rows.Add(from, to, labels, line);
        if (Rows.Count == Rows.Capacity)
            Flush(results);
    }

    public override void Flush(BatchResults results)
    {
        if (Rows.Count == 0)
            return;
        try
        {
            using var session = _engine.Rent();
            session.Use(_plan);
            AnswerRows(session, Rows.LookUp(session, results), results);
        }
        finally
        {
            Rows.Clear();
        }
    }

    public override void Dispose()
    {
        Arena.Dispose();
        base.Dispose();
    }

    /// <summary>Answers and prints the block.</summary>
    protected abstract void AnswerRows(Session session, LabelSetsByRow labels, BatchResults results);
}
