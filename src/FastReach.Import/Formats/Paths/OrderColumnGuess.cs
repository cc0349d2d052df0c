using System.Text;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// The order of an event log in which no known heading names one. A column that is plainly the time of each event gives
/// it. Else the rows do, and that is in doubt if a column that could give it runs backward within a path.
/// </summary>
internal sealed class OrderColumnGuess
{
    /// <summary>Each watched column is parsed in every row.</summary>
    private const int MostWatched = 4;

    /// <summary>A heading of a time that has no other words than these is that of the event's own.</summary>
    private static readonly string[] s_ownTime = (
        "time timestamp date datetime ts when at utc local unix epoch ms event visit click view hit log activity "
        + "action start started begin complete completed completion end ended created occurred recorded "
        + "arrival departure"
    ).Split(' ');

    private static readonly string[] s_places = "seq sequence order step rank index idx position pos t".Split(' ');

    private readonly ReadContext _context;
    private readonly TableLayout _layout;
    private readonly List<Watched> _watched = [];

    public OrderColumnGuess(ReadContext context, TableLayout layout, ColumnMap map)
    {
        _context = context;
        _layout = layout;
        var free = Enumerable.Range(0, layout.Header.Length).Where(column => !map.Uses(column));
        var candidates = free.Where(column => CouldOrder(column) || NumbersSteps(map, column))
            .Take(MostWatched)
            .ToList();
        var own = candidates.FindAll(IsOwnTime);
        Column = own.FirstOrDefault(ColumnResolver.Absent);
        if (Column == ColumnResolver.Absent)
        {
            _watched.AddRange(candidates.Select(column => new Watched(column, new(layout.CommaIsDecimal))));
            return;
        }

        foreach (int rival in own.Skip(1).Where(other => Disagree(map, Column, other)).Take(1))
        {
            string doubt = $"the visits are ordered by {Heading(Column)}, but {Heading(rival)} orders them otherwise";
            Warn(doubt, rival, kept: Column);
        }
    }

    /// <summary>The column of the events' own time, or <see cref="ColumnResolver.Absent"/>.</summary>
    public int Column { get; }

    /// <summary>The columns that could give the order, which <see cref="Watch"/> reads.</summary>
    public IEnumerable<int> WatchedColumns => _watched.Select(watched => watched.Column);

    /// <summary>Holds a row against the one before it on its path.</summary>
    public void Watch(TableReader table, int path)
    {
        foreach (var watched in _watched)
        {
            if (watched.Doubt != null || table[watched.Column].IsEmpty)
                continue;
            if (watched.Parser.Read(table[watched.Column], out var key) != null)
                watched.Doubt =
                    $"could be the order, and its {MessageText.Quote(table[watched.Column])} "
                    + "is not clearly a number or a time";
            else if (watched.Latest.TryGetValue(path, out var latest) && key < latest)
                watched.Doubt = $"runs backward on line {table.Line}";
            watched.Latest[path] = key;
        }
    }

    public void Finish()
    {
        if (_watched.Find(watched => watched.Doubt != null) is { } doubted)
            Warn(
                $"the visits keep the order of the rows, but {Heading(doubted.Column)} {doubted.Doubt}",
                doubted.Column
            );
    }

    private bool CouldOrder(int column)
    {
        string heading = _layout.Header[column];
        if (ColumnEvidence.HoldsTimes(_layout, column))
            return true;
        var words = Headings.Words(heading);
        bool speaksOfOrder = HeadingWords.SpeaksOfTime(heading) || words.Exists(s_places.Contains);
        bool isOfAnother = words.Count > 1 && words[^1] is "id" or "spent" or "on" or "page" or "zone";
        return speaksOfOrder && !isOfAnother && _layout.Column(column).Exists(cell => cell.Any(char.IsAsciiDigit));
    }

    /// <summary>Whether the first rows of each path have a run of consecutive numbers there, in any order.</summary>
    private bool NumbersSteps(ColumnMap map, int column)
    {
        if (!_layout.Rows.All(row => NumberParser.IsWhole(row[column])))
            return false;
        var paths = _layout.Rows.GroupBy(row => row[map[VisitTable.Path]], row => long.Parse(row[column])).ToList();
        bool IsRun(IEnumerable<long> steps) => steps.Order().Index().All(step => step.Item == steps.Min() + step.Index);

        // The sample may cut its last path short.
        return paths.Exists(path => path.Count() > 1) && paths.SkipLast(paths.Count > 1 ? 1 : 0).All(IsRun);
    }

    private bool IsOwnTime(int column)
    {
        string heading = _layout.Header[column];
        bool isNamedSo = HeadingWords.SpeaksOfTime(heading) && Headings.Words(heading).All(s_ownTime.Contains);
        return isNamedSo && ColumnEvidence.HoldsTimes(_layout, column) && Keys(column) != null;
    }

    /// <summary>The order values of the first rows; null if one is not clearly a number or a time.</summary>
    private List<Int128>? Keys(int column)
    {
        var parser = new OrderParser(_layout.CommaIsDecimal);
        var keys = new List<Int128>();
        foreach (var row in _layout.Rows)
        {
            if (parser.Read(Encoding.UTF8.GetBytes(row[column]), out var key) != null)
                return null;
            keys.Add(key);
        }

        return keys;
    }

    private bool Disagree(ColumnMap map, int column, int other)
    {
        var rows = Enumerable.Range(0, _layout.Rows.Count);
        var byPath = rows.OrderBy(row => _layout.Rows[row][map[VisitTable.Path]], StringComparer.Ordinal);
        IEnumerable<int> Sorted(List<Int128> keys) => byPath.ThenBy(row => keys[row]);
        return !Sorted(Keys(column)!).SequenceEqual(Sorted(Keys(other)!));
    }

    private string Heading(int column) => MessageText.Quote(_layout.Header[column]);

    private void Warn(string doubt, int other, int kept = ColumnResolver.Absent)
    {
        string Option(int column)
        {
            string order = column == ColumnResolver.Absent ? "order=" : $"order={column + 1}";
            return MessageText.Option("--columns", _context.Options.Columns is { } given ? $"{given},{order}" : order);
        }

        _context.Warn($"{doubt}. Give {Option(other)} to order by that column, or {Option(kept)}.");
    }

    private sealed record Watched(int Column, OrderParser Parser)
    {
        public Dictionary<int, Int128> Latest { get; } = [];

        public string? Doubt { get; set; }
    }
}
