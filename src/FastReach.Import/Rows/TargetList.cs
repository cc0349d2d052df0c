using FastReach.Import.Detection;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Rows;

/// <summary>Finds the column in which each row of an edge table lists its targets.</summary>
internal static class TargetList
{
    private const int Absent = ColumnResolver.Absent;

    /// <summary>Whether a file's rows are read as edges, as far as its options and headings tell.</summary>
    public static bool MayHave(ReadContext file, string[] headings)
    {
        if (file.HoldsPairs || file.Options.Format == EdgeTable.Name)
            return !file.HoldsPairs;
        if (file.Options.Format != null && file.Options.Format != file.FormatName)
            return false;
        bool namesEnds = file.Picks.HasEnd || new ColumnResolver(EdgeTable.Roles, option: null).IsHeader(headings);
        return !VisitTable.IsMeantBy(file.Picks) && (namesEnds || !VisitTable.IsSureHeader(headings));
    }

    /// <summary>
    /// The list that <c>--columns</c> picks, or whose heading is the target's. Where no heading speaks of a target, it
    /// is the second column, if that is a list.
    /// </summary>
    /// <param name="file">Has the options.</param>
    /// <param name="headings">All columns, in the file's order.</param>
    /// <param name="isList">Whether a column holds lists.</param>
    /// <param name="listsHavePositions">Whether a position in <c>--columns</c> can mean a list.</param>
    public static int Find(ReadContext file, string[] headings, Func<int, bool> isList, bool listsHavePositions)
    {
        if (!MayHave(file, headings))
            return Absent;
        var columns = new ColumnResolver(EdgeTable.Roles, file.Options.Columns);
        int[] all = [.. Enumerable.Range(0, headings.Length)];
        if (columns.PositionPickedFor(ColumnRole.Target) is { } position)
            return listsHavePositions && position < headings.Length && isList(position) ? position : Absent;

        int[] targets = columns.Likeliest(ColumnRole.Target, headings, taken: []);
        if (columns.PickOf(ColumnRole.Target) != null)
            return targets is [var picked] && isList(picked) ? picked : Absent;
        if (all.Any(column => !isList(column) && ColumnRole.Target.IsKnownAs(headings[column])))
            return Absent;
        if (targets.Length == 0)
            targets = Array.FindAll(all, column => SpeaksOfTargets(headings[column], isList(column)));
        if (targets.Length > 0)
            return targets is [var only] && isList(only) ? only : Absent;

        bool IsFree(int column) => !EdgeTable.Roles.Any(role => columns.MaySuit(role, headings[column]));
        return headings.Length > 1 && !isList(0) && isList(1) && IsFree(1) ? 1 : Absent;
    }

    /// <summary>The option <c>--columns</c>, with those of a list's ends that neither it nor a heading names.</summary>
    /// <param name="option">The option as it was given.</param>
    /// <param name="header">The header of the table's text.</param>
    /// <param name="list">The list's column in that header.</param>
    /// <param name="followsFirst">Whether the list is the file's second column.</param>
    public static string? WithEnds(string? option, string[] header, int list, bool followsFirst)
    {
        var columns = new ColumnResolver(EdgeTable.Roles, option);
        bool IsNamed(ColumnRole role) => columns.PickOf(role) != null || header.Any(role.IsKnownAs);
        bool IsFree(int column) =>
            column != list && !EdgeTable.Roles.Any(role => columns.Suits(role, column, header[column]));

        List<string> picks = option == null ? [] : [option];
        if (!IsNamed(ColumnRole.Source))
        {
            int[] free = [.. Enumerable.Range(0, header.Length).Where(IsFree)];
            int[] spoken = Array.FindAll(free, column => HeadingWords.SpeaksOfSource(header[column]));
            int[] sources = spoken.Length > 0 ? spoken : free;
            if (sources.Length != 1 && !(followsFirst && sources is [0, ..]))
                return option;
            picks.Add($"source={sources[0] + 1}");
        }

        if (!IsNamed(ColumnRole.Target))
            picks.Add($"target={list + 1}");
        return picks.Count == 0 ? null : string.Join(',', picks);
    }

    /// <summary>Warns of a list that only its place makes the targets, under a heading such as "sources".</summary>
    public static void CheckHeading(ReadContext file, string heading)
    {
        string singular = heading.TrimEnd('s', 'S');
        bool isOfSources = HeadingWords.IsPlainEnd(singular) && HeadingWords.SpeaksOfSource(singular);
        if (!isOfSources || SpeaksOfTargets(heading, isList: true) || IsPicked(file))
            return;
        file.Warn(
            $"the list {MessageText.Quote(heading)} is read as the targets, but could hold the sources. "
                + $"Write a row for each edge if it does, or give {OptionFor(heading)}."
        );
    }

    public static bool IsPicked(ReadContext file) =>
        new ColumnResolver(EdgeTable.Roles, file.Options.Columns).PickOf(ColumnRole.Target) != null;

    /// <summary>The option that picks a list as the targets.</summary>
    public static string OptionFor(string heading) => MessageText.Option("--columns", $"target={heading}");

    /// <summary>A list's heading is often a plural, such as "dsts".</summary>
    private static bool SpeaksOfTargets(string heading, bool isList) =>
        HeadingWords.SpeaksOfTarget(heading) || (isList && HeadingWords.SpeaksOfTarget(heading.TrimEnd('s', 'S')));
}
