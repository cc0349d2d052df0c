using FastReach.Import.Parquet.Metadata;

namespace FastReach.Import.Parquet;

/// <summary>Where one part of a table has a column: in a leaf of its file, or else as a constant.</summary>
/// <param name="Heading">The column's name.</param>
/// <param name="Leaf">Null if the file lacks the column.</param>
/// <param name="Constant">The value from the name of a folder; empty for none.</param>
internal sealed record PartColumn(string Heading, Leaf? Leaf, string Constant = "")
{
    public ColumnShape Shape => Leaf?.Shape ?? ColumnShape.Single;
}

/// <summary>A file of a table, with the columns that the <c>key=value</c> folders above it add to its own.</summary>
internal sealed class TablePart(ParquetFile file, IEnumerable<(string Key, string Value)> partitions)
{
    public ParquetFile File => file;

    /// <summary>A column that the file has itself outweighs a folder of its name.</summary>
    public List<PartColumn> Columns { get; } =
    [
        .. file.Leaves.Select(leaf => new PartColumn(leaf.Heading, leaf)),
        .. partitions
            .Where(partition => !file.Leaves.Exists(leaf => leaf.Heading == partition.Key))
            .Select(partition => new PartColumn(partition.Key, Leaf: null, partition.Value)),
    ];

    /// <summary>Its row groups, without the empty ones.</summary>
    public IEnumerable<Group> Groups
    {
        get
        {
            long firstRow = 0;
            foreach (var group in file.Footer.RowGroups.Where(group => group.RowCount > 0))
            {
                yield return new(this, group.Chunks, firstRow, group.RowCount);
                firstRow += group.RowCount;
            }
        }
    }

    /// <summary>A row group. Its first row is counted in its own file, from 0.</summary>
    internal readonly record struct Group(TablePart Part, ColumnChunk[] Chunks, long FirstRow, long RowCount)
    {
        public ParquetFile File => Part.File;
    }
}
