using System.Text;
using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>The <c>edges</c> format: a table with an edge a row. A row with no target declares a node.</summary>
internal sealed class EdgeTable(ReadContext context, ColumnResolver columns, CommentPreamble preamble)
{
    public const string Name = "edges";

    public static readonly ColumnRole[] Roles =
    [
        ColumnRole.Source,
        ColumnRole.Target,
        ColumnRole.Weight,
        ColumnRole.Label,
        ColumnRole.ReverseCost,
    ];

    private readonly long _firstEdge = context.Draft.Edges.Count;

    public static void Read(ReadContext context) => Read(context, isOtherHeader: _ => false, takeOther: _ => false);

    /// <param name="context">The file.</param>
    /// <param name="isOtherHeader">Recognises the header of a table of another format.</param>
    /// <param name="takeOther">Reads or refuses such a table, and tells whether it has read this one.</param>
    public static void Read(ReadContext context, Func<string[], bool> isOtherHeader, Func<TableLayout, bool> takeOther)
    {
        var columns = new ColumnResolver(Roles, context.Options.Columns);
        var preamble = new CommentPreamble(context.Window);
        if (context.Input.Columns?.Layout == null && NetworkXEdgeList.TryRead(context, columns))
            return;
        bool IsHeader(string[] cells) => columns.IsHeader(cells) || columns.IsNamedBy(cells) || isOtherHeader(cells);
        var layout = HeaderGuess.Detect(context, IsHeader);
        if (!takeOther(layout))
            new EdgeTable(context, columns, preamble).Read(layout);
    }

    public static ColumnMap ByPosition(params ColumnRole[] leftToRight) => ColumnMap.ByPosition(Roles, leftToRight);

    private void Read(TableLayout layout)
    {
        RefuseNamedMatrix(layout);
        layout = WithCommentedHeader(CountLine.WithoutGivenCounts(layout));
        var counts = CountLine.Suspect(context, layout);
        if (counts is { IsNoRow: true })
            layout = counts.Skip(layout);
        context.Note(layout.Describe());
        var plan = EdgeColumns.Choose(context, columns, layout, preamble);
        context.Input.Columns?.Use(plan.Columns, plan.Map?[ColumnRole.Target] ?? ColumnResolver.Absent);
        var spaces = IdSpaces.Of(layout, plan.Map, preamble);

        // A count line, and an id that two spaces share, show only at the end, when a draft cannot take a node back.
        var draft = context.Draft;
        using var scratch = counts == null && spaces == null ? null : new GraphDraft { Undirected = draft.Undirected };
        using var table = new TableReader(context.Window, layout, context.Leniency);
        context.Draft = scratch ?? draft;
        var (map, rows) = EdgeRowReader.Read(context, table, plan);
        context.Draft.Nodes.Flush();
        context.Draft = draft;
        bool hadCounts = false;
        if (scratch != null)
        {
            hadCounts = counts?.Settle(scratch, table.RowsRead) ?? false;
            ScratchDraftMerger.Move(scratch, context, hadCounts ? counts : null, spaces);
        }

        if (preamble.IsUndirected)
        {
            draft.Edges.Mirror(_firstEdge);
            context.Note("undirected, as its first line says");
        }

        Report(table, map, rows);
        if (!hadCounts && counts is not { HasWarned: true })
            CheckFirstRow(layout, map);
        new EdgeListDoubts(context, table, map, hadCounts ? counts!.Without(rows) : rows).Check(preamble);
    }

    private void RefuseNamedMatrix(TableLayout layout)
    {
        List<SampleRow> rows = layout.HeaderRow is { } header ? [header, .. layout.Rows] : layout.Rows;
        if (context.Options.Format == null && !context.Picks.HasEnd && NumericFormatShapes.IsNamedSquare(rows))
        {
            const string Problem = "the rows are named as the columns are, so this could be a matrix.";
            throw context.Input.Error(rows[0].Line, $"{Problem} Give --format matrix or --format edges.");
        }
    }

    /// <summary>Takes the last comment for the header, where it says more than the places of the columns do.</summary>
    private TableLayout WithCommentedHeader(TableLayout layout)
    {
        if (layout.HasHeader || context.Options.Header != null || preamble.LastAsHeader(layout) is not { } header)
            return layout;
        if (!columns.IsHeader(header) && !columns.IsNamedBy(header))
            return layout;

        // A third column of an unknown heading stays what it is by its place, unless the heading speaks of a time.
        bool endsLead =
            header.Length <= 3 && ColumnRole.Source.IsKnownAs(header[0]) && ColumnRole.Target.IsKnownAs(header[1]);
        bool thirdTells =
            header is [_, _, var third] && (ColumnRole.Label.IsKnownAs(third) || HeadingWords.SpeaksOfTime(third));
        if (endsLead && !thirdTells && !columns.IsNamedBy(header))
            return layout;
        return layout with { Header = header, Width = header.Length };
    }

    private void Report(TableReader table, ColumnMap map, RowCounts rows)
    {
        var layout = table.Layout;
        if (map.Has(ColumnRole.Weight))
            context.NoteNegativeWeight(table.Weights.FirstNegative);
        for (int column = 0; column < layout.Widest; column++)
        {
            if (!map.Uses(column))
                PassOver(layout, map, column);
        }

        string commas = table.Weights.SawDecimalComma ? ", decimal commas" : "";
        context.Note(map.Describe(layout.Header) + commas);
        string declarations = rows.Lone > 0 ? $", {MessageText.Number(rows.Lone)} of them with no target" : "";
        context.Note(MessageText.Count(table.RowsRead, "row") + declarations);
    }

    private void PassOver(TableLayout layout, ColumnMap map, int column)
    {
        // Advice needs only a few, and a table may have thousands.
        const int MostColumns = 100;
        string? heading = layout.Header.ElementAtOrDefault(column);
        bool isKey = heading != null && Headings.IsOfRowKey(heading);
        if (column >= MostColumns || isKey || layout.IsEmpty(column))
            return;
        bool isPickable = heading != null && !heading.Contains(',') && !int.TryParse(heading, out _);
        bool lacksWeight = !map.Has(ColumnRole.Weight) && !context.Picks.HasNoWeight;
        bool asWeight = lacksWeight && layout.HoldsNumbers(column);
        if (asWeight || !map.Has(ColumnRole.Label))
            context.PassOver(isPickable ? heading! : $"{column + 1}", asWeight);
    }

    private void CheckFirstRow(TableLayout layout, ColumnMap map)
    {
        var edges = context.Draft.Edges;
        long Mentions(int node)
        {
            // Doubts ask only whether a node is mentioned never, once or more. A mirrored file says all twice.
            long end = preamble.IsUndirected ? (_firstEdge + edges.Count) / 2 : edges.Count;
            return ScratchDraftMerger.CountMentions(edges, _firstEdge, end, node, enough: 2);
        }

        int[] ends = [map[ColumnRole.Source], map[ColumnRole.Target]];
        var doubts = new FirstRowDoubts(context, layout, ends, Mentions);
        bool isEdgeAfterAll = layout.Header.Length == ends.Length && doubts.GuessIsDisproved;
        doubts.Check();
        if (!isEdgeAfterAll)
            return;
        byte[][] names = [.. ends.Select(column => Encoding.UTF8.GetBytes(layout.Header[column]))];
        context.Draft.AddEdge(names[0], names[1]);
        context.Note("the first row is an edge after all");
    }
}
