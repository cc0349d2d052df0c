using System.Diagnostics;
using System.Text;
using FastReach.Cli.Flags;
using FastReach.Cli.Output;
using FastReach.Import.Tables;
using FastReach.Sql;

namespace FastReach.Cli.Batches;

/// <summary>Answers rows from a database, one at a time.</summary>
internal sealed class SqlAnswerer(
    SqlEngine engine,
    SqlAsk ask,
    QueryOptions options,
    Printer printer,
    CancellationToken cancellation
) : Answerer
{
    public override void Add(Cell from, Cell to, ReadOnlySpan<Cell> labels, long line, Results results)
    {
        static string Text(Cell cell) => Encoding.UTF8.GetString(cell.Text);
        var own = labels.IsEmpty ? options : options with { Labels = [.. labels.ToArray().Select(Text)] };
        var answer = new Answer { From = from.Text, To = to.Text };
        Tally = Tally.Then(new(1, 0, 0));
        try
        {
            var route = engine.With(
                session =>
                {
                    long expanded = session.Expanded,
                        started = Stopwatch.GetTimestamp();
                    var found = session.Ask(Text(from), Text(to), ask, own);
                    Tally = Tally.Then(
                        new(0, Stopwatch.GetElapsedTime(started).TotalSeconds, session.Expanded - expanded)
                    );
                    return found;
                },
                SqlEngine.NeedsWeights(ask, own),
                cancellation
            );
            answer.Status = route == null ? Status.No : Status.Yes;
            answer.Cost = ask == SqlAsk.Reach ? null : route?.Cost;
            answer.Route = ask == SqlAsk.Route && route != null ? new NamedRoute(route) : null;
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.UnknownName)
        {
            answer.Status = Status.Unknown;
            results.UnknownRows++;
            if (results.Unknown.Count < Results.MostExplained)
                results.Unknown.Add(new(line, error.Message, () => error.Message));
        }

        results.LastStatus = answer.Status;
        printer.Print(results.Output, answer);
    }

    private sealed class NamedRoute(Route route) : RouteView
    {
        public override int Length => route.Nodes.Count;

        public override ReadOnlySpan<byte> Node(int i) => Encoding.UTF8.GetBytes(route.Nodes[i]);

        public override Leg Leg(int i) =>
            new(route.Edges[i].Weight, Encoding.UTF8.GetBytes(route.Edges[i].Label ?? ""));
    }
}
