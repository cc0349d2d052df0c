using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// The <c>matrix</c> format: a square table of weights, in which 0 or an empty cell is no edge. A header names the
/// nodes, and each row may start with its node's name. With no header the nodes are numbered from 0.
/// </summary>
internal sealed class AdjacencyMatrix(ReadContext context, TableReader table)
{
    public const string Name = "matrix";

    private const string BeSquare = "It must be square: write 0 in a row that has no edge, or give another --format.";

    private readonly List<int> _nodes = [];

    /// <summary>The nodes of the columns whose named rows are still to come; null if the rows have no names.</summary>
    private HashSet<int>? _awaited;

    public static void Read(ReadContext context)
    {
        var options = context.Options;
        var layout = TableLayout.Detect(context.Window, options with { Header = false }, isHeader: _ => false);
        using var table = new TableReader(context.Window, layout, context.Leniency);
        if (table.Next())
            new AdjacencyMatrix(context, table).Read(options.Header ?? StartsWithNames(layout.Rows));
    }

    private static bool StartsWithNames(List<SampleRow> rows)
    {
        var first = rows[0];
        if (first.Cells.Any(cell => cell != "" && !NumberParser.IsNumber(cell)))
            return true;

        // Numbers are names under an empty or missing corner, if the rows below start with the same ones.
        string[] names = first[0] == "" ? first.Cells[1..] : first.Cells;
        bool lacksCorner = rows.Count > 1 && (first[0] == "" || rows[1].Width > first.Width);
        return lacksCorner && rows.Skip(1).Select(row => row[0]).SequenceEqual(names.Take(rows.Count - 1));
    }

    private void Read(bool hasHeader)
    {
        if (hasHeader)
            ReadNames();
        else
            NumberNodes(table.Width);

        int rows = 0;
        for (bool hasRow = !hasHeader || table.Next(); hasRow; hasRow = table.Next())
        {
            if (rows == _nodes.Count)
                throw table.Error($"the matrix has more rows than {MessageText.Count(rows, "column")}. {BeSquare}");
            ReadRow(_awaited == null ? _nodes[rows] : NamedNode(_awaited));
            rows++;
        }

        if (rows < _nodes.Count)
        {
            string size = $"{MessageText.Count(rows, "row")} and {MessageText.Count(_nodes.Count, "column")}";
            throw context.Input.Error($"the matrix has {size}. {BeSquare}");
        }

        context.NoteNegativeWeight(table.Weights.FirstNegative);
        context.Note($"{MessageText.Count(rows, "row")}, {(hasHeader ? "named by its header" : "numbered from 0")}");
    }

    private void ReadNames()
    {
        // The corner above the names of the rows is empty, or a heading, or left out as R does.
        var below = table.Layout.Rows.ElementAtOrDefault(1);
        bool lacksCorner = below?.Width > table.Width;
        bool startsWithWord = below != null && below[0] != "" && !NumberParser.IsNumber(below[0]);
        bool hasCorner = !lacksCorner && (table[0].IsEmpty || startsWithWord || HasWordBeforeNumbers());
        var named = new HashSet<int>();
        for (int column = hasCorner ? 1 : 0; column < table.Count; column++)
        {
            if (table[column].IsEmpty)
                throw table.Error($"column {column + 1} has no name. Name every node.");
            int node = context.Draft.Nodes.Intern(table.Name(column));
            if (!named.Add(node))
                throw table.Error($"{MessageText.Quote(table[column])} names two columns. Rename one.");
            _nodes.Add(node);
        }

        _awaited = lacksCorner || hasCorner ? named : null;
    }

    private bool HasWordBeforeNumbers() =>
        !NumberParser.TryReal(table[0], out _) && NumberParser.TryReal(table[1], out _);

    private void NumberNodes(int count)
    {
        for (int number = 0; number < count; number++)
            _nodes.Add(context.Draft.Nodes.Intern(Encoding.UTF8.GetBytes($"{number}")));
    }

    private int NamedNode(HashSet<int> awaited)
    {
        int node = context.Draft.Nodes.Find(table[0]);
        if (!awaited.Remove(node))
            throw table.Error(
                $"no column is named {MessageText.Quote(table[0])}, or it has a row already. Mend the name."
            );
        return node;
    }

    private void ReadRow(int node)
    {
        int first = _awaited == null ? 0 : 1;
        if (table.Count > first + _nodes.Count || table.Width < first + _nodes.Count)
        {
            string values = MessageText.Count(table.Width - first, "value");
            throw table.Error(
                $"the row has {values}, and the matrix {MessageText.Count(_nodes.Count, "column")}. Mend it."
            );
        }

        for (int column = first; column < table.Count; column++)
        {
            double weight = table[column].IsEmpty ? 0 : table.Weight(column);
            if (weight != 0)
                context.Draft.Edges.Add(node, _nodes[column - first], weight);
        }
    }
}
