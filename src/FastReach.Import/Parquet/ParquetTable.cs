using FastReach.Import.Detection;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Rows;
using FastReach.Import.Tables;
using FastReach.Reporting;
using FastReach.Storage;

namespace FastReach.Import.Parquet;

/// <summary>The table of a Parquet file or of a folder of parts, and the columns of it that are in use.</summary>
internal sealed class ParquetTable : ITypedColumns, IDisposable
{
    private readonly ReadContext _file;

    /// <summary>The one file, or a copy of it that can seek. Null for a folder.</summary>
    private readonly FileStream? _stream;
    private readonly List<TablePart> _parts;

    public ParquetTable(ReadContext file)
    {
        _file = file;
        _stream = SystemPath.IsFolder(file.Input.Name) ? null : file.Input.OpenSeekable();
        try
        {
            _parts = _stream == null ? ParquetFolder.PartsOf(file) : [new(FileOf(_stream), partitions: [])];
            Selection = new(file, TableColumn.UnionOf(_parts));
            if (Selection.Columns.Count == 0)
                throw file.Input.Error(
                    "the table has no column of single values. Write its edges as rows, as unnest does."
                );
            Selection.CheckLeftOut();
            RowCount = Groups.Sum(group => group.RowCount);
            InUse = [.. Enumerable.Range(0, Selection.Columns.Count)];

            // The reader of a matrix takes its header for a row.
            Layout = file.Options.Format == AdjacencyMatrix.Name ? null : ParquetSample.LayoutOf(Selection, Groups);
            _parts.ForEach(part => part.File.ForgetUnpacked());
        }
        catch
        {
            Dispose();
            throw;
        }

        if (_stream == null)
            file.Note(MessageText.Count(_parts.Count, "part"));
        if (Selection.DescribeLeftOut() is { } leftOut)
            file.Note(leftOut);
    }

    public ColumnSelection Selection { get; }

    public TableLayout? Layout { get; }

    public string? Picks => Selection.Picks;

    /// <summary>The columns to decode, in order.</summary>
    public int[] InUse { get; private set; }

    public long RowCount { get; }

    public long StoredBytes => _parts.Sum(part => part.File.FooterStart);

    public IEnumerable<TablePart.Group> Groups => _parts.SelectMany(part => part.Groups);

    public void Use(IEnumerable<int> columns, int target = ColumnResolver.Absent)
    {
        InUse = [.. columns.Intersect(InUse).Order()];
        int last = Selection.Columns.Count - 1;
        if (Selection.HasTargetList && target != last)
        {
            throw _file.Input.Error(
                $"the list {MessageText.Quote(Selection.Header[last])} could hold the targets, but no heading tells "
                    + "their source. Pick both with --columns source=...,target=..."
            );
        }

        if (InUse.Contains(target) && Selection.Columns[target].IsPartitionKey && !Selection.MayServe(target))
            CheckPartitionKey(Selection.Header[target]);

        foreach (var column in InUse.Select(index => Selection.Columns[index]))
        {
            if (_parts.Find(part => !column.IsIn(part) && part.Groups.Any()) is not { } lacking)
                continue;
            _file.WarnUnlessFormatIsGiven(
                $"{MessageText.Quote(NameOf(lacking))} has no column {MessageText.Quote(column.Heading)}, "
                    + "so its cells there are read as empty."
            );
        }
    }

    /// <summary>What messages call a row of the whole table, counted from 1.</summary>
    public string PlaceOf(long row)
    {
        foreach (var part in _stream == null ? _parts : [])
        {
            long rows = part.Groups.Sum(group => group.RowCount);
            if (row <= rows)
                return $"{MessageText.Escape(NameOf(part))}, row {row}";
            row -= rows;
        }

        return $"row {row}";
    }

    public void Dispose() => _stream?.Dispose();

    /// <summary>A folder's key comes last whatever place its writer had it in, so its place tells nothing.</summary>
    private void CheckPartitionKey(string heading)
    {
        string other = Selection.Header[0];
        if (Selection.MayServe(0) || HeadingWords.SpeaksOfTarget(heading) || HeadingWords.SpeaksOfSource(other))
            return;
        string asSource = MessageText.Option("--columns", $"source={heading},target={other}");
        string asTarget = MessageText.Option("--columns", $"source={other},target={heading}");
        _file.Warn(
            $"the folders' key {MessageText.Quote(heading)} is read as the target, but could be the source. "
                + $"Give {asSource} or {asTarget}."
        );
    }

    private string NameOf(TablePart part) => Path.GetRelativePath(_file.Input.Name, part.File.Name);

    private ParquetFile FileOf(FileStream stream)
    {
        nint handle = stream.SafeFileHandle.DangerousGetHandle();
        return new(_file.Input.Name, open: () => new(handle, ownsHandle: false));
    }
}
