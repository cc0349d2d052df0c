using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>How to read the rows of an edge table.</summary>
/// <param name="Map">The columns; null for three columns that only the whole file tells apart.</param>
/// <param name="Width">The most cells that a row may have.</param>
internal sealed record EdgePlan(ColumnMap? Map, int Width)
{
    /// <summary>The column in which an edge may say that it runs both ways.</summary>
    public int Direction { get; init; } = Columns.Absent;

    /// <summary>The column of the id in a row that is a node and no edge, as Neo4j's exports have.</summary>
    public int NodeId { get; init; } = Columns.Absent;
}

/// <summary>Decides which column of an edge table holds what, or stops where there are two readings.</summary>
internal sealed class EdgeColumns(Reading reading, Columns columns, TableLayout layout)
{
    private const int Absent = Columns.Absent;
    private const int AnyWidth = int.MaxValue;

    private readonly string[] _header = layout.Header;

    public static EdgePlan Choose(Reading reading, Columns columns, TableLayout layout, Preamble preamble)
    {
        // pgRouting's costs also say which edges exist, so they are read even where no weights are wanted.
        if (reading.Picks.HasNoWeight && layout.Header.Any(Role.ReverseCost.IsKnownAs))
            columns = new(EdgeTable.Roles, reading.Picks.WithoutNoWeight);
        var chooser = new EdgeColumns(reading, columns, layout);
        var plan = layout.HasHeader ? chooser.UnderHeader() : chooser.WithoutHeader(preamble);
        if (plan.Map != null && (layout.HasHeader || columns.HasPicks))
            layout.RequireColumns(plan.Map, reading.Input);
        return plan;
    }

    private EdgePlan UnderHeader()
    {
        int direction = FindDirection();
        string[] headings = [.. _header];
        if (direction != Absent && layout.Column(direction).All(EdgeRowReader.IsDirection))
            headings[direction] = "";
        var map = columns.Map(headings, reading.Input.Error);
        if (map.MissingRole == null && !reading.Picks.HasEnd)
            RequireClearDirection(map);
        if (map.MissingRole != null)
        {
            RequireBothEndsOrNeither();
            if (IsOnlySkipped(map))
                return ByPosition();
            map = WithUnknownEnds(map);
        }

        int width = layout.Width;
        if (reading.Picks.HasEnd && layout.Rows.Count > 1 && layout.Rows.All(row => row.Width == layout.Widest))
            width = layout.Widest;
        return new(map, width) { Direction = direction, NodeId = Array.IndexOf(_header, "_id") };
    }

    private EdgePlan WithoutHeader(Preamble preamble)
    {
        var map = columns.Map(header: [], reading.Input.Error);
        if (map.MissingRole == null)
            return new(map, AnyWidth);
        RequireBothEndsOrNeither();
        if (preamble.KonectKind != null && !map.Has(Role.Label))
        {
            // KONECT's columns are source, target, weight and time.
            bool hasWeights = layout.Widest > 2 && columns.PickOf(Role.Weight) == null;
            map = WithFirstFreeEnds(map);
            return new(hasWeights ? map.With(Role.Weight, 2) : map, AnyWidth);
        }

        if (map.Rightmost != Absent || (columns.HasPicks && layout.Widest > 3))
            return new(WithFirstFreeEnds(map), AnyWidth);
        return ByPosition();
    }

    private void RequireBothEndsOrNeither()
    {
        if (reading.Picks.HasEnd)
            throw reading.Input.Error("--columns must give the source and the target, since no header names them.");
    }

    /// <summary>Whether <c>--header</c> stands for a row that says nothing, above at most three columns.</summary>
    private bool IsOnlySkipped(ColumnMap map)
    {
        bool namesRole = map.Has(Role.Weight) || map.Has(Role.Label);
        bool isNumbered = Headings.IsOfRowNumbers(_header[0]);
        return reading.Options.Header == true && layout.Widest <= 3 && !namesRole && !isNumbered;
    }

    /// <summary>
    /// The column in which an edge could say that it is undirected, unless that is picked for a label.
    /// </summary>
    private int FindDirection()
    {
        bool Suits(int column) =>
            Headings.Plain(_header[column]) switch
            {
                "type" or "edgetype" => !IsPicked(column),
                "directed" or "direction" => !IsPicked(column) && layout.Column(column).All(EdgeRowReader.IsDirection),
                _ => false,
            };
        int[] suiting = [.. Enumerable.Range(0, _header.Length).Where(Suits)];
        return suiting
            .OrderByDescending(column => layout.Column(column).All(EdgeRowReader.IsDirection))
            .FirstOrDefault(Absent);
    }

    private bool IsPicked(int column) =>
        EdgeTable.Roles.Any(role =>
            columns.PickOf(role) is { } pick && (pick == $"{column + 1}" || columns.MaySuit(role, _header[column]))
        );

    private void RequireClearDirection(ColumnMap map)
    {
        // A triple runs from head to tail, and an arc from tail to head; child and parent are used both ways too.
        int source = map[Role.Source];
        int target = map[Role.Target];
        if (source > target && Role.Source.RanksLast(_header[source]))
        {
            throw reading.Input.Error(
                $"the edges could run either way between {Wording.Quote(_header[target])} "
                    + $"and {Wording.Quote(_header[source])}. Give {Pick(source, target)}, or {Pick(target, source)}."
            );
        }
    }

    /// <summary>Finds the ends where no pair of known headings names them.</summary>
    private ColumnMap WithUnknownEnds(ColumnMap known)
    {
        var map = known.With(Role.Source, Absent).With(Role.Target, Absent);
        int[] free =
        [
            .. Enumerable
                .Range(0, _header.Length)
                .Where(column => !map.Uses(column) && !Headings.IsOfRowNumbers(_header[column])),
        ];
        int[] sources = Array.FindAll(free, column => HeadingWords.SpeaksOfSource(_header[column]));
        int[] targets = Array.FindAll(free, column => HeadingWords.SpeaksOfTarget(_header[column]));
        if (sources is [var source] && targets is [var target] && source != target && !AreTimes(source, target))
            return map.With(Role.Source, source).With(Role.Target, target);
        if (free is not [var first, var second, ..])
            return WithoutFreeEnds();

        int knownSource = sources.FirstOrDefault(known[Role.Source]);
        int knownTarget = targets.FirstOrDefault(known[Role.Target]);
        bool isAgainstOrder =
            knownSource != first && knownTarget != second && (knownSource == second || knownTarget == first);
        if (free.Length > 2)
            RequireEndsFirst(
                free,
                endsMayLieBeyond: isAgainstOrder
                    || Math.Max(knownSource, knownTarget) > second
                        && !HeadingWords.SpeaksOfTime(_header[Math.Max(knownSource, knownTarget)])
            );
        else if (isAgainstOrder)
            WarnOfOrder(first, second, "but could run the other way", $"or {Pick(second, first)}");
        map = map.With(Role.Source, first).With(Role.Target, second);

        // Headings that only count the columns say as much as none.
        bool onlyCount = HeadingWords.AreDefaults([.. free.Select(column => _header[column])]);
        if (!onlyCount || free is not [_, _, var third] || columns.HasPicks)
            return map;
        return map.With(layout.HoldsNumbers(third) ? Role.Weight : Role.Label, third);
    }

    private bool AreTimes(int first, int second) =>
        ColumnEvidence.HoldsTimes(layout, first) && ColumnEvidence.HoldsTimes(layout, second);

    /// <summary>A table of nodes, such as id and label, has no two columns left for an edge's ends.</summary>
    private ColumnMap WithoutFreeEnds()
    {
        if (_header.Length != 2)
            throw NoEnds();
        WarnOfOrder(0, 1, "but the table could describe nodes", "if it holds edges");
        return EdgeTable.ByPosition(Role.Source, Role.Target);
    }

    private void WarnOfOrder(int source, int target, string doubt, string otherwise) =>
        reading.Warn(
            $"the edges are read from {Wording.Quote(_header[source])} to {Wording.Quote(_header[target])}, "
                + $"{doubt}. Give {Pick(source, target)} {otherwise}."
        );

    /// <summary>Stops where the first two of several columns are not plainly the ends of edges.</summary>
    private void RequireEndsFirst(int[] free, bool endsMayLieBeyond)
    {
        const int MostCompared = 8;
        int first = free[0];
        int second = free[1];
        bool isKey =
            Headings.IsOfRowKey(_header[first]) && layout.Column(first).Distinct().Count() == layout.Rows.Count;
        bool hasTime = new[] { first, second }.Any(column =>
            HeadingWords.SpeaksOfTime(_header[column]) || ColumnEvidence.HoldsTimes(layout, column)
        );
        if (endsMayLieBeyond || isKey || hasTime)
            throw NoEnds();
        if (ColumnEvidence.ShareNames(layout, first, second))
            return;

        // Small numbers recur by chance, so among numbers only a column that counts the rows tells.
        int[] others = [.. free.Skip(2).Take(MostCompared)];
        bool Shares(int column) =>
            ColumnEvidence.ShareNames(layout, first, column) || ColumnEvidence.ShareNames(layout, second, column);
        bool isNumbered = ColumnEvidence.CountsRows(layout, first);
        if (others.Any(column => Shares(column) && (isNumbered || !layout.HoldsNumbers(column))))
            throw NoEnds();
        if (reading.Options.Format == null && others.Any(column => ColumnEvidence.HoldsTimes(layout, column)))
        {
            throw reading.Input.Error(
                $"this could be an edge list with times, or an event log. Give {Pick(first, second)}, "
                    + $"or --columns path={first + 1},node={second + 1}."
            );
        }
    }

    private FastReachException NoEnds()
    {
        const int MostListed = 20;
        string headings = string.Join(", ", _header.Take(MostListed).Select(heading => Wording.Quote(heading)));
        return reading.Input.Error(
            $"the headings do not tell which columns are the source and the target: {headings}. "
                + "Pick them with --columns source=...,target=..."
        );
    }

    private string Pick(int source, int target)
    {
        string[] others = reading.Options.Columns == null ? [] : [reading.Options.Columns];
        return Wording.Option(
            "--columns",
            string.Join(',', [$"source={source + 1}", $"target={target + 1}", .. others])
        );
    }

    private static ColumnMap WithFirstFreeEnds(ColumnMap map)
    {
        int[] free = [.. Enumerable.Range(0, EdgeTable.Roles.Length).Where(column => !map.Uses(column))];
        return map.With(Role.Source, free[0]).With(Role.Target, free[1]);
    }

    /// <summary>The plan of a table of two or three columns that nothing names.</summary>
    private EdgePlan ByPosition()
    {
        var first = layout.Rows.Find(row => row.Cells.Length > 1);
        if (first is { Cells.Length: > 3 })
            throw TooWide(first);
        if (first == null || Math.Max(first.Width, layout.Width) < 3)
            return new(EdgeTable.ByPosition(Role.Source, Role.Target), Width: 2);
        if (!layout.HasHeader && reading.Options.Header == null && HasWordAboveNumbers() && !reading.Picks.HasNoWeight)
        {
            throw reading.Input.Error(
                first.Line,
                $"{Wording.Quote(first.Cells[2])} stands above numbers, so this could be a header with unknown names "
                    + "or a bad weight. Give --header, or mend the weight."
            );
        }

        return new(IsPlainlyWeighted() ? EdgeTable.ByPosition(Role.Source, Role.Target, Role.Weight) : null, Width: 3);
    }

    private FastReachException TooWide(SampleRow first)
    {
        string cure = Cures.ForRaggedRows;
        if (NumberShapes.IsSquare(layout.Rows))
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
        return reading.Input.Error(first.Line, $"{problem} {cure}");
    }

    /// <summary>Whether the third column holds a number in every row but the first.</summary>
    private bool HasWordAboveNumbers()
    {
        var full = layout.Rows.FindAll(row => row.Cells.Length == 3);
        if (full.Count < 2 || full[0] != layout.Rows[0])
            return false;
        return !Numbers.IsNumber(full[0].Cells[2]) && full.Skip(1).All(row => Numbers.IsNumber(row.Cells[2]));
    }

    /// <summary>
    /// Whether the first rows already show a numeric third column, and a second that cannot be the label of a triple.
    /// </summary>
    private bool IsPlainlyWeighted()
    {
        var thirds = layout.Column(2);
        if (thirds.Count == 0 || !thirds.All(Numbers.IsNumber))
            return false;
        return layout.Column(1).All(Numbers.IsNumber) || ColumnEvidence.ShareNames(layout, 0, 1);
    }
}
