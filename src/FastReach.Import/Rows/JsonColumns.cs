using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Rows;

/// <summary>
/// The columns of JSON records, which grow as they are read. It finds the one whose lists are targets, and remembers
/// where an object or another list stands, since that matters only in a column which turns out to be used.
/// </summary>
internal sealed class JsonColumns(ReadContext file) : ITypedColumns
{
    private const int Absent = ColumnResolver.Absent;

    private readonly Dictionary<string, int> _columnOf = [];
    private readonly HashSet<int> _listColumns = [];

    /// <summary>For each heading, the first row that has an object there, or a list that holds one.</summary>
    private readonly Dictionary<string, long> _firstObjects = [];

    /// <summary>For each column, the first row whose list there became one text.</summary>
    private readonly Dictionary<int, long> _firstSpelledLists = [];

    /// <summary>The columns whose lists have become rows.</summary>
    private readonly HashSet<int> _unnested = [];
    private int _source = Absent;
    private int _target = Absent;
    private int _targetList = Absent;

    /// <summary>The numbers of columns and of list columns when the ends were found.</summary>
    private (int, int) _countsWhenFound;

    public List<string> Headings { get; } = [];

    /// <summary>Whether the records are objects. The rows of arrays are read before all have been seen.</summary>
    public bool HaveKeys { get; set; }

    public TableLayout? Layout => null;

    public string? Picks =>
        HaveKeys && _unnested.Contains(_targetList)
            ? TargetList.WithEnds(file.Options.Columns, [.. Headings], _targetList, followsFirst: _targetList == 1)
            : file.Options.Columns;

    public bool Has(string heading) => _columnOf.ContainsKey(heading);

    /// <summary>The column of a key, which gets the next one if it is new.</summary>
    public int ColumnOf(string heading)
    {
        if (_columnOf.TryAdd(heading, Headings.Count))
            Headings.Add(heading);
        return _columnOf[heading];
    }

    public void SeeObject(string heading, long row)
    {
        // Keys that hold only empty objects make no columns, so nothing else bounds their number.
        const int MostRemembered = 10_000;
        if (_firstObjects.Count < MostRemembered || Has(heading))
            _firstObjects.TryAdd(heading, row);
    }

    /// <summary>The list of a record's targets, if it has one.</summary>
    public JsonRecord.ListCell? TargetsOf(JsonRecord record, long row)
    {
        if (record.Lists.Count == 0)
            return null;
        _listColumns.UnionWith(record.Lists.Keys.Where(column => column < Headings.Count));
        FindEnds();

        // Lists of one length at both ends are names: NetworkX writes the tuples that name a grid's nodes in this way.
        var sources = record.ListIn(_source);
        if (sources != null && HasTupleAsTarget(record, sources.Value))
            return null;
        var targets = sources == null ? record.ListIn(_targetList) : null;
        foreach (var list in record.Lists.Values.Where(list => list != targets))
            _firstSpelledLists.TryAdd(list.Column, row);
        if (targets is { IsFlat: false })
            SeeObject(Headings[_targetList], row);
        if (targets != null)
            _unnested.Add(_targetList);
        return targets;
    }

    /// <summary>The list that is all of a path, or all the targets in an adjacency list, if a record has one.</summary>
    public JsonRecord.ListCell? CellsOf(JsonRecord record, int width)
    {
        bool isWanted = (file.Options.Format, width) is (AdjacencyLists.Name, 2) or (PathLines.Name, 1);
        bool isOnlyList = record.Lists.Count == 1 && record.ListIn(width - 1) is { IsFlat: true };
        return isWanted && isOnlyList && !file.HoldsPairs ? record.ListIn(width - 1) : null;
    }

    /// <summary>Whether a column is likely to be an end of an edge, as far as the records so far tell.</summary>
    public bool IsEnd(int column)
    {
        FindEnds();
        return column == _source || column == _target;
    }

    public void Use(IEnumerable<int> columns, int target = Absent)
    {
        foreach (int column in HaveKeys ? columns.Where(column => column >= 0 && column < Headings.Count) : [])
        {
            string heading = MessageText.Quote(Headings[column]);
            if (_firstObjects.TryGetValue(Headings[column], out long row))
                throw NotAValue(row, heading);
            if (_unnested.Contains(column) && column != target)
                throw file.Input.Error($"the lists under {heading} can only be targets. Pick the ends with --columns.");
            if (_unnested.Contains(column))
                TargetList.CheckHeading(file, Headings[column]);

            // A list is a sound label, and as a weight it gets an error of its own.
            bool isName =
                !ColumnRole.Label.IsKnownAs(Headings[column]) && !ColumnRole.Weight.IsKnownAs(Headings[column]);
            if (isName && _firstSpelledLists.TryGetValue(column, out row))
            {
                file.WarnUnlessFormatIsGiven(
                    $"the list under {heading} in row {row} is read as one name. Only a target can list several nodes."
                );
            }
        }
    }

    /// <summary>The error for an object where a name or a weight belongs.</summary>
    public FastReachException NotAValue(long row, string place) =>
        new(
            ErrorKind.BadInput,
            $"{file.Input.Name}, row {row}: {place} holds an object or a nested list, "
                + "where a text or a number belongs. Write the value itself there."
        );

    /// <summary>Of three cells with no headings, the last may be the target.</summary>
    private bool HasTupleAsTarget(JsonRecord record, JsonRecord.ListCell source)
    {
        var target = record.ListIn(_target) ?? (HaveKeys ? null : record.ListIn(_target + 1));
        return target?.Count == source.Count;
    }

    private void FindEnds()
    {
        var counts = (Headings.Count, _listColumns.Count);
        if (counts == _countsWhenFound)
            return;
        _countsWhenFound = counts;
        _targetList = TargetList.Find(file, [.. Headings], _listColumns.Contains, listsHavePositions: true);
        bool holdsEdges = TargetList.MayHave(file, [.. Headings]);
        _source = holdsEdges ? ColumnFor(ColumnRole.Source) : Absent;
        _target = holdsEdges ? ColumnFor(ColumnRole.Target) : Absent;
    }

    /// <summary>The column that is picked or headed as an end, or else the one that has its usual place.</summary>
    private int ColumnFor(ColumnRole end)
    {
        var columns = new ColumnResolver(EdgeTable.Roles, file.Options.Columns);
        int usual = end == ColumnRole.Source ? 0 : 1;
        return columns.PositionPickedFor(end) ?? columns.Likeliest(end, [.. Headings], taken: []).FirstOrDefault(usual);
    }
}
