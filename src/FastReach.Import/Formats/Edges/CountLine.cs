using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// A first line of numbers that may count the nodes and edges below it, or two lines of one number each. Only the whole
/// file shows whether they do: where chance cannot explain it they are skipped, and where it can they stay, in doubt.
/// The line may have another separator than the rows.
/// </summary>
internal sealed class CountLine
{
    /// <summary>
    /// Among this many rows, a first edge that happens to be both counts exactly is rarer than one in a thousand.
    /// </summary>
    private const int RowsThatProve = 30;

    /// <summary>
    /// Among fewer rows than this, the rarer ways to count fit too often by chance to be worth a doubt.
    /// </summary>
    private const int RowsThatSuggest = 8;

    private readonly ReadContext _context;
    private readonly List<SampleRow> _rows;
    private readonly List<SampleRow> _below;
    private readonly long[] _counts;

    private CountLine(ReadContext context, List<SampleRow> rows, List<SampleRow> below)
    {
        _context = context;
        _rows = rows;
        _below = below;
        _counts = [.. rows.SelectMany(Separators.CountsIn).Select(long.Parse)];
        IsNoRow = HasOwnSeparator(rows[0]) || (rows[0].Cells.Length == 2 && below.All(row => row.Cells.Length == 3));
    }

    /// <summary>Whether it is narrower than the edges, so that the table cannot be read with it.</summary>
    public bool IsNoRow { get; }

    public bool HasWarned { get; private set; }

    /// <summary>How many of the edges that were read came from it.</summary>
    public int Edges => IsNoRow || _rows[0].Cells.Length == 1 ? 0 : 1;

    /// <summary>How many of the nodes that were read came from it. They are the first ones.</summary>
    public int Nodes => IsNoRow ? 0 : _rows.SelectMany(row => row.Cells.Take(2)).Distinct().Count();

    /// <summary>Under <c>--header</c>, a row of whole numbers is skipped and names nothing.</summary>
    public static TableLayout WithoutGivenCounts(TableLayout layout)
    {
        bool hasOwnSeparator = layout.HeaderRow is { } header && HasOwnSeparator(header);
        if (!layout.HasHeader || !(hasOwnSeparator || layout.Header.All(NumberParser.IsWhole)))
            return layout;
        return layout with { Header = [], Width = 0, HeaderRow = null };
    }

    /// <summary>The first rows of a table, if they are numbers that are large enough to count the rest.</summary>
    public static CountLine? Suspect(ReadContext context, TableLayout layout)
    {
        var rows = layout.Rows;
        if (layout.HasHeader || context.Options.Header != null || rows.Count < 2 || rows[0].Cells.Length > 3)
            return null;
        if (HasOwnSeparator(rows[0]) && rows.Skip(1).All(row => row.Cells.Length > 1))
            return new(context, rows[..1], rows[1..]);
        int lines = rows is [{ Cells.Length: 1 }, { Cells.Length: 1 }, { Cells.Length: > 1 }, ..] ? 2 : 1;
        if (!rows[..lines].All(row => row.Cells.All(NumberParser.IsWhole)) || rows[lines].Cells.Length == 1)
            return null;
        var suspect = new CountLine(context, rows[..lines], rows[lines..]);
        return suspect._counts.Max() >= suspect.GreatestSampledNode() ? suspect : null;
    }

    /// <summary>Moves the window past it.</summary>
    public TableLayout Skip(TableLayout layout)
    {
        _context.Window.Consume(_rows[^1].End, _rows[^1].NextLine);
        return layout with { Rows = _below };
    }

    public RowCounts Without(RowCounts rows) =>
        (IsNoRow, _rows[0].Cells.Length) switch
        {
            (true, _) => rows,
            (_, 1) => rows with { Lone = rows.Lone - _rows.Count },
            (_, 2) => rows with { Pairs = rows.Pairs - 1 },
            _ => rows with { Triples = rows.Triples - 1 },
        };

    /// <summary>Holds the numbers against what was read, and tells whether they are counts.</summary>
    public bool Settle(GraphDraft read, long rowsRead)
    {
        var graph = Measure(read, IsNoRow ? rowsRead : rowsRead - _rows.Count);
        bool fit = _counts.Length == 1 ? !IsMentioned(read, node: 0) : Pairs(graph).Any();
        if ((IsNoRow && fit) || AreProved(graph))
        {
            _context.Note("skipped a line of counts");
            return true;
        }

        if (HasOwnSeparator(_rows[0]))
        {
            KeepAsNode(read);
            return false;
        }

        string numbers = MessageText.Quote(string.Join(' ', _counts));
        if (IsNoRow)
        {
            throw _context.Input.Error(
                _rows[0].Line,
                $"{numbers} has fewer cells than the rows below it, and does not count them. Give --header to skip it, "
                    + "--columns source=1,target=2,weight=3 if it is an edge, or --format adjacency."
            );
        }

        bool areAboveAll = graph.Rows >= RowsThatSuggest && _counts.Take(2).Min() > graph.GreatestNode;
        if (fit || areAboveAll || (graph.GreatestNode < 0 && !IsMentioned(read, node: 0)))
        {
            HasWarned = true;
            string doubt = $"{numbers} is read as a row, but could count the nodes and edges below it.";
            _context.Warn(_rows[0].Line, $"{doubt} Give --header to skip it, or --no-header.");
        }

        return false;
    }

    /// <summary>Whether an edge other than its own mentions one of its nodes.</summary>
    public bool IsMentioned(GraphDraft read, int node) =>
        ScratchDraftMerger.CountMentions(read.Edges, Edges, read.Edges.Count, node, enough: 1) > 0;

    /// <summary>Whether the table's separator leaves several numbers in a row's only cell.</summary>
    private static bool HasOwnSeparator(SampleRow row) => row.Cells.Length == 1 && Separators.CountsIn(row).Length > 1;

    /// <summary>A line that counts nothing could be an edge, so it is one name only under a given separator.</summary>
    private void KeepAsNode(GraphDraft read)
    {
        string line = _rows[0][0];
        if (_context.Options.Separator == null)
        {
            throw _context.Input.Error(
                _rows[0].Line,
                $"{MessageText.Quote(line)} has another separator than the rows below it, and does not count them. "
                    + "Give --header to skip it, or name the --separator."
            );
        }

        read.Nodes.Intern(_context.Name(line, _rows[0].Line));
    }

    private long GreatestSampledNode()
    {
        var names = _below.SelectMany(row => row.Cells.Take(2));
        return names.Max(name => NumberParser.TryWhole(name, out long number) ? number : -1);
    }

    private Size Measure(GraphDraft read, long rows)
    {
        var names = read.Nodes.Texts;
        long nodes = 0;
        long greatest = -1;
        for (int node = 0; node < names.Count; node++)
        {
            if (node < Nodes && !IsMentioned(read, node))
                continue;
            nodes++;
            if (NumberParser.TryWhole(names[node], out long number))
                greatest = Math.Max(greatest, number);
        }

        return new(nodes, greatest, rows);
    }

    /// <summary>Each way in which two of the numbers could be the nodes and the edges.</summary>
    private IEnumerable<(long Nodes, long Edges)> Pairs(Size graph)
    {
        List<(long Nodes, long Edges)> ways = [];
        if (_counts.Length == 2 || _counts[0] == _counts[1])
            ways.Add((_counts[0], _counts[^1]));
        if (graph.Rows >= RowsThatSuggest)
        {
            // Other orders; two sizes of a matrix; and each edge listed both ways.
            ways.AddRange([(_counts[0], _counts[1]), (_counts[1], _counts[0]), (_counts[0], 2 * _counts[1])]);
            ways.Add((_counts[..^1].Max(), _counts[^1]));
        }

        return ways.Where(way => way.Edges == graph.Rows && way.Nodes >= Math.Max(graph.Nodes, graph.GreatestNode));
    }

    private bool AreProved(Size graph)
    {
        // A chain that is listed from its greatest node down starts with its own counts, so its order speaks against
        // it.
        static long SourceOf(SampleRow row) => NumberParser.TryWhole(row[0], out long number) ? number : long.MaxValue;
        var sources = _rows.Concat(_below).Select(SourceOf).ToList();
        bool descends = sources.Zip(sources.Skip(1)).All(step => step.First >= step.Second);
        if (graph.Rows < RowsThatProve || descends)
            return false;
        bool IsExact(long nodes) =>
            nodes == graph.Nodes || nodes == graph.GreatestNode || nodes == graph.GreatestNode + 1;
        if (_counts is [var only])
            return only == graph.Rows || IsExact(only);
        return Pairs(graph).Any(way => IsExact(way.Nodes));
    }

    /// <summary>What stands below the numbers. <c>GreatestNode</c> is -1 if no node is a number.</summary>
    private readonly record struct Size(long Nodes, long GreatestNode, long Rows);
}
