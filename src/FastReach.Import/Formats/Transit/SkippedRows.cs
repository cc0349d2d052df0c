using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Transit;

/// <summary>The rows of one table that are skipped, counted by their reason.</summary>
internal sealed class SkippedRows(ReadContext context, string tableName)
{
    private readonly OrderedDictionary<string, Tally> _tallies = [];

    /// <param name="table">The table, at the row.</param>
    /// <param name="reason">The rest of a sentence that starts "skipped 2 rows", and the cure.</param>
    public void Add(TableReader table, string reason)
    {
        var tally = _tallies.GetValueOrDefault(reason, new(table.Line, Count: 0));
        _tallies[reason] = tally with { Count = tally.Count + 1 };
    }

    public void Warn()
    {
        foreach (var (reason, tally) in _tallies)
        {
            string rows = MessageText.Count(tally.Count, "row");
            context.WarnUnlessFormatIsGiven($"skipped {rows} of {tableName}, from line {tally.FirstLine}, {reason}");
        }
    }

    private readonly record struct Tally(long FirstLine, long Count);
}
