using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// Three columns with no header: source, target and weight; source, target and label; or source, label and target. The rule
/// asks what is never a source, which only the whole file shows, so the rows are held as ids until it has been read.
/// </summary>
internal sealed unsafe class ThreeColumns
{
    private const int Blank = 0,
        Absent = Columns.Absent;

    private readonly Arena _arena;
    private readonly NameBuilder _names;
    private readonly NativeList<int> _cells;
    private readonly NativeList<double> _weights;
    private FastReachException? _badWeight;
    private long _numericSeconds,
        _numericThirds,
        _missingThirds,
        _thirds;

    private ThreeColumns(Arena arena) =>
        (_arena, _names, _cells, _weights) = (arena, new(arena), new(arena), new(arena));

    /// <summary>Reads the table, gives the columns in the order of <see cref="EdgeTable.Roles"/>, and returns the rows with no target.</summary>
    public static long Read(Reading reading, TableReader table, out int[] found)
    {
        using var arena = new Arena();
        var rows = new ThreeColumns(arena);
        rows.Hold(reading, table);
        found = rows.Decide(reading.Input);
        return rows.Replay(reading.Draft, found[1], found[2], found[3]);
    }

    private void Hold(Reading reading, TableReader table)
    {
        _names.Intern(default);
        while (table.Next())
        {
            table.RequireAtMost(3);
            if (table[0].IsEmpty)
                throw EdgeTable.NoSource(table);
            if (table[1].IsEmpty)
                EdgeTable.CheckDeclaration(reading, table);
            for (int column = 0; column < 3; column++)
                _names.InternInto(table.Name(column), _cells);
            _numericSeconds += Numbers.TryReal(table[1], out _) ? 1 : 0;
            _numericThirds += Numbers.TryReal(table[2], out _) ? 1 : 0;
            _thirds += table.Count == 3 ? 1 : 0;
            _missingThirds +=
                table[2] is [(byte)'N', (byte)'A'] or [(byte)'-' or (byte)'?']
                || Ascii.EqualsIgnoreCase(table[2], "n/a"u8)
                || Ascii.EqualsIgnoreCase(table[2], "null"u8)
                    ? 1
                    : 0;
            if (_badWeight != null)
                continue;
            if (table.Weights.Read(table[2], out double weight) is { } problem)
                _badWeight = table.Error(problem);
            _weights.Add(weight);
        }
    }

    private int[] Decide(InputFile input)
    {
        // For each name, a bit for each column that holds it.
        var seen = _arena.New<byte>(_names.Count);
        for (long i = 0; i < _cells.Length; i++)
            seen[_cells[i]] |= (byte)(1 << (int)(i % 3));
        int Having(int columns)
        {
            int count = 0;
            foreach (byte bits in seen.Span[(Blank + 1)..])
                count += (bits & columns) == columns ? 1 : 0;
            return count;
        }

        bool secondHasSource = Having(0b011) > 0,
            thirdHasSource = Having(0b101) > 0;
        int[] triples = [0, 2, Absent, 1, Absent];

        // Numbers among marks for a missing value are a column of weights, however few they are.
        if (2 * (_numericThirds + (_numericThirds > 0 ? _missingThirds : 0)) >= _thirds)
        {
            bool areTriples =
                2 * _numericSeconds < _thirds && !secondHasSource && thirdHasSource && Having(0b010) < Having(0b100);
            return areTriples ? triples
                : _badWeight == null ? [0, 1, 2, Absent, Absent]
                : throw _badWeight;
        }

        return secondHasSource == thirdHasSource
                ? throw input.Error(
                    "either of the last two columns could be the label. Say which, with --columns source=1,target=2,label=3 or --columns source=1,label=2,target=3."
                )
            : thirdHasSource ? triples
            : [0, 1, Absent, 2, Absent];
    }

    private long Replay(Draft draft, int target, int weight, int label)
    {
        var texts = _names.Texts;
        long declared = 0;
        for (long row = 0; row < _cells.Length / 3; row++)
        {
            int* cells = _cells.Items.Start + (3 * row);
            if (cells[target] != Blank)
            {
                draft.AddEdge(
                    texts[cells[0]],
                    texts[cells[target]],
                    weight == Absent ? 1 : _weights[row],
                    label == Absent ? 0 : draft.Label(texts[cells[label]])
                );
                continue;
            }

            draft.Nodes.Intern(texts[cells[0]]);
            declared++;
        }

        return declared;
    }
}
