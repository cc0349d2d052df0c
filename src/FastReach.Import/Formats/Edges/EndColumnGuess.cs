using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// Finds the source and the target under a header in which no pair of known headings names them: the two columns whose
/// words speak of ends, or else the first two, unless something speaks against those.
/// </summary>
internal sealed class EndColumnGuess(ReadContext context, TableLayout layout)
{
    private readonly string[] _header = layout.Header;

    /// <summary>The option that picks two columns as the ends, beside what was picked already.</summary>
    public static string Pick(ReadContext context, int source, int target)
    {
        string ends = $"source={source + 1},target={target + 1}";
        return MessageText.Option("--columns", context.Options.Columns is { } given ? $"{ends},{given}" : ends);
    }

    /// <summary>Completes a map that has the other roles.</summary>
    public ColumnMap Complete(ColumnMap known)
    {
        var map = known.With(ColumnRole.Source, ColumnResolver.Absent).With(ColumnRole.Target, ColumnResolver.Absent);
        bool IsFree(int column) => !map.Uses(column) && !Headings.IsOfRowNumbers(_header[column]);
        int[] free = [.. Enumerable.Range(0, _header.Length).Where(IsFree)];
        if (free.Length < 2)
            return OfNodeTable();
        var (source, target) = Choose(free, known);
        map = map.With(ColumnRole.Source, source).With(ColumnRole.Target, target);

        // Headings that only count the columns say as much as none.
        bool onlyCount = HeadingWords.AreDefaults([.. free.Select(column => _header[column])]);
        if (!onlyCount || free is not [_, _, var third] || context.Options.Columns != null)
            return map;
        return map.With(layout.HoldsNumbers(third) ? ColumnRole.Weight : ColumnRole.Label, third);
    }

    private (int Source, int Target) Choose(int[] free, ColumnMap known)
    {
        int[] sources = ColumnsOfEnd(free, HeadingWords.SpeaksOfSource, known[ColumnRole.Source]);
        int[] targets = ColumnsOfEnd(free, HeadingWords.SpeaksOfTarget, known[ColumnRole.Target]);
        if (sources is [var source] && targets is [var target] && source != target)
        {
            // Whether an edge leads from the producer or to it is a matter of view, so only plain words turn it around.
            bool arePlain = HeadingWords.IsPlainEnd(_header[source]) && HeadingWords.IsPlainEnd(_header[target]);
            if (source < target || arePlain)
                return (source, target);
        }

        int first = free[0];
        int second = free[1];
        bool endsAreFirst = sources.Contains(first) && targets.Contains(second);
        bool startsRight = sources.Contains(first) || targets.Contains(second);
        bool isReversed = !startsRight && (targets.Contains(first) || sources.Contains(second));
        if (free.Length == 2)
        {
            if (isReversed)
                Warn(first, second, "but could run the other way", $"or {Pick(context, second, first)}");
            return (first, second);
        }

        bool endLiesBeyond = !endsAreFirst && sources.Concat(targets).Any(column => column > second);
        if (isReversed || endLiesBeyond)
            throw NoEnds();
        RequireNoBetterPair(first, second, others: free[2..]);
        return (first, second);
    }

    private int[] ColumnsOfEnd(int[] free, Func<string, bool> speaksOfEnd, int known)
    {
        bool IsEnd(int column) => speaksOfEnd(_header[column]) && !ColumnEvidence.HoldsTimes(layout, column);
        return Array.FindAll(free, column => column == known || IsEnd(column));
    }

    /// <summary>A table of nodes, such as id and label, has no two columns left for an edge's ends.</summary>
    private ColumnMap OfNodeTable()
    {
        if (_header.Length != 2)
            throw NoEnds();
        Warn(source: 0, target: 1, "but the table could describe nodes", "if it holds edges");
        return EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Target);
    }

    /// <summary>Stops where the values show that the first two of several columns are not the ends of edges.</summary>
    private void RequireNoBetterPair(int first, int second, int[] others)
    {
        bool IsTime(int column) => HeadingWords.SpeaksOfTime(_header[column]);
        bool isUnique = layout.Column(first).Distinct().Count() == layout.Rows.Count;
        if ((isUnique && Headings.IsOfRowKey(_header[first])) || IsTime(first) || IsTime(second))
            throw NoEnds();
        if (ColumnEvidence.ShareNames(layout, first, second))
            return;

        // Small numbers recur by chance, so among numbers only a first column that counts the rows tells.
        const int MostCompared = 8;
        bool isNumbered = ColumnEvidence.CountsRows(layout, first);
        foreach (int other in others.Take(MostCompared).Where(other => isNumbered || !layout.HoldsNumbers(other)))
        {
            if (ColumnEvidence.ShareNames(layout, first, other) || ColumnEvidence.ShareNames(layout, second, other))
                throw NoEnds();
        }

        bool hasTimes = others.Take(MostCompared).Any(other => ColumnEvidence.HoldsTimes(layout, other));
        if (hasTimes && context.Options.Format == null)
        {
            throw context.Input.Error(
                $"this could be an edge list with times, or an event log. Give {Pick(context, first, second)}, "
                    + $"or --columns path={first + 1},node={second + 1}."
            );
        }
    }

    private void Warn(int source, int target, string doubt, string otherwise) =>
        context.Warn(
            $"the edges are read from {MessageText.Quote(_header[source])} to {MessageText.Quote(_header[target])}, "
                + $"{doubt}. Give {Pick(context, source, target)} {otherwise}."
        );

    private FastReachException NoEnds()
    {
        const int MostListed = 20;
        string headings = MessageText.List(_header.Select(MessageText.Quote), _header.Length, MostListed);
        return context.Input.Error(
            $"the headings do not tell which columns are the source and the target: {headings}. "
                + "Pick them with --columns source=...,target=..."
        );
    }
}
