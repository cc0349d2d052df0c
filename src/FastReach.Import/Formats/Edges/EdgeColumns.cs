using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>Decides which column of an edge table holds what, or stops where there are two readings.</summary>
internal sealed class EdgeColumns(ReadContext context, ColumnResolver columns, TableLayout layout)
{
    private const int Absent = ColumnResolver.Absent;
    private const int AnyWidth = int.MaxValue;

    private readonly string[] _header = layout.Header;

    public static EdgeTablePlan Choose(
        ReadContext context,
        ColumnResolver columns,
        TableLayout layout,
        CommentPreamble preamble
    )
    {
        // pgRouting's costs also say which edges exist, so they are read even where no weights are wanted.
        if (context.Picks.HasNoWeight && layout.Header.Any(ColumnRole.ReverseCost.IsKnownAs))
            columns = new(EdgeTable.Roles, context.Picks.WithoutNoWeight);
        var chooser = new EdgeColumns(context, columns, layout);
        var plan = layout.HasHeader ? chooser.UnderHeader() : chooser.WithoutHeader(preamble);
        if (plan.Map != null && (layout.HasHeader || columns.HasPicks))
            layout.RequireColumns(plan.Map, context.Input);
        return plan;
    }

    private EdgeTablePlan UnderHeader()
    {
        int direction = FindDirection();
        string[] headings = [.. _header];
        var words = direction == Absent ? null : DirectionColumn.Of(layout, direction);
        if (words != null)
            headings[direction] = "";
        var map = columns.Map(headings, context.Input.Error);
        if (map.MissingRole == null && !context.Picks.HasEnd)
            RequireClearDirection(map);
        if (map.MissingRole != null)
        {
            RequireBothEndsOrNeither();
            if (IsOnlySkipped(map))
                return ByPosition();
            map = new EndColumnGuess(context, layout).Complete(map);
        }

        int width = layout.Width;
        if (context.Picks.HasEnd && layout.Rows.Count > 1 && layout.Rows.All(row => row.Width == layout.Widest))
            width = layout.Widest;
        return new(map, width)
        {
            Direction = direction,
            BothWays = (words ?? DirectionColumn.AmongLabels).BothWays,
            NodeId = Array.IndexOf(_header, "_id"),
        };
    }

    private EdgeTablePlan WithoutHeader(CommentPreamble preamble)
    {
        var map = columns.Map(header: [], context.Input.Error);
        if (map.MissingRole == null)
            return new(map, AnyWidth);
        RequireBothEndsOrNeither();
        if (preamble.KonectKind != null && !map.Has(ColumnRole.Label))
        {
            // KONECT's columns are source, target, weight and time.
            bool hasWeights = layout.Widest > 2 && columns.PickOf(ColumnRole.Weight) == null;
            map = WithFirstFreeEnds(map);
            return new(hasWeights ? map.With(ColumnRole.Weight, 2) : map, AnyWidth);
        }

        if (map.Rightmost != Absent || (columns.HasPicks && layout.Widest > 3))
            return new(WithFirstFreeEnds(map), AnyWidth);
        return ByPosition();
    }

    private void RequireBothEndsOrNeither()
    {
        if (context.Picks.HasEnd)
            throw context.Input.Error("--columns must give the source and the target, since no header names them.");
    }

    /// <summary>Whether <c>--header</c> stands for a row that says nothing, above at most three columns.</summary>
    private bool IsOnlySkipped(ColumnMap map)
    {
        bool namesRole = map.Has(ColumnRole.Weight) || map.Has(ColumnRole.Label);
        bool isNumbered = Headings.IsOfRowNumbers(_header[0]);
        return context.Options.Header == true && layout.Widest <= 3 && !namesRole && !isNumbered;
    }

    /// <summary>
    /// The column in which an edge could say that it is undirected, unless that is picked for a label.
    /// </summary>
    private int FindDirection()
    {
        var free = Enumerable.Range(0, _header.Length).Where(column => !IsPicked(column)).ToList();
        bool IsType(int column) => Headings.Plain(_header[column]) is "type" or "edgetype";
        bool HoldsDirections(int column) => DirectionColumn.Of(layout, column) != null;
        return free.Where(HoldsDirections).Concat(free.Where(IsType)).FirstOrDefault(Absent);
    }

    private bool IsPicked(int column) =>
        EdgeTable.Roles.Any(role => columns.PickOf(role) != null && columns.Suits(role, column, _header[column]));

    private void RequireClearDirection(ColumnMap map)
    {
        // A triple runs from head to tail, and an arc from tail to head; child and parent are used both ways too.
        int source = map[ColumnRole.Source];
        int target = map[ColumnRole.Target];
        if (source > target && ColumnRole.Source.RanksLast(_header[source]))
        {
            string ends = $"{MessageText.Quote(_header[target])} and {MessageText.Quote(_header[source])}";
            string options =
                $"{EndColumnGuess.Pick(context, source, target)}, or {EndColumnGuess.Pick(context, target, source)}";
            throw context.Input.Error($"the edges could run either way between {ends}. Give {options}.");
        }
    }

    private static ColumnMap WithFirstFreeEnds(ColumnMap map)
    {
        int[] free = [.. Enumerable.Range(0, EdgeTable.Roles.Length).Where(column => !map.Uses(column))];
        return map.With(ColumnRole.Source, free[0]).With(ColumnRole.Target, free[1]);
    }

    /// <summary>The plan of a table of two or three columns that nothing names.</summary>
    private EdgeTablePlan ByPosition()
    {
        var first = layout.Rows.Find(row => row.Cells.Length > 1);
        if (first is { Cells.Length: > 3 })
            throw TooWide(first);
        if (first == null || Math.Max(first.Width, layout.Width) < 3)
            return new(EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Target), Width: 2);
        if (!layout.HasHeader && context.Options.Header == null && HasWordAboveNumbers() && !context.Picks.HasNoWeight)
        {
            throw context.Input.Error(
                first.Line,
                $"{MessageText.Quote(first.Cells[2])} stands above numbers, so this could be a header "
                    + "with unknown names or a bad weight. Give --header, or mend the weight."
            );
        }

        return new(
            IsPlainlyWeighted() ? EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Target, ColumnRole.Weight) : null,
            Width: 3
        );
    }

    private FastReachException TooWide(SampleRow first)
    {
        string cure = TableAdvice.ForRaggedRows;
        if (NumericFormatShapes.IsSquare(layout.Rows))
        {
            cure = "Give --format matrix if it is a matrix, or else pick them with --columns source=...,target=...";
        }
        else if (layout.Rows.Count > 1 && layout.Rows.All(row => row.Width == first.Width))
        {
            cure =
                "Pick them by their positions with --columns source=...,target=..., or give --format paths if each "
                + "line is a path, or --format adjacency if it is a node and its targets.";
        }

        string problem = $"the row has {first.Cells.Length} cells, and no header names a source and a target.";
        return context.Input.Error(first.Line, $"{problem} {cure}");
    }

    /// <summary>Whether the third column holds a number in every row but the first.</summary>
    private bool HasWordAboveNumbers()
    {
        var full = layout.Rows.FindAll(row => row.Cells.Length == 3);
        if (full.Count < 2 || full[0] != layout.Rows[0])
            return false;
        return !NumberParser.IsNumber(full[0].Cells[2]) && full.Skip(1).All(row => NumberParser.IsNumber(row.Cells[2]));
    }

    /// <summary>
    /// Whether the first rows already show a numeric third column, and a second that cannot be the label of a triple.
    /// </summary>
    private bool IsPlainlyWeighted()
    {
        var thirds = layout.Column(2);
        if (thirds.Count == 0 || !thirds.All(NumberParser.IsNumber))
            return false;
        return layout.Column(1).All(NumberParser.IsNumber) || ColumnEvidence.ShareNames(layout, 0, 1);
    }
}
