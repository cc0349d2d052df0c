using System.Runtime.CompilerServices;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>The rows of a table, one at a time. Every tabular format reads through it.</summary>
internal sealed class TableReader : IDisposable
{
    private readonly TextWindow _window;
    private readonly RowScanner _scanner;
    private readonly NonDataRows? _nonData;

    public TableReader(TextWindow window, TableLayout layout, Leniency leniency = Leniency.None)
    {
        _window = window;
        _nonData = layout is { HasHeader: true, IsDeclared: false } ? new(layout) : null;
        Layout = layout;
        Weights = new(layout.CommaIsDecimal, leniency);
        Comments = new(layout);
        _scanner = new(window.Input, layout.Separator) { OnComment = Comments.See };
        _scanner.Reset(window.Text, window.Line, window.IsFinal);
    }

    public TableLayout Layout { get; }

    public WeightParser Weights { get; }

    public CommentedRows Comments { get; }

    /// <summary>The first rows of one cell that another separator would split, as readers report them.</summary>
    public List<(long Line, string Cell)> Unsplit { get; } = [];

    public int Count => _scanner.Count;

    /// <summary>The cells of the row as written, with the empty ones at its end.</summary>
    public int Width => _scanner.Width;

    public long Line => _scanner.Line;

    public long RowsRead { get; private set; }

    /// <summary>A cell of the row, or nothing for a column that it lacks. It lasts until the next row.</summary>
    public ReadOnlySpan<byte> this[int column] => _scanner[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next()
    {
        do
        {
            while (!_scanner.Next())
            {
                if (!Refill())
                    return false;
            }
        } while (_nonData != null && _nonData.Drops(_scanner));

        RowsRead++;
        return true;
    }

    /// <summary>Lets another reader take rows from the window, and goes on after them.</summary>
    /// <param name="read">Consumes whole rows, and returns their number.</param>
    public void Lend(Func<TextWindow, NonDataRows?, long> read)
    {
        _window.Consume(_scanner.Consumed, _scanner.NextLine);
        RowsRead += read(_window, _nonData);
        _scanner.Reset(_window.Text, _window.Line, _window.IsFinal);
    }

    /// <summary>A cell that holds a name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Name(int column)
    {
        var name = _scanner[column];
        if (name.Length > GraphLimits.NameBytes)
            throw Error(ReadContext.NameTooLong);
        return name;
    }

    public double Weight(int column, bool mayBeNegative = false)
    {
        string? problem = Weights.Read(_scanner[column], out double weight, mayBeNegative);
        return problem == null ? weight : throw Error(problem);
    }

    /// <summary>Refuses a row with more cells than the table has columns, which means that a name was split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireAtMost(int width)
    {
        if (Count > width)
            throw TooWide(width);
    }

    public FastReachException Error(string problem) => _scanner.Error(problem);

    public void Dispose() => _scanner.Dispose();

    private FastReachException TooWide(int width)
    {
        string cure = $"Quote a name that holds a {Separators.NameOf(Layout.Separator)}";
        if (Layout.Separator == '\t' && this[1].IsEmpty)
            cure = "Give --separator space if tabs only align the cells.";
        else if (Layout.HasHeader)
            cure += ", or give the header a heading for each column.";
        else
            cure += $". {TableAdvice.ForRaggedRows}";
        return Error($"the row has {Count} cells and the table has {MessageText.Count(width, "column")}. {cure}");
    }

    private bool Refill()
    {
        _window.Consume(_scanner.Consumed, _scanner.NextLine);
        bool more = _window.Extend();
        _scanner.Reset(_window.Text, _window.Line, _window.IsFinal);
        return more;
    }
}
