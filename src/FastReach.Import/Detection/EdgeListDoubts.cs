using System.Text;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Detection;

/// <summary>
/// The last word on a file that was read as an edge list: it warns if the file does not look like one. Each doubt names
/// the options for both readings, and either silences it.
/// </summary>
internal sealed class EdgeListDoubts(ReadContext context, TableReader table, ColumnMap map, RowCounts rows)
{
    private const string Confirm = "--format edges";

    private static readonly string[] s_backward = ["<-", "<--", "<=", "<", "←"];
    private static readonly string[] s_bothWays = ["<->", "<-->", "<=>", "--", "---", "-", "—", "↔"];

    private readonly TableLayout _layout = table.Layout;

    public void Check(CommentPreamble preamble)
    {
        bool isConfirmed = context.Options.Format != null;
        bool isByPosition = !_layout.HasHeader && context.Options.Columns == null;
        var names = new NameDoubts(context);
        string? shape = null;
        if (!isConfirmed && !context.Picks.HasEnd && (!_layout.HasHeader || _layout.HeaderIsGuessed))
            shape = AboutContent(names);
        if (!isConfirmed && isByPosition && preamble.KonectKind == null)
            shape ??= AboutShape();
        if (isByPosition)
            shape ??= AboutColumns();
        if (shape == null && !isConfirmed)
            shape = AboutUnsplitRows() ?? AboutFurtherTargets();
        if (shape != null)
            context.Warn(shape);
        if (isConfirmed)
            return;

        if (table.Comments.Doubt(context.Input, $"give {Confirm} to skip them") is { } comments)
            context.Warn(comments);
        else if (!_layout.HasHeader && AboutPreamble(preamble) is { } first)
            context.Warn(first);
        string? identity = names.AboutIdentity(StandsAtOneEndOnly);
        identity ??=
            AboutLists(ColumnRole.Target, ColumnRole.Source) ?? AboutLists(ColumnRole.Source, ColumnRole.Target);
        if (identity != null)
            context.Warn($"{identity}, or give {Confirm} to keep the names as they are.");
    }

    /// <summary>Whether the file is of some other format, which need not be known.</summary>
    private string? AboutContent(NameDoubts names)
    {
        if (names.AboutSyntax() is { } syntax)
            return $"{syntax} Write the graph as an edge list, or give {Confirm} if this is one.";
        if (table.RowsRead == 0 || rows.Lone < table.RowsRead)
            return null;
        return "there is no edge, since no row has a second cell. "
            + $"Name the --separator, or give {Confirm} if the file lists nodes.";
    }

    /// <summary>Whether the rows are a table of another kind.</summary>
    private string? AboutShape()
    {
        if (NumericFormatShapes.IsSquare(_layout.Rows))
            return $"the rows are read as weighted edges, but could be a matrix. Give --format matrix or {Confirm}.";
        if (rows.Triples == 0 || rows.Pairs + rows.Lone == 0 || !CouldBeLists(out bool areAdjacent))
            return null;
        string others = areAdjacent ? "--format adjacency if each line is a node and its targets, " : "";
        return "the rows are read as edges, but some have three cells and some fewer. "
            + $"Give {others}--format paths if each line is a path, or {Confirm}.";
    }

    /// <summary>Whether rows of changing length could hold nodes alone.</summary>
    private bool CouldBeLists(out bool areAdjacent)
    {
        var firsts = _layout.Column(0);
        areAdjacent = firsts.Distinct().Count() == firsts.Count;

        // A lone node beside whole rows is how an edge list declares one, and a fraction is no node.
        var thirds = _layout.Column(2);
        if (rows.Pairs == 0)
            return areAdjacent && thirds.All(IsNode);
        bool thirdsAreFractions = _layout.HoldsNumbers(2) && !thirds.All(NumberParser.IsWhole);
        bool endsAreWords = _layout.HoldsNumbers(2) && !_layout.HoldsNumbers(1);
        return !thirdsAreFractions && !endsAreWords;
    }

    /// <summary>Whether three columns hold something else than they were taken for.</summary>
    private string? AboutColumns()
    {
        if (map.Has(ColumnRole.Label) && map[ColumnRole.Label] == 1)
            return AboutArrows();
        if (
            map.Has(ColumnRole.Label)
            && !context.Draft.Undirected
            && _layout.Column(2).Exists(cell => cell is "Undirected" or "undirected")
        )
        {
            return "\"undirected\" is read as a label, but could be a direction. "
                + "Put the header source,target,type above the rows, or give --columns source=1,target=2,label=3.";
        }
        if (!map.Has(ColumnRole.Weight))
            return null;
        if (ColumnEvidence.HoldsTimes(_layout, column: 2))
        {
            return "the third column is read as weights, but looks like times. "
                + "Give --columns weight= to leave it out, or --columns weight=3.";
        }

        if (!ColumnEvidence.CountsRows(_layout, column: 0) || !CouldBeEnds(1, 2))
            return null;
        return "the first column is read as sources, but could be the numbers of the rows. "
            + "Give --columns source=2,target=3, or --columns source=1,target=2,weight=3.";
    }

    /// <summary>Whether two columns after one that counts the rows are the likelier ends.</summary>
    private bool CouldBeEnds(int source, int target)
    {
        if (!ColumnEvidence.ShareNames(_layout, 0, source))
            return ColumnEvidence.ShareNames(_layout, source, target);

        // A chain counts its sources too, and so does a tree that gives each node's parent.
        const int FewestRows = 5;
        bool Follows(SampleRow row) => long.TryParse(row[source], out long other) && other <= long.Parse(row[0]) + 1;
        bool isSorted = _layout.Rows.Zip(_layout.Rows.Skip(1)).Any(rows => rows.First[source] == rows.Second[source]);
        if (_layout.Rows.Count < FewestRows || (_layout.Rows.All(Follows) && !isSorted))
            return false;
        return _layout.Column(target).Distinct().Count() > 1
            && _layout.Column(target).All(NumberParser.IsWhole)
            && ColumnEvidence.ShareNames(_layout, source, target);
    }

    /// <summary>Whether rows that were taken for lone nodes are edges with another separator.</summary>
    private string? AboutUnsplitRows()
    {
        bool NamesNode((long Line, string Cell) row) => row.Cell.Split('\t', ';', ',', '|', ' ').Any(IsNode);
        bool areMost = !_layout.HasHeader && 2 * table.Unsplit.Count > Math.Min(table.RowsRead, TableSample.MostRows);
        var (line, cell) = table.Unsplit.Find(row => areMost || NamesNode(row));
        if (cell == null || context.Options.Separator != null)
            return null;
        return $"{MessageText.Quote(cell)} on line {line} is read as one node, "
            + $"but could be an edge with another separator. Use one separator, or give {Confirm}.";
    }

    /// <summary>Whether columns such as dep2 and dep3 were passed over beside the target's dep1.</summary>
    private string? AboutFurtherTargets()
    {
        if (context.Picks.HasEnd || map[ColumnRole.Target] >= _layout.Header.Length)
            return null;
        string StemOf(int column) => Headings.Plain(_layout.Header[column]).TrimEnd("0123456789".ToCharArray());
        string target = StemOf(map[ColumnRole.Target]);
        var unused = Enumerable.Range(0, _layout.Header.Length).Where(column => !map.Uses(column));
        var further = unused.Where(column => target.Length > 1 && StemOf(column) == target).ToList();
        if (further.Count == 0)
            return null;
        return $"{MessageText.Quote(_layout.Header[further[0]])} is ignored, but could hold more targets. "
            + $"Give --format adjacency --header if each row is a node and its targets, or {Confirm}.";
    }

    private bool StandsAtOneEndOnly(string name) =>
        _layout.Column(map[ColumnRole.Source]).Contains(name) != _layout.Column(map[ColumnRole.Target]).Contains(name);

    private string? AboutArrows()
    {
        const string AsLabel = "--columns source=1,label=2,target=3";
        bool IsLabel(string mark) => context.Draft.Labels.Find(Encoding.UTF8.GetBytes(mark)) >= 0;
        bool isOneKind = _layout.Column(1).Distinct().Count() == 1;
        string Doubt(string mark, string meaning, string option)
        {
            string cure = isOneKind ? $"Give {option}, or" : "Write each edge as source and target, or give";
            string taken = $"{MessageText.Quote(mark)} is read as the label of an edge from left to right";
            return $"{taken}, but could mean {meaning}. {cure} {AsLabel}.";
        }

        if (Array.Find(s_backward, IsLabel) is { } backward)
            return Doubt(backward, "the other way", "--columns source=3,target=1");
        if (!context.Draft.Undirected && Array.Find(s_bothWays, IsLabel) is { } both)
            return Doubt(both, "both ways", "--undirected --columns source=1,target=3");
        return null;
    }

    /// <summary>A comment above the rows counts as one of them only if it leads to a node.</summary>
    private string? AboutPreamble(CommentPreamble preamble)
    {
        int target = map[ColumnRole.Target];
        bool LeadsToNode(string[] cells) =>
            target < cells.Length && IsNode(cells[target]) && !NumberParser.IsNumber(cells[target]);
        if (preamble.AsRows(_layout).FirstOrDefault(LeadsToNode) is not { } row)
            return null;
        return $"skipped the comment {MessageText.Quote(string.Join(", ", row))}, which has the shape of a row. "
            + $"Put a name that starts with # or % in quotes, or give {Confirm} to skip it.";
    }

    /// <summary>Whether the cells of one end list several nodes, as a sheet of tasks and what they need does.</summary>
    private string? AboutLists(ColumnRole end, ColumnRole otherEnd)
    {
        // Names hold spaces too, so those count only where no name at the other end has one.
        var others = _layout.Column(map[otherEnd]);
        char[] marks = others.Exists(cell => cell.Contains(' ')) ? [',', ';', '|'] : [',', ';', '|', ' '];
        bool HasMark(string cell) => cell.AsSpan().ContainsAny(marks);
        bool ListsNode(string cell) => cell.Split(marks).Any(item => IsNode(item.Trim(' ', '[', ']', '\'', '"')));
        var marked = _layout.Column(map[end]).FindAll(HasMark);
        var lists = marked.FindAll(ListsNode);
        if (lists.Count == 0 || 2 * lists.Count < marked.Count || others.Exists(HasMark))
            return null;
        return $"{MessageText.Quote(lists[0])} is read as one node, but could list several. Give each edge a row";
    }

    private bool IsNode(string name) => context.Draft.Nodes.Find(Encoding.UTF8.GetBytes(name)) >= 0;
}
