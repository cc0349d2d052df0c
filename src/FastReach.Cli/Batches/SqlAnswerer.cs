using System.Diagnostics;
using System.Text;
using FastReach.Cli.Output;
using FastReach.Import.Tables;
using FastReach.Sql;
using FastReach.Sql.Schema;

namespace FastReach.Cli.Batches;

/// <summary>Answers rows from a database, one at a time.</summary>
internal sealed class SqlAnswerer(
    SqlEngine engine,
    SqlQuestionKind ask,
    QueryOptions options,
    Printer printer,
    CancellationToken cancellation
) : Answerer
{
    public override void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, BatchResults results)
    {
        var own = labels.IsEmpty ? options : options with { Labels = [.. labels.ToArray().Select(Text)] };
        var answer = new Answer { From = from.Text, To = to.Text };
        Tally = Tally.Then(new(Queries: 1, Seconds: 0, Visited: 0));
        try
        {
            bool needsWeights = SqlEngine.NeedsWeights(ask, own);
            var route = engine.With(session => Ask(session, Text(from), Text(to), own), needsWeights, cancellation);
            answer.Status = route == null ? Status.No : Status.Yes;
            answer.Cost = ask == SqlQuestionKind.Reach ? null : route?.Cost;
            answer.Route = ask == SqlQuestionKind.Route && route != null ? new NamedRoute(route) : null;
        }
        catch (MissingNameException missing)
        {
            answer.Status = Status.Unknown;
            results.UnknownRows++;
            bool isNoted = results.Unknown.Exists(other => other.Name == missing.Message);
            if (!isNoted && results.Unknown.Count < BatchResults.MostExplained)
                results.Unknown.Add(new(line, missing.Message, () => engine.Explain(missing, cancellation).Message));
        }

        results.LastStatus = answer.Status;
        printer.Print(results.Output, answer);
    }

    private static string Text(Cell cell) => Encoding.UTF8.GetString(cell.Text);

    private Route? Ask(SqlSession session, string from, string to, QueryOptions own)
    {
        long expanded = session.Expanded;
        long started = Stopwatch.GetTimestamp();
        var route = session.Ask(from, to, ask, own);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        Tally = Tally.Then(new(Queries: 0, seconds, session.Expanded - expanded));
        return route;
    }

    private sealed class NamedRoute(Route route) : RouteView
    {
        public override int Length => route.Nodes.Count;

        public override ReadOnlySpan<byte> Node(int i) => Encoding.UTF8.GetBytes(route.Nodes[i]);

        public override NamedEdge EdgeAt(int i) =>
            new(route.Edges[i].Weight, Encoding.UTF8.GetBytes(route.Edges[i].Label ?? ""));
    }
}
