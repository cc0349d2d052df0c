using System.Text;
using FastReach.Import.Parquet;
using FastReach.Import.Parquet.Edges;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>Reads the rows of an edge table into a draft.</summary>
internal static class EdgeRowReader
{
    public const string LacksSource = "the row has no source. Fill it in, or remove the row.";

    private const int Absent = ColumnResolver.Absent;

    /// <summary>
    /// After so many rows, and so many after each odd one, <see cref="ParallelEdgeReader"/> is worth starting.
    /// </summary>
    private const int RowsOneByOne = 1024;

    /// <summary>Returns the columns, which the plan may have left open, and the shapes of the rows.</summary>
    public static (ColumnMap Map, RowCounts Rows) Read(ReadContext context, TableReader table, EdgeTablePlan plan)
    {
        if (plan.Map is not { } map)
            return ThreeColumnGuess.Read(context, table);
        if (context.Input.Columns is ParquetTable parquet && ParquetEdgeReader.CanRead(parquet, plan))
            return (map, ParquetEdgeReader.Read(context, parquet, table, map));
        return (map, ReadRows(context, table, plan, map));
    }

    public static FastReachException NoSource(TableReader table) => table.Error(LacksSource);

    /// <summary>Refuses a row with no target that looks like an edge that was written with other white space.</summary>
    public static void CheckDeclaration(ReadContext context, TableReader table)
    {
        if (
            table.Count == 1
            && table.Unsplit.Count < TableSample.MostRows
            && table[0].ContainsAny(Separators.Candidates)
        )
            table.Unsplit.Add((table.Line, Encoding.UTF8.GetString(table[0])));
        bool tabIsGuessed =
            table.Layout is { HasHeader: false, Separator: (byte)'\t' }
            && context.Options.Separator == null
            && !context.Picks.HasEnd;
        if (tabIsGuessed && LooksLikeEdge(table))
        {
            throw table.Error(
                "the row could be a node with no target, or an edge with other white space than a single tab. "
                    + "Give --separator tab or --separator space."
            );
        }
    }

    /// <summary>Whether a row has two tabs before a name, or a space where no sampled edge has one.</summary>
    private static bool LooksLikeEdge(TableReader table)
    {
        if (table.Count > 1)
            return table[1].IsEmpty && !NumberParser.TryReal(table[2], out _);
        if (table.Width != 1 || !table[0].Contains((byte)' '))
            return false;
        bool hasEdges = table.Layout.Rows.Exists(row => row.Width > 1);
        bool HasSpace(SampleRow row) => row.Width > 1 && row.Cells.Any(cell => cell.Contains(' '));
        return hasEdges && !table.Layout.Rows.Exists(HasSpace);
    }

    private static RowCounts ReadRows(ReadContext context, TableReader table, EdgeTablePlan plan, ColumnMap map)
    {
        var draft = context.Draft;
        int width = plan.Width;
        int source = map[ColumnRole.Source];
        int target = map[ColumnRole.Target];
        int weight = map[ColumnRole.Weight];
        int label = map[ColumnRole.Label];
        int reverse = map[ColumnRole.ReverseCost];
        int direction = plan.Direction;
        long lone = 0;
        long pairs = 0;
        long closed = 0;
        long undirected = 0;
        using var plain =
            direction == Absent && reverse == Absent ? new ParallelEdgeReader(context, table, map, width) : null;
        long rowsOneByOne = 0;
        bool Next()
        {
            rowsOneByOne++;
            if (plain != null && rowsOneByOne % RowsOneByOne == 0)
                table.Lend(plain.Read);
            return table.Next();
        }

        while (Next())
        {
            table.RequireAtMost(width);
            var from = table.Name(source);
            var to = table.Name(target);
            if (from.IsEmpty || to.IsEmpty)
            {
                Declare(context, table, to.IsEmpty && from.IsEmpty ? table.Name(plan.NodeId) : from);
                lone++;
                continue;
            }

            pairs += table.Width == 2 ? 1 : 0;
            double cost = weight == Absent ? 1 : table.Weight(weight, mayBeNegative: reverse != Absent);
            int kind = label == Absent ? 0 : draft.Label(table.Name(label));
            if (cost >= 0)
                draft.AddEdge(from, to, cost, kind);
            if (direction != Absent && cost >= 0 && IsUndirected(context, table, plan, label))
            {
                draft.AddEdge(to, from, cost, kind);
                undirected++;
            }

            if (reverse == Absent)
                continue;

            // pgRouting's rule: a negative cost means that there is no edge that way.
            double back = table[reverse].IsEmpty ? -1 : table.Weight(reverse, mayBeNegative: true);
            if (back >= 0)
                draft.AddEdge(to, from, back, kind);
            closed += (cost < 0 ? 1 : 0) + (back < 0 ? 1 : 0);
            if (cost < 0 && back < 0)
            {
                draft.Nodes.Intern(from);
                draft.Nodes.Intern(to);
            }
        }

        pairs += plain?.Pairs ?? 0;
        context.Note("skipped", closed, "direction", " with a negative or missing cost");
        context.Note("read", undirected, "undirected edge", " both ways");
        return new(lone, pairs, Triples: table.RowsRead - lone - pairs);
    }

    private static void Declare(ReadContext context, TableReader table, ReadOnlySpan<byte> node)
    {
        if (node.IsEmpty)
            throw NoSource(table);
        CheckDeclaration(context, table);
        context.Draft.Nodes.Intern(node);
    }

    private static bool IsUndirected(ReadContext context, TableReader table, EdgeTablePlan plan, int label)
    {
        var cell = table[plan.Direction];
        bool saysSo = false;
        foreach (string word in plan.BothWays)
            saysSo |= Ascii.EqualsIgnoreCase(cell, word);
        if (!saysSo || plan.Direction != label || context.Draft.Undirected)
            return saysSo;

        // The other rows have labels in this column.
        throw table.Error(
            $"the type {MessageText.Quote(cell)} could be a direction, as Gephi writes it, or a label. "
                + "Give --columns label= if it is a direction, or --columns label=type."
        );
    }
}
