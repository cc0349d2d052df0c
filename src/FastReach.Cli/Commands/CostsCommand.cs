using System.CommandLine;
using System.Diagnostics;
using FastReach.Arrays;
using FastReach.Cli.Batches;
using FastReach.Cli.Output;
using FastReach.Import.Text;
using FastReach.Queries;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

/// <summary><c>costs</c>. It answers and prints a band of rows at a time, so that a table of any size fits.</summary>
internal sealed unsafe class CostsCommand : ListCommand
{
    /// <summary>The cells of a band, unless that leaves a thread without a row.</summary>
    private const int BandCells = 1 << 21;

    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<int?> _nearest;

    public CostsCommand(Terminal terminal)
        : base(
            terminal,
            "costs",
            "Show a distance matrix: the least cost from each source to each target.",
            "costs roads.frx --from depots.txt --to customers.txt",
            "costs roads.frx --from homes.txt --to clinics.txt --nearest 3"
        )
    {
        _from = Flag<string>("--from", "FILE", "The sources, a name a line. - is standard input.");
        _to = Flag<string>("--to", "FILE", "The targets, a name a line.");
        _from.Required = true;
        _to.Required = true;
        _nearest = Flag<int?>("--nearest", "K", "Only each source's K cheapest targets, cheapest first.");
        AddListFlags(DistanceMatrixQuestion.Family, takesHops: true, isTable: true);
    }

    protected override bool IsWorthIndexing => true;

    protected override bool UsesWeights(ParseResult parsed) => true;

    protected override bool UsesThreads(ParseResult parsed) => true;

    protected override void Check(ParseResult parsed)
    {
        string[] files = [GraphPath(parsed), parsed.GetRequiredValue(_from), parsed.GetRequiredValue(_to)];
        if (files.Count(InputFile.StandardInput) > 1)
            throw Misuse(parsed, "Standard input can hold only one of the graph, --from and --to.");
        DistanceMatrixQuestion.CheckNearest(parsed.GetValue(_nearest) ?? 1);
    }

    protected override int Answer(ListCommandRun run)
    {
        var (parsed, context, _, listing) = run;
        using var arena = new Arena();
        var sources = new NodeFile(parsed.GetRequiredValue(_from), run.Graph, run.Glob, Terminal, arena);
        var targets = new NodeFile(parsed.GetRequiredValue(_to), run.Graph, run.Glob, Terminal, arena);
        run.Tally = parsed.GetValue(_nearest) is { } count
            ? ListNearest(context, sources, targets, count, listing, arena)
            : ListTable(context, sources, targets, listing, arena);
        return sources.HasUnknown || targets.HasUnknown ? ExitStatus.Error : ExitStatus.Done;
    }

    private static void PrintHeading(ListPrinter listing, NodeFile targets)
    {
        listing.Text(key: default, text: default);
        for (int column = 0; column < targets.Count; column++)
            listing.Text(key: default, targets.NameOf(column));
        listing.EndRecord();
    }

    /// <summary>The costs are those of the known targets, and there are none for an unknown source.</summary>
    private static void PrintRow(ListPrinter listing, ReadOnlySpan<byte> source, NodeFile targets, double* costs)
    {
        if (listing.HasFields)
            listing.Text("from"u8, source).OpenList("costs"u8);
        for (int column = 0; column < targets.Count; column++)
        {
            bool isKnown = costs != null && targets.PlaceOf(column) >= 0;
            double cost = isKnown ? costs[targets.PlaceOf(column)] : double.PositiveInfinity;
            if (listing.HasFields)
                listing.Number(key: default, cost);
            else
                PrintPair(listing, source, targets.NameOf(column), isKnown ? cost : null);
        }

        if (listing.HasFields)
            listing.CloseList().EndRecord();
    }

    /// <summary>Prints a cell as <c>shortest --cost-only</c> does. It has no cost if a name is unknown.</summary>
    private static void PrintPair(ListPrinter listing, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, double? cost)
    {
        var status = cost switch
        {
            null => Status.Unknown,
            double.PositiveInfinity => Status.No,
            _ => Status.Yes,
        };
        listing.Printer.Print(
            listing.Output,
            new()
            {
                From = from,
                To = to,
                Status = status,
                Cost = status == Status.Yes ? cost : null,
            }
        );
        listing.FlushIfLarge();
    }

    private static int BandRows(ParallelQueryContext context, int width) =>
        Math.Max(context.Threads, BandCells / Math.Max(1, width));

    private static QueryStatistics ListTable(
        ParallelQueryContext context,
        NodeFile sources,
        NodeFile targets,
        ListPrinter listing,
        Arena arena
    )
    {
        int width = targets.Known.Count;
        int bandRows = Math.Min(sources.Known.Count, BandRows(context, width));

        // One cell more keeps the rows from being null when no target is known.
        var cells = arena.New<double>(((long)bandRows * width) + 1);
        long started = Stopwatch.GetTimestamp();
        using var table = new DistanceMatrixQuestion(context, sources.Known.Count, targets.Known.Span);
        var tally = QueryStatistics.Since(started, (long)sources.Count * targets.Count, visited: 0);
        if (listing.Printer is TsvPrinter)
            PrintHeading(listing, targets);
        for (int row = 0; row < sources.Count; row++)
        {
            int place = sources.PlaceOf(row);
            if (place >= 0 && place % bandRows == 0)
            {
                started = Stopwatch.GetTimestamp();
                table.Fill(sources.Known.Slice(place, Math.Min(bandRows, sources.Known.Count - place)), cells.Start);
                tally = tally.Then(QueryStatistics.Since(started, queries: 0, visited: 0));
            }

            PrintRow(
                listing,
                sources.NameOf(row),
                targets,
                place < 0 ? null : cells.Start + ((long)(place % bandRows) * width)
            );
        }

        return tally with
        {
            Visited = table.Visited,
        };
    }

    private static QueryStatistics ListNearest(
        ParallelQueryContext context,
        NodeFile sources,
        NodeFile targets,
        int count,
        ListPrinter listing,
        Arena arena
    )
    {
        var names = context.Session.Graph.Nodes;
        int[] distinct = DistanceMatrixQuestion.WithoutRepeats(targets.Known.Span);
        int width = Math.Clamp(distinct.Length, 1, count);
        int bandRows = Math.Min(sources.Known.Count, BandRows(context, width));
        var cells = arena.New<NodeCost>((long)bandRows * width);
        long started = Stopwatch.GetTimestamp();
        using var table = new DistanceMatrixQuestion(context, sources.Known.Count, distinct);
        var tally = QueryStatistics.Since(started, sources.Count, visited: 0);
        for (int first = 0; first < sources.Known.Count; first += bandRows)
        {
            var band = sources.Known.Slice(first, Math.Min(bandRows, sources.Known.Count - first));
            started = Stopwatch.GetTimestamp();
            table.FillNearest(band, width, cells.Start);
            tally = tally.Then(QueryStatistics.Since(started, queries: 0, visited: 0));
            for (long row = 0; row < band.Length; row++)
            {
                foreach (var (target, cost) in DistanceMatrixQuestion.Reached(cells.Slice(row * width, width).Span))
                {
                    if (listing.HasFields)
                        listing
                            .Text("from"u8, names[band[row]])
                            .Text("to"u8, names[target])
                            .Number("cost"u8, cost)
                            .EndRecord();
                    else
                        PrintPair(listing, names[band[row]], names[target], cost);
                }
            }
        }

        return tally with
        {
            Visited = table.Visited,
        };
    }
}
