using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Paths;

/// <summary>The time of an event log that gives the day in one column, and the time of day in another.</summary>
internal sealed class DateAndTimeColumns(int day, int clock, bool commaIsUsual)
{
    /// <summary>Sets the keys of two days further apart than the key of any time of day reaches.</summary>
    private const long DayScale = 1_000_000;

    /// <summary>
    /// The key of 10^13, past which scaling would overflow. Days with such numbers count microseconds or less, and are
    /// far enough apart as they are.
    /// </summary>
    private static readonly Int128 s_greatestScaledDay = (Int128)1e31;

    private readonly OrderParser _days = new(commaIsUsual);
    private readonly OrderParser _clocks = new(commaIsUsual);

    public int Day => day;

    public int Clock => clock;

    /// <summary>The two columns, unless the order was picked or a heading such as <c>sequence</c> gives it.</summary>
    public static DateAndTimeColumns? Find(ReadContext context, TableLayout layout)
    {
        var order = VisitTable.Order;
        if (
            context.Picks.Has(order)
            || layout.Header.Any(heading => order.IsKnownAs(heading) && !order.RanksLast(heading))
        )
            return null;
        int[] ColumnsOf(string[] words, Func<string, bool> suits) =>
            [
                .. Enumerable
                    .Range(0, layout.Header.Length)
                    .Where(column => Headings.Words(layout.Header[column]) is [.., var last] && words.Contains(last))
                    .Where(column => layout.Column(column) is [_, ..] values && values.All(suits)),
            ];

        if (ColumnsOf(["date", "day"], IsDay) is [var day] && ColumnsOf(["time", "hour"], IsClock) is [var clock])
            return new(day, clock, layout.CommaIsDecimal);
        return null;
    }

    public Int128 Read(TableReader table)
    {
        string? problem = _days.Read(table[day], out var dayKey);
        string? clockProblem = _clocks.Read(table[clock], out var clockKey);
        problem ??= clockProblem;
        if (problem != null)
            throw table.Error(problem);
        var scaled = Int128.Clamp(dayKey, -s_greatestScaledDay, s_greatestScaledDay);
        return (scaled * DayScale) + (dayKey - scaled) + clockKey;
    }

    private static bool IsDay(string cell) => !cell.Contains(':') && OrderParser.KindOf(cell) != null;

    /// <summary>A time of day, or a number up to 240000, as hours or as digits without their colons.</summary>
    private static bool IsClock(string cell) =>
        NumberParser.TryWhole(cell, out long number)
            ? number <= 240_000
            : OrderParser.KindOf(cell) == OrderParser.ClockKind;
}
