using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// The <c>matrix</c> format: a square table of weights, in which 0 or an empty cell is no edge. A header names the
/// nodes, and each row may start with its node's name. With no header the nodes are numbered from 0.
/// </summary>
internal sealed class AdjacencyMatrix(Reading reading, TableReader table)
{
    public const string Name = "matrix";

    private readonly List<int> _nodes = [];
    private bool _rowsHaveNames;

    public static void Read(Reading reading)
    {
        var options = reading.Options;
        var layout = TableLayout.Detect(reading.Window, options with { Header = false }, isHeader: _ => false);
        using var table = new TableReader(reading.Window, layout, reading.Leniency);
        if (layout.Rows.Count > 0)
            new AdjacencyMatrix(reading, table).Read(options.Header ?? StartsWithNames(layout.Rows));
    }

    /// <summary>
    /// A row of zeros may be written as empty cells, so only a corner that stands above names is one.
    /// </summary>
    private static bool StartsWithNames(List<SampleRow> rows)
    {
        var first = rows[0];
        bool namesFollow =
            rows.Count > 1 && (rows[1].Width > first.Width || (first[0] == "" && rows[1][0] == first[1]));
        return (namesFollow && first.Cells[1..].Distinct().Count() == first.Cells.Length - 1)
            || first.Cells.Any(cell => cell != "" && !Numbers.IsNumber(cell));
    }

    private void Read(bool hasHeader)
    {
        table.Next();
        if (hasHeader)
            ReadNames();
        else
            NumberNodes(table.Width);

        long rows = 0;
        long previousLine = table.Line - (hasHeader ? 0 : 1);
        bool hasRow = !hasHeader || table.Next();
        while (hasRow)
        {
            if (rows == _nodes.Count)
                throw table.Error(
                    $"the matrix has more rows than its {Wording.Count(_nodes.Count, "column")}. {Square}"
                );
            ReadRow(_rowsHaveNames ? NamedRow() : _nodes[(int)rows]);
            rows++;
            hasRow = table.Next();
        }

        if (rows < _nodes.Count)
        {
            string size = $"{Wording.Count(rows, "row")} and {Wording.Count(_nodes.Count, "column")}";
            throw reading.Input.Error($"the matrix has {size}. {Square}");
        }

        reading.NoteNegativeWeight(table.Weights.FirstNegative);
        reading.Note($"{Wording.Count(rows, "row")}, {(hasHeader ? "named by its header" : "numbered from 0")}");
    }

    private static string Square => "It must be square: write 0 in a row that has no edge, or give another --format.";

    private void ReadNames()
    {
        // The corner above the names of the rows is empty, or a heading, or left out as R does.
        var below = table.Layout.Rows.ElementAtOrDefault(1);
        bool lacksCorner = below?.Width > table.Width;
        bool hasCorner =
            !lacksCorner
            && below != null
            && table.Layout.Rows[0].Cells[1..].Contains(below[0])
            && (table[0].IsEmpty || !Numbers.IsNumber(below[0]) || table.Layout.Rows.Count == table.Width);
        _rowsHaveNames = lacksCorner || hasCorner;
        var known = new HashSet<int>();
        for (int column = hasCorner ? 1 : 0; column < table.Count; column++)
        {
            if (table[column].IsEmpty)
                throw table.Error(
                    $"column {column + 1} has no name. Name every node, alike above and beside the matrix."
                );
            int node = reading.Draft.Nodes.Intern(table.Name(column));
            if (!known.Add(node))
                throw table.Error(
                    $"{Wording.Quote(table[column])} names two columns. Rename one, or give --no-header."
                );
            _nodes.Add(node);
        }
    }

    private void NumberNodes(int count)
    {
        for (int number = 0; number < count; number++)
            _nodes.Add(reading.Draft.Nodes.Intern(Encoding.UTF8.GetBytes($"{number}")));
    }

    private int NamedRow()
    {
        int node = reading.Draft.Nodes.Find(table[0]);
        if (!_nodes.Contains(node))
            throw table.Error($"no column is named {Wording.Quote(table[0])}, as this row is. Mend the name.");
        return node;
    }

    private void ReadRow(int node)
    {
        int first = _rowsHaveNames ? 1 : 0;
        if (table.Count > first + _nodes.Count || table.Width < first + _nodes.Count)
            throw table.Error(
                $"the row has {table.Width - first} values, and the matrix {_nodes.Count} columns. Mend it."
            );
        for (int column = first; column < table.Count; column++)
        {
            double weight = table[column].IsEmpty ? 0 : table.Weight(column);
            if (weight != 0)
                reading.Draft.Edges.Add(node, _nodes[column - first], weight);
        }
    }
}
