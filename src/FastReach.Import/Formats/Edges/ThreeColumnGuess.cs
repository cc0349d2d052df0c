using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// Three columns with no header: source, target and weight; source, target and label; or source, label and target. The
/// rule asks what is never a source, which only the whole file shows, so the rows are held as ids until it has been
/// read.
/// </summary>
internal sealed unsafe class ThreeColumnGuess
{
    private const int Width = 3;
    private const int Absent = ColumnResolver.Absent;

    /// <summary>The id of the empty name.</summary>
    private const int Blank = 0;

    // A set of columns has a bit for each.
    private const int First = 1 << 0;
    private const int Second = 1 << 1;
    private const int Third = 1 << 2;

    private readonly Arena _arena;
    private readonly NameBuilder _names;
    private readonly NativeList<int> _cells;
    private readonly NativeList<double> _weights;
    private FastReachException? _badWeight;
    private long _numericSeconds;
    private long _numericThirds;
    private long _missingThirds;
    private long _thirds;
    private long _pairs;

    private ThreeColumnGuess(Arena arena)
    {
        _arena = arena;
        _names = new(arena);
        _cells = new(arena);
        _weights = new(arena);
    }

    /// <summary>Reads the table, and returns its columns and the shapes of its rows.</summary>
    public static (ColumnMap Map, RowCounts Rows) Read(ReadContext context, TableReader table)
    {
        using var arena = new Arena();
        var rows = new ThreeColumnGuess(arena);
        rows.Hold(context, table);
        var map = rows.Decide(context, table.Layout);
        if (context.Picks.Has(ColumnRole.Label))
            map = map.With(ColumnRole.Label, Absent);
        long lone = rows.Replay(context.Draft, map);
        return (map, new(lone, rows._pairs, rows._thirds));
    }

    /// <summary>How many names stand in every one of some columns.</summary>
    private static int NamesIn(Block<byte> columnsOfName, int columns)
    {
        int count = 0;
        foreach (byte own in columnsOfName.Span[(Blank + 1)..])
            count += (own & columns) == columns ? 1 : 0;
        return count;
    }

    private void Hold(ReadContext context, TableReader table)
    {
        _names.Intern(""u8);
        while (table.Next())
        {
            table.RequireAtMost(Width);
            if (table[0].IsEmpty)
                throw EdgeRowReader.NoSource(table);
            if (table[1].IsEmpty)
                EdgeRowReader.CheckDeclaration(context, table);
            for (int column = 0; column < Width; column++)
                _names.InternInto(table.Name(column), _cells);

            var third = table[2];
            _numericSeconds += NumberParser.TryReal(table[1], out _) ? 1 : 0;
            _numericThirds += NumberParser.TryReal(third, out _) ? 1 : 0;
            _thirds += table.Count == Width ? 1 : 0;
            _pairs += table.Width == 2 && table.Count == 2 ? 1 : 0;
            _missingThirds += NumberParser.MarksMissing(third) ? 1 : 0;
            if (_badWeight != null)
                continue;
            string? problem = table.Weights.Read(third, out double weight);
            if (problem != null)
                _badWeight = table.Error(problem);
            _weights.Add(weight);
        }
    }

    private ColumnMap Decide(ReadContext context, TableLayout layout)
    {
        var columnsOfName = ColumnsOfEachName();
        bool secondHasSource = NamesIn(columnsOfName, First | Second) > 0;
        bool thirdHasSource = NamesIn(columnsOfName, First | Third) > 0;
        bool onlyThirdHasSource = thirdHasSource && !secondHasSource;
        var triples = EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Label, ColumnRole.Target);

        // Numbers among marks for a missing value are a column of weights, however few they are.
        long weightLikeThirds = _numericThirds > 0 ? _numericThirds + _missingThirds : 0;
        if (2 * weightLikeThirds >= _thirds)
        {
            bool mayBeTriples = onlyThirdHasSource && 2 * _numericSeconds < _thirds;
            if (mayBeTriples && NamesIn(columnsOfName, Second) < NamesIn(columnsOfName, Third))
                return triples;
            if (_badWeight != null)
                throw _badWeight;
            return EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Target, ColumnRole.Weight);
        }

        if (secondHasSource == thirdHasSource)
            throw context.Input.Error(Unclear(layout, NamesIn(columnsOfName, Second | Third) > 0));

        return onlyThirdHasSource
            ? triples
            : EdgeTable.ByPosition(ColumnRole.Source, ColumnRole.Target, ColumnRole.Label);
    }

    /// <summary>Names each reading that three columns of text could have.</summary>
    private string Unclear(TableLayout layout, bool lastTwoShareNames)
    {
        if (_pairs > 0)
            return $"some rows have two cells and some three. {TableAdvice.ForRaggedRows}";
        string cure = "--columns source=1,target=2,label=3 or --columns source=1,label=2,target=3";
        if (ColumnEvidence.HoldsTimes(layout, column: 2))
            cure = "--columns source=1,target=2, or --format visits if it is an event log";
        else if (lastTwoShareNames)
            cure += ", or --columns source=2,target=3, or --format paths if each line is a path";
        return $"nothing tells which two of the three columns are the ends of an edge. Give {cure}.";
    }

    /// <summary>For each name, the set of the columns that hold it.</summary>
    private Block<byte> ColumnsOfEachName()
    {
        var columnsOfName = _arena.New<byte>(_names.Count);
        for (long i = 0; i < _cells.Length; i++)
        {
            int column = (int)(i % Width);
            columnsOfName[_cells[i]] |= (byte)(1 << column);
        }

        return columnsOfName;
    }

    private long Replay(GraphDraft draft, ColumnMap map)
    {
        int source = map[ColumnRole.Source];
        int target = map[ColumnRole.Target];
        int label = map[ColumnRole.Label];
        bool isWeighted = map.Has(ColumnRole.Weight);
        var texts = _names.Texts;
        long declared = 0;
        for (long row = 0; row < _cells.Length / Width; row++)
        {
            int* cells = _cells.Items.Start + (Width * row);
            if (cells[target] == Blank)
            {
                draft.Nodes.Intern(texts[cells[source]]);
                declared++;
                continue;
            }

            double cost = isWeighted ? _weights[row] : 1;
            int kind = label == Absent ? 0 : draft.Label(texts[cells[label]]);
            draft.AddEdge(texts[cells[source]], texts[cells[target]], cost, kind);
        }

        return declared;
    }
}
