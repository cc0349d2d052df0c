using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Parquet.Metadata;
using FastReach.Import.Rows;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Parquet;

/// <summary>
/// Chooses the columns of a Parquet table that its reader gets to see: those of single values, in their order, and
/// after them at most one list. So a list has no effect on the positions in <c>--columns</c>.
/// </summary>
internal sealed class ColumnSelection
{
    private readonly ReadContext _file;
    private readonly List<TableColumn> _leftOut;

    /// <summary>The roles of the table's format; none for a format in which every column counts.</summary>
    private readonly ColumnRole[] _roles = [];

    public ColumnSelection(ReadContext file, List<TableColumn> all)
    {
        _file = file;
        Picks = file.Options.Columns;
        string[] headings = [.. all.Select(column => column.Heading)];
        string? format = file.Options.Format;
        bool holdsEdges = TargetList.MayHave(file, headings);
        if (holdsEdges || file.HoldsPairs)
            _roles = EdgeTable.Roles;
        else if (format is null or ParquetRows.Name or VisitTable.Name)
            _roles = VisitTable.Roles;
        Resolver = new(_roles, _roles == EdgeTable.Roles ? Picks : OptionWithoutWeights());

        Columns = all.FindAll(column => column.Shape == ColumnShape.Single);
        DropPandasIndex();
        var data = all.FindAll(column => column.Shape != ColumnShape.Single || Columns.Contains(column));
        var list = holdsEdges ? FindTargets(data) : FindCells(data);
        _leftOut = all.FindAll(column => column.Shape != ColumnShape.Single && column != list);
        if (list != null)
            Columns.Add(list);
        Header = [.. Columns.Select(column => column.Heading)];
        HasTargetList = holdsEdges && list != null;
        if (!HasTargetList)
            return;
        Picks = TargetList.WithEnds(Picks, Header, Header.Length - 1, followsFirst: data.IndexOf(list!) == 1);
        Resolver = new(_roles, Picks);
    }

    public List<TableColumn> Columns { get; }

    public string[] Header { get; }

    /// <inheritdoc cref="ITypedColumns.Picks"/>
    public string? Picks { get; }

    public ColumnResolver Resolver { get; }

    /// <summary>
    /// Whether the last column lists targets, each of which gets a row. Any other list's items are cells.
    /// </summary>
    public bool HasTargetList { get; }

    /// <summary>Whether the format picks among the columns.</summary>
    private bool HasRoles => _roles.Length > 0;

    /// <summary>Whether the headings and options alone tell what each column of an edge table is for.</summary>
    public bool NamesEnds =>
        _roles == EdgeTable.Roles && _roles.All(role => !role.Required || Resolver.Names(role, Header));

    /// <summary>Whether a column could have a role, or say which way an edge runs.</summary>
    public bool MayServe(int column) =>
        _roles.Any(role => Resolver.Suits(role, column, Header[column]))
        || DirectionColumn.WordsUnder(Header[column]) != null;

    /// <summary>Refuses, or warns of, a list or map that is left out and could change the graph.</summary>
    public void CheckLeftOut()
    {
        foreach (var role in _roles.Where(role => !Resolver.Names(role, Header)))
        {
            if (_leftOut.Find(column => Resolver.MaySuit(role, column.Heading)) is { } column)
                Object(column, role);
        }

        if (HasTargetList)
            CheckTargetList(Header[^1]);

        bool couldMatter = !HasRoles || (_roles == EdgeTable.Roles && !NamesEnds && !_file.HoldsPairs);
        if (!couldMatter || _leftOut.Find(column => column.Shape == ColumnShape.List) is not { } list)
            return;
        string asTarget = MessageText.Option("--columns", $"source=1,target={list.Heading}");
        string cure = HasRoles
            ? $"Give {asTarget} if it holds the targets, or pick two other columns."
            : "Write the table without it, or with a column for each item.";
        _file.Warn($"the list {MessageText.Quote(list.Heading)} is not read. {cure}");
    }

    /// <summary>Names the lists and maps that are left out, for the report; null if there are none.</summary>
    public string? DescribeLeftOut()
    {
        if (_leftOut is not [var first, .. var rest])
            return null;
        string more = rest.Count > 0 ? $" and {MessageText.Number(rest.Count)} more" : "";
        return $"left out the nested column {MessageText.Quote(first.Heading)}{more}";
    }

    private string? OptionWithoutWeights() => HasRoles ? _file.Picks.WithoutNoWeight : null;

    /// <summary>In a list of structs, another field could be the target, the weight or the label.</summary>
    private void CheckTargetList(string heading)
    {
        TargetList.CheckHeading(_file, heading);
        string outer = heading[..(heading.LastIndexOf('.') + 1)];
        var other = _leftOut.Find(column => column.Heading.StartsWith(outer, StringComparison.Ordinal));
        if (outer == "" || other == null || TargetList.IsPicked(_file))
            return;
        _file.Warn(
            $"the targets are read from {MessageText.Quote(heading)}, and {MessageText.Quote(other.Heading)} is not "
                + $"read. Write a row for each edge, as unnest does, or give {TargetList.OptionFor(heading)}."
        );
    }

    private void Object(TableColumn column, ColumnRole role)
    {
        string kind = column.Shape == ColumnShape.List ? "lists" : "maps, lists of lists or intervals";
        string problem =
            $"the column {MessageText.Quote(column.Heading)} holds {kind}, which cannot be the {role.Name}.";
        if (role.Required || Resolver.PickOf(role) != null)
            throw _file.Input.Error($"{problem} Write the table with one value in each cell, as unnest does.");
        _file.Warn($"{problem} Give --columns {role.Name}= to read none.");
    }

    /// <summary>It stays where <c>--columns</c> names it, or counts on its position.</summary>
    private void DropPandasIndex()
    {
        int rightmostPicked = _roles.Select(role => Resolver.PositionPickedFor(role) ?? -1).Append(-1).Max();
        for (int column = Columns.Count - 1; column > rightmostPicked; column--)
        {
            string heading = Columns[column].Heading;
            if (Columns[column].IsPandasIndex && !_roles.Any(role => Resolver.MaySuit(role, heading)))
                Columns.RemoveAt(column);
        }
    }

    private TableColumn? FindTargets(List<TableColumn> data)
    {
        var readable = data.FindAll(column => column.Shape != ColumnShape.Other);
        string[] headings = [.. readable.Select(column => column.Heading)];
        bool IsList(int column) => readable[column].Shape == ColumnShape.List;
        return readable.ElementAtOrDefault(TargetList.Find(_file, headings, IsList, listsHavePositions: false));
    }

    /// <summary>The list of a query's labels, of an adjacency list's targets, or of a path's nodes.</summary>
    private TableColumn? FindCells(List<TableColumn> data)
    {
        var lists = data.FindAll(column => column.Shape == ColumnShape.List);
        if (_file.HoldsPairs)
            return lists.Find(column => PairFile.IsHeadingOfLabels(column.Heading));
        bool isWanted = (_file.Options.Format, Columns.Count) is (AdjacencyLists.Name, 1) or (PathLines.Name, 0);
        return isWanted && lists is [var only] ? only : null;
    }
}
